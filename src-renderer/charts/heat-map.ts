import { categoryAxis, type ChartOption, type ChartTheme, frame } from '../../src-shared/charts/theme.ts'
import { formatPercent, shorten } from '../../src-shared/format.ts'

export interface HeatAxis {
  name: string
  labels: string[]
}

/** With more cells than this, figures would not fit in them. */
const MOST_LABELLED = 49

export function heatMap(
  theme: ChartTheme,
  rows: HeatAxis,
  columns: HeatAxis,
  shares: number[][],
  most: number,
): ChartOption {
  const isLabelled = rows.labels.length * columns.labels.length <= MOST_LABELLED && columns.labels.length <= 7
  const cells = shares.flatMap((cellsOfRow, row) =>
    cellsOfRow.map((share, column) => ({
      value: [column, row, share],
      label: { color: share > 0.6 * most ? theme.surface : theme.text },
    })),
  )
  return {
    ...frame(theme, false),
    xAxis: categoryAxis(theme, columns.labels, shorten(columns.name, 40)),
    yAxis: { ...categoryAxis(theme, rows.labels, shorten(rows.name, 32)), inverse: true },
    visualMap: { show: false, min: 0, max: most || 1, inRange: { color: [theme.surface, theme.accent] } },
    series: [
      {
        type: 'heatmap',
        progressive: 0,
        data: cells,
        itemStyle: { borderColor: theme.grid, borderWidth: cells.length > 2500 ? 0 : 1 },
        label: { show: isLabelled, formatter: ({ value }: { value: number[] }) => formatPercent(value[2]) },
      },
    ],
  }
}
