import fc from 'fast-check'
import { expect, test } from 'vitest'
import { audit } from '../../../src-main/engine/audit/audit.ts'
import { convexHull } from '../../../src-main/engine/optimize/hull.ts'
import { optimize } from '../../../src-main/engine/optimize/optimize.ts'
import { traceRegion } from '../../../src-main/engine/optimize/regions.ts'
import { dot, largest } from '../../../src-main/engine/vectors.ts'
import { TooLargeError } from '../../../src-shared/errors.ts'
import { dealtGame, EFCE, example, LADDER, SWAP, table, twoPlayerDeals } from './games.ts'

const near = (points) => points.map((point) => point.map((value) => expect.closeTo(value, 6)))
const reach = ({ corners }, direction) => largest(corners.map((corner) => dot(corner, direction)))

/** A compass and the outward normals of the edges: what reaches no further than the region in all these is inside it. */
const directionsOf = ({ corners }) => [
  ...[0, 1, 2, 3].map((quarter) => [Math.cos((quarter * Math.PI) / 2), Math.sin((quarter * Math.PI) / 2)]),
  ...corners.map(([x, y], at) => [corners.at(at - 1)[1] - y, x - corners.at(at - 1)[0]].map((value) => -value)),
]

test('the region of Chicken has its four known corners, anticlockwise', async () => {
  const { region } = await traceRegion(
    table(
      [2, 2],
      [
        [6, 6],
        [7, 2],
        [2, 7],
        [0, 0],
      ],
    ),
    SWAP,
  )
  const leftmost = region.corners.findIndex(([x]) => x < 3)
  expect([...region.corners.slice(leftmost), ...region.corners.slice(0, leftmost)]).toEqual(
    near([
      [2, 7],
      [3.6, 3.6],
      [7, 2],
      [5.25, 5.25],
    ]),
  )
  expect(region.ranges).toEqual(
    near([
      [2, 7],
      [2, 7],
    ]),
  )
})

test.each([
  [
    'a point',
    [
      [3, 3],
      [5, 0],
      [0, 5],
      [1, 1],
    ],
    [[1, 1]],
  ],
  [
    'a point at zero',
    [
      [0, 0],
      [0, 0],
      [0, 0],
      [0, 0],
    ],
    [[0, 0]],
  ],
  [
    'a slanted segment',
    [
      [1, 1],
      [0, 0],
      [0, 0],
      [1, 1],
    ],
    [
      [0.5, 0.5],
      [1, 1],
    ],
  ],
  [
    'an upright segment',
    [
      [4, 1],
      [4, 2],
      [4, 1],
      [4, 2],
    ],
    [
      [4, 1],
      [4, 2],
    ],
  ],
])('a region can be %s', async (_, cells, corners) => {
  const { region, profiles } = await traceRegion(table([2, 2], cells), SWAP)
  expect(region.corners).toEqual(near(corners))
  expect(profiles).toHaveLength(corners.length)
})

test('each corner has an equilibrium, and no equilibrium lies beyond an edge', async () => {
  const game = example('six_rungs.efg')
  const counts = []
  const { region, profiles } = await traceRegion(game, EFCE, {}, { onProgress: (count) => counts.push(count) })
  const audits = profiles.map((profile) => audit(game, profile, EFCE))
  expect(audits.map(({ payoffs }) => payoffs)).toEqual(near(region.corners))
  expect(largest(audits.map(({ gap }) => gap))).toBeLessThan(1e-7)
  expect(counts.at(-1)).toBe(region.corners.length)
  for (const maximize of directionsOf(region)) {
    expect((await optimize(game, { concept: EFCE, maximize })).objective).toBeCloseTo(reach(region, maximize), 5)
  }
})

test('each region lies inside the one above', () =>
  fc.assert(
    fc.asyncProperty(twoPlayerDeals, async (deal) => {
      const regions = []
      for (const concept of LADDER) regions.push((await traceRegion(dealtGame(deal), concept)).region)
      regions.slice(1).forEach((inner, above) => {
        for (const direction of directionsOf(regions[above])) {
          expect(reach(inner, direction)).toBeLessThanOrEqual(reach(regions[above], direction) + 1e-5)
        }
      })
    }),
    { seed: 5, numRuns: 8 },
  ))

test.each([1e6, 1e-6])('multiplying the payoffs by %d scales the region', (factor) =>
  fc.assert(
    fc.asyncProperty(twoPlayerDeals, async (deal) => {
      const { region } = await traceRegion(dealtGame(deal), EFCE)
      const scaled = await traceRegion(
        dealtGame(deal, (number) => (number * factor).toFixed(6)),
        EFCE,
      )
      expect(scaled.region.corners).toHaveLength(region.corners.length)
      for (const direction of directionsOf(region)) {
        expect(reach(scaled.region, direction) / factor).toBeCloseTo(reach(region, direction), 5)
      }
    }),
    { seed: 6, numRuns: 5 },
  ),
)

test('three players get ranges only', async () => {
  const game = dealtGame({ types: [2, 1, 1], order: [0, 1, 2], numbers: [3, -1, 4, 1, -5, 9, 2, 6, -5, 3, 5] })
  const { region, profiles } = await traceRegion(game, EFCE)
  expect([region.corners, profiles]).toEqual([[], []])
  for (const [player, [lowest, highest]] of region.ranges.entries()) {
    const toward = (sign) => optimize(game, { concept: EFCE, maximize: [0, 0, 0].with(player, sign) })
    expect([[-(await toward(-1)).objective, (await toward(1)).objective]]).toEqual(near([[lowest, highest]]))
  }
})

test('a stopped trace gives nothing, and one that is too large is refused', async () => {
  const controller = new AbortController()
  const hooks = { signal: controller.signal, onProgress: () => controller.abort() }
  expect(await traceRegion(example('six_rungs.efg'), EFCE, {}, hooks)).toBeUndefined()
  await expect(traceRegion(example('six_rungs.efg'), EFCE, { maxMemory: 1 })).rejects.toThrow(TooLargeError)
})

test('noise along an upright edge neither adds a corner nor hides one', () => {
  const points = [
    [0, 0.5],
    [1e-12, 0],
    [2e-12, 1],
    [1, 0.5],
    [1, 0.5 + 1e-12],
  ].map((payoffs) => ({ payoffs }))
  expect(convexHull(points, 1e-7).map(({ payoffs }) => payoffs)).toEqual(
    near([
      [0, 0],
      [1, 0.5],
      [0, 1],
    ]),
  )
})
