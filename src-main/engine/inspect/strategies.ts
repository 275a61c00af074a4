import type { InfosetFilter, InfosetRef, Page, StrategyRow } from '../../../src-shared/views.ts'
import { type DecisionProblem, sequencesAt, sequencesBelow } from '../game/decision-problem.ts'
import { sum } from '../vectors.ts'
import type { Mixture } from './mixture.ts'
import { pageOf } from './names.ts'

/** The total of an infoset's entries in `bySequence`, and each action's share of it. */
export function sharesAt(
  { first }: DecisionProblem,
  infoset: number,
  bySequence: Float64Array,
): { total: number; shares: number[] | null } {
  const entries = Array.from(bySequence.subarray(first[infoset], first[infoset + 1]))
  const total = sum(entries)
  return { total, shares: total > 0 ? entries.map((entry) => entry / total) : null }
}

/** What the player collects from `sequence` on: by obeying, and by the best play that needs no advice from there. */
function valuesFrom(mixture: Mixture, player: number, sequence: number): { obeying: number; unadvised: number } {
  const { problem } = mixture.game.players[player]
  const { parent, owner } = problem
  const below = sequencesBelow(problem, [sequence])
  const arrival = parent[owner[sequence]]
  const worth = new Float64Array(below.length)
  let obeying = 0
  mixture.utilities(player).forEach((utility, component) => {
    const { weight } = mixture.profile.components[component]
    const plan = mixture.plans[component][player]
    for (let at = 0; at < below.length; at++) {
      obeying += weight * plan[below[at]] * utility[below[at]]
      worth[at] += weight * plan[arrival] * utility[below[at]]
    }
  })
  const bestAt = new Map<number, number>()
  let unadvised = 0
  for (let at = below.length - 1; at >= 0; at--) {
    unadvised = worth[at] + sum(problem.children[below[at]].map((next) => bestAt.get(next) ?? 0))
    bestAt.set(owner[below[at]], Math.max(bestAt.get(owner[below[at]]) ?? -Infinity, unadvised))
  }
  return { obeying, unadvised }
}

export function strategyAt(mixture: Mixture, ref: InfosetRef): StrategyRow {
  const { problem, offset } = mixture.game.players[ref.player]
  const played = mixture.played(ref.player)
  const { total: reach, shares: odds } = sharesAt(problem, ref.infoset, played)
  const sequences = sequencesAt(problem, ref.infoset)
  const values = sequences.map((sequence) => (reach > 0 ? valuesFrom(mixture, ref.player, sequence) : undefined))
  return {
    ...mixture.names.named(ref),
    reach,
    odds,
    advisedValues: values.map((value, action) => {
      const chance = played[sequences[action]]
      return value && chance > 0 ? offset + value.obeying / chance : null
    }),
    unadvisedValues: values.map((value) => (value ? offset + value.unadvised / reach : null)),
  }
}

export const reachOf = (mixture: Mixture, { player, infoset }: InfosetRef): number =>
  sharesAt(mixture.game.players[player].problem, infoset, mixture.played(player)).total

export function strategyPage(mixture: Mixture, filter: InfosetFilter, byReach = false): Page<StrategyRow> {
  const found = mixture.names.find(filter).map((ref) => ({ ref, reach: byReach ? reachOf(mixture, ref) : 0 }))
  found.sort((left, right) => right.reach - left.reach)
  return pageOf(found, filter, ({ ref }) => strategyAt(mixture, ref))
}
