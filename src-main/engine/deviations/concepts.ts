import type { Concept } from '../../../src-shared/concepts.ts'
import type { DecisionProblem } from '../game/decision-problem.ts'
import type { GameOracle } from '../game/game.ts'
import type { DeviationSet } from './dag.ts'
import { mediatorsForDegree } from './degree.ts'
import { efcceDeviations } from './efcce.ts'
import { efceDeviations } from './efce.ts'
import { mediatorDeviations } from './mediators.ts'
import { questionsOf } from './questions.ts'
import { swapDeviations } from './swap.ts'

/** How many mediators a concept gives the player; undefined for those that restrict when it may ask. */
function mediatorsOf(concept: Concept, problem: DecisionProblem): number | undefined {
  if (concept.kind === 'mediators') return concept.k
  if (concept.kind === 'degree') return mediatorsForDegree(problem, concept.degree)
  return concept.kind === 'swap' ? Infinity : undefined
}

export const equalsSwap = (concept: Concept, problem: DecisionProblem): boolean =>
  (mediatorsOf(concept, problem) ?? -1) >= questionsOf(problem).mediatorsForAll

/** The deviations that a concept is learned and certified against. This is the one place that maps concepts to modules. */
export function deviationsFor(concept: Concept, problem: DecisionProblem): DeviationSet {
  // Enough mediators read the whole strategy, and full swap has the smaller DAG.
  if (equalsSwap(concept, problem)) return swapDeviations(problem)
  const k = mediatorsOf(concept, problem)
  if (k !== undefined) return mediatorDeviations(problem, k)
  return concept.kind === 'efce' ? efceDeviations(problem) : efcceDeviations(problem)
}

export const deviationSets = (game: GameOracle, concept: Concept): DeviationSet[] =>
  game.players.map(({ problem }) => deviationsFor(concept, problem))
