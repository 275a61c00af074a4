<script setup lang="ts">
import { Download } from '@lucide/vue'
import { computed } from 'vue'
import { runCurves } from '../../src-shared/charts/convergence.ts'
import { isActive } from '../../src-shared/library.ts'
import { api } from '../api.ts'
import CurveChart from '../charts/CurveChart.vue'
import { theme } from '../common/theme.ts'
import { useAnswer } from '../common/use-answer.ts'
import { useMenuCommand } from '../common/use-menu-command.ts'
import WhenReady from '../common/WhenReady.vue'
import RunTable from '../runs/RunTable.vue'
import { useLibrary } from '../stores/library.ts'
import { useMessages } from '../stores/messages.ts'
import { finishedAmong } from './compared.ts'
import DifferenceCards from './DifferenceCards.vue'
import PayoffCard from './PayoffCard.vue'
import RungMatrix from './RungMatrix.vue'
import SettingsCard from './SettingsCard.vue'

const { runIds } = defineProps<{ runIds: number[] }>()
const library = useLibrary()

// A run that was cancelled or deleted meanwhile simply drops out.
const runs = useAnswer(async () => {
  const found = await Promise.allSettled(runIds.map((runId) => api.getRun({ runId })))
  return found.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []))
}, true)
const all = computed(() => runs.value ?? [])
const finished = computed(() => finishedAmong(all.value))
const pending = computed(() => all.value.filter(({ state }) => isActive(state)).length)
const isOneGame = computed(() => all.value.every(({ gameId }) => gameId === all.value[0].gameId))
/** Changes only when a profile does, so that audits are not asked for again on every small change. */
const revisions = computed(() => finished.value.map(({ id, revision }) => `${id}/${revision}`).join())
const traces = computed(() =>
  all.value.map(({ id, name, record }) => ({ name, trace: library.jobOf(id)?.progress?.trace ?? record?.trace ?? [] })),
)

async function exportReport(): Promise<void> {
  if (finished.value.length >= 2)
    useMessages().saved(await api.exportComparison({ runIds: finished.value.map(({ id }) => id) }))
}
useMenuCommand('export', exportReport)
</script>

<template>
  <div class="screen">
    <header class="row top">
      <div class="grow">
        <h1>Compare</h1>
        <p v-if="all.length >= 2" class="muted one-line">
          {{ all.length }} runs of
          {{ isOneGame ? all[0].gameTitle : 'different games, which compare by settings and curves only' }}
        </p>
      </div>
      <button v-if="all.length >= 2" type="button" :disabled="finished.length < 2" @click="exportReport">
        <Download />Export report…
      </button>
    </header>
    <WhenReady :answer="runs">
      <RunTable v-if="all.length < 2" />
      <template v-else>
        <p v-if="pending" class="note tone-busy" role="status">
          {{ pending }} of these {{ pending > 1 ? 'are' : 'is' }} still under way. The comparison fills in as they
          finish.
        </p>
        <PayoffCard v-if="isOneGame && finished.length" :runs="finished" />
        <CurveChart
          v-if="traces.some(({ trace }) => trace.length)"
          :curves-by="(clock) => runCurves(theme, traces, clock)"
          :height="280"
        >
          <p class="muted">The largest gap of each run, against its own cheater.</p>
        </CurveChart>
        <RungMatrix v-if="isOneGame && finished.length && !pending" :key="revisions" :runs="finished" />
        <SettingsCard :runs="all" />
        <DifferenceCards v-if="isOneGame && finished.length >= 2 && !pending" :key="revisions" :runs="finished" />
      </template>
    </WhenReady>
  </div>
</template>
