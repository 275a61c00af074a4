<script setup lang="ts">
import { Download } from '@lucide/vue'
import { TooltipComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { CanvasRenderer } from 'echarts/renderers'
import { computed, useTemplateRef } from 'vue'
import VChart from 'vue-echarts'
import { chartToSvg } from '../../src-shared/charts/render.ts'
import type { ChartOption } from '../../src-shared/charts/theme.ts'
import { formatNumber } from '../../src-shared/format.ts'
import { api } from '../api.ts'
import MenuButton from '../common/MenuButton.vue'
import { theme } from '../common/theme.ts'
import { useMessages } from '../stores/messages.ts'
import type { ChartPoint } from './chart-point.ts'

use([TooltipComponent, CanvasRenderer])

const {
  title,
  option,
  description,
  height = 320,
  tooltip = undefined,
} = defineProps<{
  title: string
  option: ChartOption
  /** What the picture shows, for those who cannot see it. */
  description: string
  height?: number | string
  tooltip?: (point: ChartPoint) => string
}>()
const emit = defineEmits<{
  pointer: [kind: 'move' | 'click', pixel: number[], toPixel: (point: number[]) => number[]]
}>()
const chart = useTemplateRef<InstanceType<typeof VChart>>('chart')

function plainTooltip({ seriesName, name, value }: ChartPoint): string {
  return `${[seriesName, name].filter(Boolean).join(', ')}: ${[value]
    .flat()
    .map((figure) => formatNumber(figure))
    .join(', ')}`
}

const shown = computed((): ChartOption => {
  // An element with text in it, and never a string of markup.
  const formatter = (point: ChartPoint): HTMLElement =>
    Object.assign(document.createElement('div'), {
      className: 'chart-tip',
      textContent: (tooltip ?? plainTooltip)(point),
    })
  const { surface, grid, text } = theme.value
  return {
    ...option,
    tooltip: {
      formatter,
      confine: true,
      backgroundColor: surface,
      borderColor: grid,
      textStyle: { color: text, fontSize: 12.5 },
    },
  }
})

function onPointer(kind: 'move' | 'click', { offsetX, offsetY }: { offsetX: number; offsetY: number }): void {
  emit('pointer', kind, [offsetX, offsetY], (point) => chart.value?.convertToPixel({ gridIndex: 0 }, point) ?? [])
}

async function save(ending: 'svg' | 'png'): Promise<void> {
  if (!chart.value) return
  const backgroundColor = theme.value.surface
  const bytes =
    ending === 'svg'
      ? new TextEncoder().encode(chartToSvg(option, chart.value.getWidth(), chart.value.getHeight(), backgroundColor))
      : Uint8Array.from(
          atob(chart.value.getDataURL({ type: 'png', pixelRatio: 2, backgroundColor }).split(',')[1]),
          (byte) => byte.charCodeAt(0),
        )
  useMessages().saved(await api.saveChart({ name: title.slice(0, 200), ending, bytes }))
}

const formats = [
  { label: 'Save as SVG…', act: () => save('svg') },
  { label: 'Save as PNG…', act: () => save('png') },
]
</script>

<template>
  <section class="card stack tight">
    <div class="row">
      <h2 class="one-line grow">{{ title }}</h2>
      <slot name="controls" />
      <MenuButton quiet :label="`Save the chart “${title}”`" :items="formats"><Download /></MenuButton>
    </div>
    <slot name="lead" />
    <div role="img" :aria-label="description" :style="{ height: typeof height === 'number' ? `${height}px` : height }">
      <VChart
        ref="chart"
        :option="shown"
        :update-options="{ notMerge: true }"
        autoresize
        @zr:click="onPointer('click', $event)"
        @zr:mousemove="onPointer('move', $event)"
      />
    </div>
    <slot />
  </section>
</template>

<style>
x-vue-echarts {
  display: block;
  width: 100%;
  min-width: 0;
  height: 100%;
}

.chart-tip {
  max-width: 320px;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
