// The δ maps turn a point of the strategy polytope into a distribution over pure strategies with that mean.
// Behavioral (β) draws each infoset's action independently. Carathéodory (γ) draws one number in [0, 1) for all.
import type { Delta } from '../../../src-shared/settings.ts'
import type { DecisionProblem } from '../game/decision-problem.ts'
import type { Knowledge } from './dag.ts'

/** By sequence or by knowledge set: γ plays it when its number falls in [low, high). */
export interface Intervals {
  low: Float64Array
  high: Float64Array
}

export const intervalsFor = (count: number): Intervals => ({
  low: new Float64Array(count),
  high: new Float64Array(count),
})

/** Each infoset cuts its parent's interval among its actions, in proportion to their odds. */
export function cutIntervals(
  { infosetCount, sequenceCount, parent, first }: DecisionProblem,
  odds: ArrayLike<number>,
  intervals: Intervals = intervalsFor(sequenceCount),
): Intervals {
  const { low, high } = intervals
  low[0] = 0
  high[0] = 1
  for (let infoset = 0; infoset < infosetCount; infoset++) {
    const start = low[parent[infoset]]
    const end = high[parent[infoset]]
    let total = 0
    for (let sequence = first[infoset]; sequence < first[infoset + 1]; sequence++) total += odds[sequence]
    let share = 0
    let cut = start
    for (let sequence = first[infoset]; sequence < first[infoset + 1]; sequence++) {
      share += odds[sequence]
      low[sequence] = cut
      // Ending exactly where the parent does leaves no sliver of rounding to an action that is never played.
      high[sequence] = cut = share >= total ? end : Math.min(end, start + ((end - start) * share) / total)
    }
  }
  return intervals
}

/** γ written out: one pure strategy for each piece between two cuts, with -1 at the infosets that it does not reach. */
export function* caratheodoryPieces(
  problem: DecisionProblem,
  odds: ArrayLike<number>,
): Generator<{ weight: number; actions: Int32Array }> {
  const { infosetCount, parent, first } = problem
  const { low, high } = cutIntervals(problem, odds)
  let start = 0
  for (const end of high.toSorted()) {
    if (end === start) continue
    const actions = new Int32Array(infosetCount).fill(-1)
    for (let infoset = 0; infoset < infosetCount; infoset++) {
      if (start < low[parent[infoset]] || start >= high[parent[infoset]]) continue
      let sequence = first[infoset]
      while (high[sequence] <= start) sequence++
      actions[infoset] = sequence - first[infoset]
    }
    yield { weight: end - start, actions }
    start = end
  }
}

/** Computes, for every knowledge set, the chance that a strategy drawn from δ holds it. Allocates only at the start. */
export class MomentFinder {
  private readonly problem: DecisionProblem
  private readonly knowledge: Knowledge
  private intervals?: { bySequence: Intervals; bySet: Intervals }

  constructor(problem: DecisionProblem, knowledge: Knowledge) {
    this.problem = problem
    this.knowledge = knowledge
  }

  find(delta: Delta, odds: ArrayLike<number>, moment: Float64Array): void {
    const { from, via } = this.knowledge
    moment[0] = 1
    if (delta === 'behavioral') {
      for (let set = 1; set < from.length; set++) moment[set] = moment[from[set]] * odds[via[set]]
      return
    }
    this.intervals ??= { bySequence: intervalsFor(odds.length), bySet: intervalsFor(from.length) }
    const cut = cutIntervals(this.problem, odds, this.intervals.bySequence)
    const { low, high } = this.intervals.bySet
    high[0] = 1
    for (let set = 1; set < from.length; set++) {
      low[set] = Math.max(low[from[set]], cut.low[via[set]])
      high[set] = Math.min(high[from[set]], cut.high[via[set]])
      moment[set] = Math.max(0, high[set] - low[set])
    }
  }
}
