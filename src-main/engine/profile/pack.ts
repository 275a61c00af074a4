// A file spells γ out as up to N pure strategies. Reading folds those back into one atom, with no loss.
import type { DecisionProblem } from '../game/decision-problem.ts'
import { oddsOf } from '../game/strategy.ts'
import { sum } from '../vectors.ts'
import { type Atom, pureAtom } from './profile.ts'

export interface PureChoice {
  weight: number
  /** By infoset; -1 where the strategy does not reach. */
  actions: Int32Array
}

/** A shorter run takes less room as it is. */
const SHORTEST_FOLDED_RUN = 4

function fold(problem: DecisionProblem, run: PureChoice[]): Atom[] {
  if (run.length < SHORTEST_FOLDED_RUN) return run.map(({ actions, weight }) => pureAtom(problem, actions, weight))
  const total = sum(run.map(({ weight }) => weight))
  const plan = new Float64Array(problem.sequenceCount)
  for (const { weight, actions } of run) {
    actions.forEach((action, infoset) => action >= 0 && (plan[problem.first[infoset] + action] += weight / total))
  }
  return [{ weight: total, kind: 'caratheodory', odds: oddsOf(problem, plan) }]
}

/**
 * Laid end to end, pure strategies are γ of their own mean exactly when no infoset's action ever goes back from one
 * to the next. (Then every sequence is played on one unbroken stretch, since its parent is.)
 */
export function packPureStrategies(problem: DecisionProblem, strategies: PureChoice[]): Atom[] {
  const runs: PureChoice[][] = []
  for (const strategy of strategies) {
    const run = runs.at(-1)
    const before = run?.at(-1)?.actions
    if (run && before && strategy.actions.every((action, infoset) => action < 0 || action >= before[infoset]))
      run.push(strategy)
    else runs.push([strategy])
  }
  return runs.flatMap((run) => fold(problem, run))
}
