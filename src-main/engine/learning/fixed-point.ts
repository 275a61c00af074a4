// The expected fixed point (the paper's "Efficiently computing fixed points in expectation"). Iterate x ← φ^δ(x) and
// play the uniform mixture of the δ(x): the residuals telescope, so L iterates are within 1/L in every coordinate.
import type { DecisionProblem } from '../game/decision-problem.ts'
import { oddsOf, planOf, uniformOdds } from '../game/strategy.ts'
import { addScaled, largestDifference } from '../vectors.ts'

export interface StepLimit {
  /** Stop once a candidate's residual is within this. Negative: never, as in the paper. */
  tolerance: number
  /** At most this many iterates. */
  steps: number
}

export interface ExtendedMap {
  apply(odds: Float64Array, image: Float64Array): void
}

export class FixedPoint {
  /** The odds to start from. Each search goes on from where the last one ended. */
  readonly start: Float64Array
  /** The mean plan of the mixture found. */
  readonly mean: Float64Array
  private readonly problem: DecisionProblem
  private readonly origin: Float64Array
  private readonly plan: Float64Array
  private readonly image: Float64Array
  /** Buffers for the iterates' odds, kept from round to round. */
  private readonly iterates: Float64Array[] = []
  private firstPlayed = 0
  private endPlayed = 0

  constructor(problem: DecisionProblem) {
    this.problem = problem
    this.start = uniformOdds(problem)
    this.mean = new Float64Array(problem.sequenceCount)
    this.origin = new Float64Array(problem.sequenceCount)
    this.plan = new Float64Array(problem.sequenceCount)
    this.image = new Float64Array(problem.sequenceCount)
  }

  /** The odds of the iterates that are mixed uniformly. The next search overwrites them. */
  get played(): Float64Array[] {
    return this.iterates.slice(this.firstPlayed, this.endPlayed)
  }

  /** Returns how many iterates the mixture has: all of them, or only the last when that one is as good. */
  find(map: ExtendedMap, { tolerance, steps }: StepLimit): number {
    const { problem, start, mean, origin, plan, image } = this
    planOf(problem, start, origin)
    mean.fill(0)
    for (let count = 1; ; count++) {
      const odds = (this.iterates[count - 1] ??= new Float64Array(problem.sequenceCount))
      odds.set(start)
      addScaled(mean, 1, planOf(problem, odds, plan))
      map.apply(odds, image)
      oddsOf(problem, image, start)

      const lastResidual = largestDifference(plan, image)
      const meanResidual = largestDifference(origin, image) / count
      if (count < steps && Math.min(lastResidual, meanResidual) > tolerance) continue
      const lastAlone = tolerance >= 0 && lastResidual <= Math.max(tolerance, meanResidual)
      this.firstPlayed = lastAlone ? count - 1 : 0
      this.endPlayed = count
      if (lastAlone) mean.set(plan)
      else for (let sequence = 0; sequence < mean.length; sequence++) mean[sequence] /= count
      return count - this.firstPlayed
    }
  }
}
