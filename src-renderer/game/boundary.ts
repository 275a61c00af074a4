import type { PayoffRegion } from '../../src-shared/results.ts'

/** `share` of the way from a corner to the next. */
export interface BoundaryPoint {
  region: PayoffRegion
  corner: number
  share: number
}

/** In pixels. A corner draws the pointer more strongly than an edge. */
const CORNER_REACH = 7
const EDGE_REACH = 6

export function payoffsAt({ region: { corners }, corner, share }: BoundaryPoint): number[] {
  const next = corners[(corner + 1) % corners.length]
  return corners[corner].map((paid, player) => paid + share * (next[player] - paid))
}

/** Where boundaries coincide, the innermost wins: its equilibria hold on the outer rungs too. */
export function nearestBoundary(
  regions: PayoffRegion[],
  [x, y]: number[],
  toPixel: (point: number[]) => number[],
): BoundaryPoint | undefined {
  let nearest: BoundaryPoint | undefined
  let best = Infinity
  const offer = (point: BoundaryPoint, distance: number, reach: number, handicap: number): void => {
    if (distance <= reach && distance + handicap <= best + 0.01) [nearest, best] = [point, distance + handicap]
  }
  for (const region of regions) {
    const pixels = region.corners.map(toPixel)
    pixels.forEach(([fromX, fromY], corner) => {
      offer({ region, corner, share: 0 }, Math.hypot(x - fromX, y - fromY), CORNER_REACH, 0)
      const [toX, toY] = pixels[(corner + 1) % pixels.length]
      const [alongX, alongY] = [toX - fromX, toY - fromY]
      const share = ((x - fromX) * alongX + (y - fromY) * alongY) / (alongX ** 2 + alongY ** 2)
      if (share > 0 && share < 1)
        offer(
          { region, corner, share },
          Math.hypot(x - fromX - share * alongX, y - fromY - share * alongY),
          EDGE_REACH,
          CORNER_REACH / 2,
        )
    })
  }
  return nearest
}
