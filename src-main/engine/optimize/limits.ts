// Whether a program is worth trying, counted before anything is built.
import { type Concept, conceptName } from '../../../src-shared/concepts.ts'
import { formatBytes, formatCount } from '../../../src-shared/format.ts'
import { memoryLimit, PROCESS_BYTES, type Resources } from '../audit/limits.ts'
import { deviationSets } from '../deviations/concepts.ts'
import { pureStrategyCount } from '../game/decision-problem.ts'
import type { Game } from '../game/game.ts'
import { nashObstacle } from '../game/summary.ts'
import { largest, sum } from '../vectors.ts'

const MOST_SEQUENCES = 10_000
const MOST_EDGES = 2_000_000
/** When no program holds the constraints, and only the final audit meets them. */
const MOST_AUDITED_EDGES = 20_000_000
const MOST_SWAPPED = 2000
const MOST_PAYOFFS = 500_000

const SOLVER_BYTES = 60e6
const BYTES_PER_EDGE = 150
const BYTES_PER_PAYOFF = 400

export const jointStrategyCount = ({ players }: Game): number =>
  players.reduce((count, { problem }) => count * pureStrategyCount(problem), 1)

/** Two players and a constant sum: all equilibria pay alike, so nothing is searched. */
export const hasOneValue = (game: Game): boolean => nashObstacle(game) === undefined

function payoffCount(game: Game): number {
  if (game.kind === 'polymatrix') return sum(game.edges.map(({ payoffs }) => 2 * payoffs[0].length))
  return game.players.length * (game.kind === 'tree' ? game.leaves.count : game.payoffs[0].length)
}

function excess(game: Game, concept: Concept, resources: Resources): string | undefined {
  const over = (count: number, what: string, most: number): string | undefined =>
    count <= most ? undefined : `has ${formatCount(count)} ${what}, and the limit is ${formatCount(most)}`
  const payoffs = payoffCount(game)
  const sequences = sum(game.players.map(({ problem }) => problem.sequenceCount))
  const ofGame = over(sequences, 'sequences', MOST_SEQUENCES) ?? over(payoffs, 'payoffs', MOST_PAYOFFS)
  if (ofGame) return ofGame
  const sets = deviationSets(game, concept)
  const edges = sum(sets.map((set) => set.edges))
  const isMinimax = hasOneValue(game)
  // Without asks, the rows are whole recommended strategies, and even the first deviation has to answer them all.
  const answered = largest(sets.map((set) => (set.layout === 'rows' && set.counts.asks === 0 ? set.counts.rows : 0)))
  const ofConcept = isMinimax
    ? over(edges, 'constraints to audit', MOST_AUDITED_EDGES)
    : (over(edges, 'constraints', MOST_EDGES) ?? over(answered, 'strategies of one player to swap', MOST_SWAPPED))
  if (ofConcept) return ofConcept
  const bytes = PROCESS_BYTES + SOLVER_BYTES + (isMinimax ? 0 : BYTES_PER_EDGE * edges) + BYTES_PER_PAYOFF * payoffs
  const limit = memoryLimit(resources)
  return bytes > limit
    ? `needs about ${formatBytes(bytes)} of memory, and the limit is ${formatBytes(limit)}`
    : undefined
}

/** Why the best equilibrium is too large to look for, if it is. */
export function optimizeObstacle(game: Game, concept: Concept, resources: Resources = {}): string | undefined {
  const problem = excess(game, concept, resources)
  return problem && `The linear program for ${conceptName(concept)} ${problem}. Learn an equilibrium instead.`
}
