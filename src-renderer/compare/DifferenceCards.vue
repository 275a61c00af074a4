<script setup lang="ts">
import { formatPercent } from '../../src-shared/format.ts'
import type { Differences } from '../../src-shared/views.ts'
import { api } from '../api.ts'
import InfosetName from '../common/InfosetName.vue'
import NameTag from '../common/NameTag.vue'
import { runColour } from '../common/theme.ts'
import { useAnswer } from '../common/use-answer.ts'
import WhenReady from '../common/WhenReady.vue'
import type { ComparedRun } from './compared.ts'

const { runs } = defineProps<{ runs: ComparedRun[] }>()
const runIds = runs.map(({ id }) => id)
const differences = useAnswer(() => api.differences({ runIds }))

/** The action on which the runs disagree most. */
function telling({ odds, actions }: Differences['infosets'][number]): {
  action: string
  shares: (number | undefined)[]
} {
  const spreadOf = (action: number): number => {
    const shares = odds.flatMap((each) => (each ? [each[action]] : []))
    return Math.max(...shares) - Math.min(...shares)
  }
  const best = actions.reduce((most, _, action) => (spreadOf(action) > spreadOf(most) + 1e-12 ? action : most), 0)
  return { action: actions[best], shares: odds.map((each) => each?.[best]) }
}

const shade = (share = 0): Record<string, string> => ({
  background: `color-mix(in srgb, var(--accent) ${Math.round(32 * share)}%, transparent)`,
})
</script>

<template>
  <section class="card stack tight" aria-label="Differences">
    <h2>Where they differ most</h2>
    <WhenReady v-slot="{ value }" :answer="differences">
      <p v-if="value.infosets.length + value.outcomes.length === 0" class="muted">
        These runs give the same advice and the same outcomes.
      </p>
      <p v-else class="muted">
        How often an action is advised when play gets to its infoset, and how often play ends in an outcome.
      </p>
      <table v-if="value.infosets.length + value.outcomes.length" class="fixed">
        <thead>
          <tr>
            <th class="what">Infoset</th>
            <th class="action">Action</th>
            <th v-for="run in runs" :key="run.id" class="figure">
              <NameTag :name="String(run.position + 1)" :colour="runColour(run.position)" :title="run.name" />
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in value.infosets" :key="index">
            <th><InfosetName :infoset="row" :players="runs[0].players" /></th>
            <td class="one-line" :title="telling(row).action">{{ telling(row).action }}</td>
            <td v-for="(share, at) in telling(row).shares" :key="at" class="figure" :style="shade(share)">
              {{ share === undefined ? '–' : formatPercent(share) }}
            </td>
          </tr>
        </tbody>
        <tbody v-if="value.outcomes.length">
          <tr>
            <th colspan="2" class="caption">Outcome</th>
            <th v-for="run in runs" :key="run.id" class="figure caption">
              <NameTag :name="String(run.position + 1)" :colour="runColour(run.position)" :title="run.name" />
            </th>
          </tr>
          <tr v-for="(row, index) in value.outcomes" :key="index">
            <th colspan="2">
              <span class="two-lines" :title="row.name">{{ row.name }}</span>
            </th>
            <td v-for="(chance, at) in row.chances" :key="at" class="figure" :style="shade(chance)">
              {{ formatPercent(chance) }}
            </td>
          </tr>
        </tbody>
      </table>
    </WhenReady>
  </section>
</template>

<style scoped>
.what {
  width: 26%;
}

.action {
  width: 13%;
}

th.caption {
  padding-top: 20px;
}
</style>
