import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts'
import { GridComponent, LegendComponent, MarkLineComponent, VisualMapComponent } from 'echarts/components'
import { init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import type { ChartOption } from './theme.ts'

use([BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart])
use([GridComponent, LegendComponent, MarkLineComponent, VisualMapComponent, SVGRenderer])

/** Needs no document, so it serves the report as well as the window. */
export function chartToSvg(option: ChartOption, width: number, height: number, backgroundColor: string): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height })
  try {
    // A picture cannot scroll its legend.
    const legend = { ...(option.legend as object), type: 'plain' }
    chart.setOption({ ...option, legend, backgroundColor })
    return chart.renderToSVGString()
  } finally {
    chart.dispose()
  }
}
