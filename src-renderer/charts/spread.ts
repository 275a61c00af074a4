import { axis, categoryAxis, type ChartOption, type ChartTheme, frame } from '../../src-shared/charts/theme.ts'
import { formatPayoff, formatPercent } from '../../src-shared/format.ts'
import type { PayoffSpread } from '../../src-shared/views.ts'

export function spreadChart(
  theme: ChartTheme,
  { bars }: PayoffSpread,
  colour: string,
  payoffRange: number,
): ChartOption {
  const labels = bars.map(({ from, to }) => `${from === to ? '' : '≈'}${formatPayoff((from + to) / 2, payoffRange)}`)
  return {
    ...frame(theme, false),
    xAxis: categoryAxis(theme, labels, 'Payoff'),
    yAxis: { ...axis(theme, '', 'value'), splitNumber: 3, axisLabel: { color: theme.muted, formatter: formatPercent } },
    series: [
      {
        type: 'bar',
        color: colour,
        barMaxWidth: 36,
        itemStyle: { borderRadius: 2 },
        data: bars.map(({ chance }) => chance),
      },
    ],
  }
}
