<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { formatCount, formatPercent, shorten } from '../../src-shared/format.ts'
import type { InfosetRef, JointAdvice, NamedInfoset } from '../../src-shared/views.ts'
import { api } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import { jointMaps, MOST_ACTIONS_DRAWN } from '../charts/heat-map.ts'
import InfosetName from '../common/InfosetName.vue'
import TermHint from '../common/TermHint.vue'
import { theme } from '../common/theme.ts'
import { useAnswer } from '../common/use-answer.ts'
import WhenReady from '../common/WhenReady.vue'
import InfosetPicker from './InfosetPicker.vue'
import type { StoredRun } from './stored-run.ts'

const { run } = defineProps<{ run: StoredRun }>()
const { id: runId, gameId, players } = run
const [first, second] = [shallowRef<NamedInfoset>(), shallowRef<NamedInfoset>()]

function show(pair: { first: NamedInfoset; second: NamedInfoset }): void {
  ;[first.value, second.value] = [pair.first, pair.second]
}

// It opens on the most dependent pair, or else on the first two infosets.
const dependent = useAnswer(async () => {
  const found = await api.dependentPairs({ runId })
  const { rows } = await api.findInfosets({ gameId, filter: { offset: 0, limit: 2 } })
  show(found.pairs[0] ?? { first: rows[0], second: rows[1] })
  return found
})
const refOf = ({ player, infoset }: InfosetRef): InfosetRef => ({ player, infoset })
const joint = useAnswer(
  () =>
    first.value && second.value && api.jointAdvice({ runId, first: refOf(first.value), second: refOf(second.value) }),
)

/** The pair of actions whose chance is furthest above what independence would give. */
function strongest({ joint: shares, product }: JointAdvice): [number, number] {
  let best: [number, number] = [0, 0]
  const excess = ([row, column]: [number, number]): number => shares[row][column] - product[row][column]
  shares.forEach((cells, row) =>
    cells.forEach((_, column) => excess([row, column]) > excess(best) && (best = [row, column])),
  )
  return best
}

const finding = computed(() => {
  const pair = joint.value
  if (!pair) return ''
  if (pair.chance === 0) return 'These two never get advice together: a strategy that reaches one rules the other out.'
  const given =
    pair.chance < 0.9995
      ? ` Both get advice in ${formatPercent(pair.chance)} of recommendations, and the figures are for those.`
      : ''
  if (pair.dependence < 0.0005)
    return `The advice at these two is ${pair.dependence < 1e-9 ? '' : 'all but '}independent.${given}`
  const [row, column] = strongest(pair)
  const advice = ({ player, name, actions }: NamedInfoset, action: number): string =>
    `“${shorten(actions[action], 40)}” ${run.gameKind === 'tree' ? `at “${shorten(name, 60)}”` : `for ${shorten(players[player], 30)}`}`
  const both = `${advice(pair.first, row)} and ${advice(pair.second, column)}`
  return `${both} are advised together ${formatPercent(pair.joint[row][column])} of the time, against ${formatPercent(pair.product[row][column])} if they were independent.${given}`
})

const maps = computed(() =>
  joint.value && joint.value.chance > 0 ? jointMaps(theme.value, joint.value, axisName) : [],
)
const isCropped = computed(() => [first, second].some(({ value }) => (value?.actions.length ?? 0) > MOST_ACTIONS_DRAWN))

function axisName({ player, name }: NamedInfoset): string {
  return run.gameKind === 'tree' ? `${shorten(players[player], 14)}: ${name}` : players[player]
}
</script>

<template>
  <WhenReady v-slot="{ value }" :answer="dependent" waiting="Looking for dependent advice…">
    <div v-if="!first || !second" class="card empty">
      <p>This game has fewer than two infosets, so there is nothing to correlate.</p>
    </div>
    <template v-else>
      <section class="card stack" aria-label="Two infosets">
        <p class="lead">{{ joint.error ?? finding }}</p>
        <div class="pair">
          <InfosetPicker v-model="first" :game-id="gameId" :players="players" label="Rows" />
          <InfosetPicker v-model="second" :game-id="gameId" :players="players" label="Columns" />
        </div>
      </section>
      <div class="pair"><ChartCard v-for="map in maps" :key="map.title" v-bind="map" /></div>
      <p v-if="isCropped" class="muted">The maps show the {{ MOST_ACTIONS_DRAWN }} likeliest actions of each.</p>
      <section class="card stack tight">
        <h2>The most dependent pairs</h2>
        <p class="muted">
          {{
            value.pairs.length
              ? 'Where the joint advice is furthest from the product of its'
              : 'There are none: the joint advice is the product of its'
          }}
          <TermHint term="marginals">marginals</TermHint
          >{{
            value.searched < value.total
              ? `, among the ${value.searched} infosets whose advice varies most, of ${formatCount(value.total)}.`
              : '.'
          }}
        </p>
        <table v-if="value.pairs.length" class="fixed">
          <thead>
            <tr>
              <th>One infoset</th>
              <th>The other</th>
              <th class="figure narrow"><TermHint term="dependence">Dependence</TermHint></th>
              <th class="narrow"><span class="unseen">Show</span></th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(pair, index) in value.pairs" :key="index">
              <td><InfosetName :infoset="pair.first" :players="players" /></td>
              <td><InfosetName :infoset="pair.second" :players="players" /></td>
              <td class="figure">{{ formatPercent(pair.dependence) }}</td>
              <td class="figure"><button type="button" class="link" @click="show(pair)">Show above</button></td>
            </tr>
          </tbody>
        </table>
      </section>
    </template>
  </WhenReady>
</template>

<style scoped>
.narrow {
  width: 120px;
}
</style>
