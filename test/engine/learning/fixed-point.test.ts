import { expect, test } from 'vitest'
import { decisionProblem } from '../../../src-main/engine/game/decision-problem.ts'
import { FixedPoint } from '../../../src-main/engine/learning/fixed-point.ts'
import { stepLimit } from '../../../src-main/engine/learning/schedule.ts'
import { total } from '../../support/brute-force.ts'
import { range } from '../../support/random.ts'

const ACTIONS = 97
const problem = decisionProblem([0], [ACTIONS])

/** Sends each action to the next, so that iterating it from a corner never settles. */
const cycle = {
  apply(odds, image) {
    image[0] = 1
    for (const action of range(ACTIONS)) image[1 + ((action + 1) % ACTIONS)] = odds[1 + action]
  },
}

function find(point, map, limit) {
  for (point.begin(); !point.isFound; point.advance(limit)) map.apply(point.start, point.image)
  return point.playedCount
}

function fromCorner(limit) {
  const point = new FixedPoint(problem)
  point.start.fill(0, 1)[1] = 1
  const count = find(point, cycle, limit)
  const image = new Float64Array(ACTIONS + 1)
  cycle.apply(point.mean, image)
  return { count, error: total(range(ACTIONS + 1).map((sequence) => Math.abs(image[sequence] - point.mean[sequence]))) }
}

test.each([1, 2, 10, 50, 200, 1000])('%i iterates of a cycle are within the paper’s bound of 2/L', (steps) => {
  const { count, error } = fromCorner({ tolerance: -1, steps })
  expect(count).toBe(steps)
  expect(error).toBeLessThanOrEqual(2 / steps + 1e-12)
  expect(error).toBeGreaterThan(1 / steps)
})

test('adaptive steps mix the iterates of a cycle, and stop when the mean is close enough', () => {
  expect(fromCorner({ tolerance: 0.05, steps: 1000 }).count).toBe(20)
  expect(fromCorner({ tolerance: 1e-9, steps: 1000 })).toEqual({ count: ACTIONS, error: 0 })
})

test('adaptive steps keep only the last iterate of a map that settles', () => {
  const point = new FixedPoint(problem)
  const toFirst = { apply: (_, image) => image.fill(0).fill(1, 0, 2) }
  expect(find(point, toFirst, { tolerance: 1e-6, steps: 1000 })).toBe(1)
  expect(point.played[0][1]).toBe(1)
})

test.each([1e-1, 1e-3, 1e-5])(
  'for a target of %f, the cap on steps reaches the paper’s 2/ε within 1/ε² rounds',
  (target) => {
    const { steps } = stepLimit({ pace: 1 }, { target, precision: 64 }, 1, Math.ceil(1 / target ** 2))
    expect(steps).toBe(Math.ceil(2 / target))
  },
)
