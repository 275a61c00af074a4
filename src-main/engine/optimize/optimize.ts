// The best equilibrium of a concept, with an audit of the profile and a bound on every other.
import { TooLargeError } from '../../../src-shared/errors.ts'
import { formatNumber } from '../../../src-shared/format.ts'
import type { Audit, SearchPoint } from '../../../src-shared/results.ts'
import { parseWith } from '../../../src-shared/schema.ts'
import { type OptimizeOptions, optimizeSettingsSchema } from '../../../src-shared/settings.ts'
import type { Concept } from '../../../src-shared/concepts.ts'
import { mediatorsForDegree } from '../deviations/degree.ts'
import type { Game } from '../game/game.ts'
import type { Profile } from '../profile/profile.ts'
import { certify } from './certify.ts'
import { Clock, Stopped } from './clock.ts'
import { optimizeObstacle } from './limits.ts'
import { loadHighs } from './linear-program.ts'
import { checkObjective, goalOf, objectiveValue, plainBound } from './objective.ts'
import { type Equilibrium, Search } from './search.ts'

export interface OptimizeHooks {
  signal?: AbortSignal
  onProgress?: (point: SearchPoint) => void
}

export interface OptimizeResult extends Audit {
  status: 'optimal' | 'stopped'
  /** From the audited payoffs. */
  objective: number
  /** No equilibrium of the certified concept does better. */
  bound: number
  /** The mediators that cover a degree can do more than it, so the degree's own optimum may be higher. */
  isLowerBound: boolean
  seconds: number
  profile: Profile
  search: SearchPoint[]
}

export class NoEquilibriumYetError extends Error {
  override name = 'NoEquilibriumYetError'
  readonly bound: number

  constructor(bound: number) {
    super(`The search stopped before it found an equilibrium. Its bound on the objective was ${formatNumber(bound)}.`)
    this.bound = bound
  }
}

const coversMore = ({ players }: Game, concept: Concept): boolean =>
  concept.kind === 'degree' &&
  players.some(({ problem }) => mediatorsForDegree(problem, concept.degree) > concept.degree)

export async function optimize(
  game: Game,
  options: OptimizeOptions = {},
  { signal, onProgress }: OptimizeHooks = {},
): Promise<OptimizeResult> {
  const settings = parseWith(optimizeSettingsSchema, options)
  const { concept, maximize } = settings
  checkObjective(maximize, game)
  const obstacle = optimizeObstacle(game, concept, settings)
  if (obstacle) throw new TooLargeError(obstacle)

  const clock = new Clock(signal, settings.maxSeconds)
  const points: SearchPoint[] = []
  let bound = plainBound(maximize, game)
  const report = (best: number | null): void => {
    // Rounding can leave the bound a hair below a value that was reached.
    const point = { seconds: clock.seconds, best, bound: Math.max(bound, best ?? -Infinity) }
    points.push(point)
    onProgress?.(point)
  }
  report(null)

  const search = new Search(await loadHighs(), game, concept, clock)
  const goal = goalOf(maximize, search.terms)
  let best: Equilibrium | undefined
  let status: OptimizeResult['status'] = 'optimal'
  try {
    await search.maximize(goal, (standing) => {
      best = standing.best
      if (standing.bound < Infinity) bound = Math.min(bound, goal.base + goal.scale * standing.bound)
      report(best ? goal.base + goal.scale * best.value : null)
    })
  } catch (error) {
    if (!(error instanceof Stopped)) throw error
    status = 'stopped'
  } finally {
    search.dispose()
  }
  if (!best) throw new NoEquilibriumYetError(bound)

  const { profile, audit } = certify(game, concept, best, settings)
  const objective = objectiveValue(maximize, audit.payoffs)
  report(objective)
  return {
    ...audit,
    status,
    objective,
    bound: Math.max(bound, objective),
    isLowerBound: coversMore(game, concept),
    seconds: clock.seconds,
    profile,
    search: points,
  }
}
