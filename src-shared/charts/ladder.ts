import { axis, categoryAxis, type ChartOption, type ChartTheme, colourAt, frame, targetLine } from './theme.ts'

const MOST_PLAYER_BARS = 8

/** Bars of one value for each player, in groups. */
export function playerBars(
  theme: ChartTheme,
  players: string[],
  groups: { name: string; values: number[] }[],
  valueName: string,
): ChartOption & { series: Record<string, unknown>[]; yAxis: Record<string, unknown> } {
  const bars = (name: string, color: string, pick: (values: number[]) => number): Record<string, unknown> => ({
    type: 'bar',
    name,
    color,
    barMaxWidth: 28,
    itemStyle: { borderRadius: 2 },
    data: groups.map(({ values }) => pick(values)),
  })
  const names = groups.map(({ name }) => name)
  return {
    ...frame(theme),
    xAxis: categoryAxis(theme, names),
    yAxis: axis(theme, valueName, 'value', 52),
    series:
      players.length > MOST_PLAYER_BARS
        ? [
            bars('Largest of any player', theme.accent, (values) =>
              values.reduce((most, value) => Math.max(most, value)),
            ),
          ]
        : players.map((name, player) => bars(name, colourAt(theme.players, player), (values) => values[player])),
  }
}

export function ladderChart(
  theme: ChartTheme,
  players: string[],
  rungs: { name: string; values: number[] }[],
  target: number,
): ChartOption {
  const chart = playerBars(theme, players, rungs, 'Gap, in payoff units')
  // Beside the bars, since they often end right at the line.
  chart.series[0].markLine = targetLine(theme, target, 'end')
  chart.grid = { ...(chart.grid as object), right: 96 }
  chart.yAxis.max = ({ max }: { max: number }): number | null =>
    max < 1.2 * target ? Number((1.5 * target).toPrecision(2)) : null
  // Rounding error just under zero would add a whole empty band to the axis.
  chart.yAxis.min = ({ min }: { min: number }): number | null => (min > -target / 1000 ? 0 : null)
  return chart
}
