import { createRouter, createWebHashHistory } from 'vue-router'
import CompareScreen from './compare/CompareScreen.vue'
import EditorScreen from './editor/EditorScreen.vue'
import GameScreen from './game/GameScreen.vue'
import GamesScreen from './games/GamesScreen.vue'
import RunScreen from './run/RunScreen.vue'
import RunsScreen from './runs/RunsScreen.vue'

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', redirect: '/games' },
    { path: '/games', component: GamesScreen },
    { path: '/games/:id', component: GameScreen, props: ({ params }) => ({ gameId: Number(params.id) }) },
    { path: '/editor', component: EditorScreen },
    { path: '/runs', component: RunsScreen },
    { path: '/runs/:id', component: RunScreen, props: ({ params }) => ({ runId: Number(params.id) }) },
    {
      path: '/compare/:ids?',
      component: CompareScreen,
      props: ({ params }) => ({
        runIds: String(params.ids ?? '')
          .split(',')
          .filter(Boolean)
          .map(Number),
      }),
    },
  ],
})
