import type { Concept } from '../../../src-shared/concepts.ts'
import { NumericalError } from '../../../src-shared/errors.ts'
import { formatBound } from '../../../src-shared/format.ts'
import type { Audit } from '../../../src-shared/results.ts'
import { audit } from '../audit/audit.ts'
import type { Resources } from '../audit/limits.ts'
import type { Game } from '../game/game.ts'
import { normalized, type Profile } from '../profile/profile.ts'
import { JointSpace } from './joint.ts'
import type { Mixture } from './master.ts'

/** As a share of the payoff range. */
const MOST_GAP = 1e-7

export interface Certified {
  profile: Profile
  audit: Audit
}

/** Spells a mixture out as a profile, and has the ordinary audit confirm that it is an equilibrium. */
export function certify(game: Game, concept: Concept, { columns, weights }: Mixture, resources: Resources): Certified {
  const space = new JointSpace(game)
  const components = columns.map(({ joint }, index) => ({
    weight: weights[index],
    strategies: game.players.map((_, player) => [space.atom(joint, player)]),
  }))
  const profile = { components: normalized(components).sort((left, right) => right.weight - left.weight) }
  const found = audit(game, profile, concept, resources)
  if (!(found.gap <= MOST_GAP * game.payoffRange)) {
    throw new NumericalError(
      `Rounding errors spoiled the linear program: the audit finds a gap of ${formatBound(found.gap)} in its solution.`,
    )
  }
  return { profile, audit: found }
}
