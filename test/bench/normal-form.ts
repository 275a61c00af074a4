// The paper's claim for normal form: Blum–Mansour is faster with the expected fixed point than with the exact
// stationary distribution. All three contenders here are plain JavaScript with one loop and one gap, so that only
// the algorithms differ.
import { generateGame } from '../../src-main/engine/families/index.ts'
import { figure, measureSolve, type Row } from './measure.ts'

interface Learner {
  /** The mixed action of this round. */
  play(gap: number): Float64Array
  observe(utility: Float64Array, round: number): void
}

const TARGET = 0.01
const CAP_SECONDS = 10
const vector = (length: number, value = 0): Float64Array => new Float64Array(length).fill(value)

/** Every step size adapts to the spread of the payoffs seen, as the product's does. */
const squaredSpread = (utility: Float64Array): number => (Math.max(...utility) - Math.min(...utility)) ** 2

function reweigh(odds: Float64Array, gains: Float64Array, rate: number): void {
  let [mean, total] = [0, 0]
  for (let action = 0; action < odds.length; action++) mean += odds[action] * gains[action]
  for (let action = 0; action < odds.length; action++)
    total += odds[action] *= Math.exp(Math.max(-8, Math.min(8, rate * (gains[action] - mean))))
  for (let action = 0; action < odds.length; action++) odds[action] = Math.max(1e-12, odds[action] / total)
}

function blumMansour(
  actions: number,
  fixedPoint: (rows: Float64Array[], last: Float64Array, gap: number) => Float64Array,
): Learner {
  const rows = Array.from({ length: actions }, () => vector(actions, 1 / actions))
  let mixed = vector(actions, 1 / actions)
  let clock = 0
  return {
    play: (gap) => (mixed = fixedPoint(rows, mixed, gap)),
    observe(utility) {
      clock += squaredSpread(utility)
      const rate = Math.sqrt((8 * actions * Math.log(actions)) / clock)
      rows.forEach((row, advised) => reweigh(row, utility, rate * mixed[advised]))
    },
  }
}

/** Iterates from the last round's point, until the last iterate or the mean of all is within half of the gap. */
function expectedFixedPoint(rows: Float64Array[], start: Float64Array, gap: number): Float64Array {
  const mean = vector(rows.length)
  for (let point = start, count = 1; ; count++) {
    const image = vector(rows.length)
    rows.forEach((row, advised) => {
      mean[advised] += point[advised]
      for (let action = 0; action < row.length; action++) image[action] += point[advised] * row[action]
    })
    const distance = (other: Float64Array): number =>
      image.reduce((total, share, action) => total + Math.abs(share - other[action]), 0)
    if (distance(point) <= gap / 2) return image
    if (distance(start) / count <= gap / 2) return mean.map((share) => share / count)
    point = image
  }
}

/** Gaussian elimination in the form of Grassmann, Taksar and Heyman, which needs no pivoting. */
function stationaryDistribution(transitions: Float64Array[]): Float64Array {
  const rows = transitions.map((row) => row.slice())
  for (let last = rows.length - 1; last > 0; last--) {
    const pivot = rows[last]
    const leaving = pivot.subarray(0, last).reduce((total, share) => total + share)
    for (let from = 0; from < last; from++) {
      const row = rows[from]
      const factor = (row[last] /= leaving)
      for (let to = 0; to < last; to++) row[to] += factor * pivot[to]
    }
  }
  const shares = vector(rows.length).fill(1, 0, 1)
  for (let to = 1; to < rows.length; to++)
    for (let from = 0; from < to; from++) shares[to] += shares[from] * rows[from][to]
  const total = shares.reduce((sum, share) => sum + share)
  return shares.map((share) => share / total)
}

/**
 * TreeSwap (Dagan, Daskalakis, Fishelson and Golowich; Peng and Rubinstein). Level h updates once in branching^h
 * rounds, on the mean utility since its last update, and starts afresh after `branching` updates. Each round plays
 * the uniform mixture of the levels.
 */
function treeSwap(actions: number, branching: number, depth: number): Learner {
  const levels = Array.from({ length: depth }, () => ({
    odds: vector(actions, 1 / actions),
    utility: vector(actions),
    clock: 0,
  }))
  return {
    play: () => vector(actions).map((_, action) => levels.reduce((total, { odds }) => total + odds[action] / depth, 0)),
    observe(utility, round) {
      levels.forEach((level, height) => {
        const block = branching ** height
        for (let action = 0; action < actions; action++) level.utility[action] += utility[action] / block
        if (round % block !== 0) return
        level.clock += squaredSpread(level.utility)
        reweigh(level.odds, level.utility, Math.sqrt((8 * Math.log(actions)) / level.clock))
        if (round % (block * branching) === 0) Object.assign(level, { odds: vector(actions, 1 / actions), clock: 0 })
        level.utility.fill(0)
      })
    },
  }
}

function race(game, make: () => Learner): { seconds: number; gap: number } {
  const actions = game.players[0].problem.sequenceCount - 1
  const sides = [0, 1].map(() => ({
    learner: make(),
    utility: vector(actions + 1),
    earned: Array.from({ length: actions }, () => vector(actions)),
  }))
  const began = performance.now()
  let best = 1
  for (let round = 1, nextCheck = 1, gap = 1; ; round++) {
    const plans = sides.map(({ learner }) => Float64Array.of(1, ...learner.play(gap)))
    sides.forEach(({ learner, utility, earned }, player) => {
      game.utility(player, plans, utility)
      const scaled = utility.slice(1).map((paid) => paid / game.payoffRange)
      earned.forEach((row, advised) => {
        const share = plans[player][advised + 1]
        for (let action = 0; action < actions; action++) row[action] += share * scaled[action]
      })
      learner.observe(scaled, round)
    })
    const seconds = (performance.now() - began) / 1000
    if (round < nextCheck && seconds < CAP_SECONDS) continue
    nextCheck = Math.ceil(1.05 * round)
    gap =
      Math.max(
        ...sides.map(({ earned }) =>
          earned.reduce((total, row, advised) => total + Math.max(...row) - row[advised], 0),
        ),
      ) / round
    best = Math.min(best, gap)
    if (gap <= TARGET || seconds >= CAP_SECONDS) return { seconds, gap: best }
  }
}

const cell = ({ seconds, gap }: { seconds: number; gap: number }): string =>
  gap <= TARGET ? `${figure(seconds, 2)} s` : `gap ${figure(100 * gap, 2)}%`

export function benchNormalForm(): Row[] {
  return [10, 30, 100, 200, 500].map((actions) => {
    const game = generateGame('random-table', { actions })
    const trees = [
      [30, 3],
      [300, 2],
      [3000, 2],
    ].map(([branching, depth]) => race(game, () => treeSwap(actions, branching, depth)))
    const product = (rule: string): string => {
      const { seconds, gap, payoffRange } = measureSolve(
        `random-table actions=${actions}`,
        `--rule ${rule} --threads 1 --max-seconds ${CAP_SECONDS}`,
        { share: TARGET },
      )
      return cell({ seconds, gap: gap / payoffRange })
    }
    return {
      Actions: actions,
      'Expected fixed point': cell(race(game, () => blumMansour(actions, expectedFixedPoint))),
      'Stationary distribution': cell(race(game, () => blumMansour(actions, stationaryDistribution))),
      TreeSwap: cell(
        trees.sort(
          (left, right) => Math.max(TARGET, left.gap) - Math.max(TARGET, right.gap) || left.seconds - right.seconds,
        )[0],
      ),
      '`--rule mwu`': product('mwu'),
      '`--rule predictive`': product('predictive'),
    }
  })
}
