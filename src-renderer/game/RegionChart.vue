<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { regionChart } from '../../src-shared/charts/regions.ts'
import { conceptKey, conceptName } from '../../src-shared/concepts.ts'
import { formatPayoff } from '../../src-shared/format.ts'
import type { PayoffRegion } from '../../src-shared/results.ts'
import { api } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import MenuButton, { type MenuItem } from '../common/MenuButton.vue'
import NameTag from '../common/NameTag.vue'
import TermHint from '../common/TermHint.vue'
import { runColour, theme } from '../common/theme.ts'
import { useMessages } from '../stores/messages.ts'
import { type BoundaryPoint, nearestBoundary, payoffsAt } from './boundary.ts'

const { gameId, regions, players, payoffRange } = defineProps<{
  gameId: number
  regions: PayoffRegion[]
  players: string[]
  payoffRange: number
}>()
const [router, messages] = [useRouter(), useMessages()]
const hidden = ref<string[]>([])
const shown = computed(() => regions.filter(({ concept }) => !hidden.value.includes(conceptKey(concept))))
const option = computed(() => regionChart(theme.value, { players, payoffRange }, regions, { hidden: hidden.value }))
const hovered = shallowRef<BoundaryPoint>()

const pairText = (payoffs: number[]): string => `(${payoffs.map((paid) => formatPayoff(paid, payoffRange)).join(', ')})`
const bestCorner = ({ corners }: PayoffRegion): number =>
  corners.reduce((best, [one, other], at) => (one + other > corners[best][0] + corners[best][1] ? at : best), 0)
const welfareAt = ({ corners }: PayoffRegion, corner: number): string =>
  formatPayoff(corners[corner][0] + corners[corner][1], payoffRange)

const areAlike = computed(
  () => regions.length > 1 && new Set(regions.map(({ corners }) => corners.map(pairText).sort().join())).size === 1,
)

async function save(point: BoundaryPoint): Promise<void> {
  const {
    region: { concept },
    corner,
    share,
  } = point
  const runId = await api.saveRegionPoint({ gameId, concept, corner, share })
  messages.notice(`Saved the ${conceptName(concept)} equilibrium at ${pairText(payoffsAt(point))} as a run.`, {
    label: 'Open the run',
    act: () => router.push(`/runs/${runId}`),
  })
}

function onPointer(kind: 'move' | 'click', pixel: number[], toPixel: (point: number[]) => number[]): unknown {
  hovered.value = nearestBoundary(shown.value, pixel, toPixel)
  return kind === 'click' && hovered.value ? save(hovered.value) : undefined
}

/** The keyboard's way to the corners. */
const cornerItems = (region: PayoffRegion): MenuItem[] =>
  region.corners.map((payoffs, corner) => ({
    label: `${pairText(payoffs)}, welfare ${welfareAt(region, corner)}`,
    act: () => save({ region, corner, share: 0 }),
  }))

const saveText = ({ corners }: PayoffRegion): string =>
  corners.length === 1 ? 'Save the point…' : `Save one of ${corners.length}…`

function toggle(key: string): void {
  hidden.value = hidden.value.includes(key) ? hidden.value.filter((other) => other !== key) : [...hidden.value, key]
}
</script>

<template>
  <ChartCard
    title="Payoff regions"
    :class="{ picking: hovered }"
    :option="option"
    :description="`The equilibrium payoffs of ${shown.length} rungs, as nested polygons`"
    height="max(270px, 100vh - 470px)"
    @pointer="onPointer"
  >
    <template #lead>
      <p v-if="areAlike" class="muted">
        In this game, every rung has the same <TermHint term="region">region</TermHint>.
      </p>
      <p v-else class="muted">
        A smarter cheater leaves the mediator a smaller <TermHint term="region">region</TermHint>.
      </p>
    </template>
    <p class="small one-line" :class="{ muted: !hovered }" role="status">
      {{
        hovered
          ? `${conceptName(hovered.region.concept)} at ${pairText(payoffsAt(hovered))}. Click to save it as a run.`
          : 'Click a point of a boundary to save that equilibrium as a run.'
      }}
    </p>
    <table>
      <thead>
        <tr>
          <th>Rung</th>
          <th class="figure">Best <TermHint term="welfare">welfare</TermHint></th>
          <th class="figure">Corners</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(region, index) in regions" :key="index">
          <th>
            <label class="row">
              <input type="checkbox" :checked="shown.includes(region)" @change="toggle(conceptKey(region.concept))" />
              <NameTag :name="conceptName(region.concept)" :colour="runColour(index)" />
            </label>
          </th>
          <td class="figure">{{ welfareAt(region, bestCorner(region)) }}</td>
          <td class="figure">
            <MenuButton
              quiet
              :label="`${saveText(region)} (${conceptName(region.concept)})`"
              :items="cornerItems(region)"
              >{{ saveText(region) }}</MenuButton
            >
          </td>
        </tr>
      </tbody>
    </table>
  </ChartCard>
</template>

<style scoped>
.picking :deep(canvas) {
  cursor: pointer;
}

td,
th {
  padding-block: 2px;
}
</style>
