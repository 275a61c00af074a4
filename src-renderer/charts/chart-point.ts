/** What a chart tells a tooltip about the point under the pointer. */
export interface ChartPoint {
  seriesName: string
  name: string
  value: number | number[]
  data?: { actual?: number }
}
