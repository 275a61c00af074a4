// How the advice at one infoset depends on that at another. Marginals cannot tell; this reads the mixture itself.
import type { DependentPairs, InfosetRef, JointAdvice } from '../../../src-shared/views.ts'
import { sequencesAt } from '../game/decision-problem.ts'
import { Condition } from '../profile/condition.ts'
import { dot, sum } from '../vectors.ts'
import type { Mixture } from './mixture.ts'
import { reachOf, sharesAt } from './strategies.ts'

const MOST_INFOSETS_SEARCHED = 40
const MOST_PAIRS = 8

/** The chance that both sequences are recommended, by the first infoset's action and then the second's. */
function jointChances(mixture: Mixture, first: InfosetRef, second: InfosetRef): number[][] {
  const { components } = mixture.profile
  const { problem } = mixture.game.players[first.player]
  const columns = sequencesAt(mixture.game.players[second.player].problem, second.infoset)
  return sequencesAt(problem, first.infoset).map((row) =>
    columns.map((column) => {
      // Within a component, different players are independent, but one player's infosets are not.
      const both = first.player === second.player ? new Condition(problem, [row, column]) : undefined
      let chance = 0
      components.forEach(({ weight, strategies }, component) => {
        const plans = mixture.plans[component]
        const ifApart = plans[first.player][row] * plans[second.player][column]
        if (!both || ifApart === 0) chance += weight * ifApart
        else for (const atom of strategies[first.player]) chance += weight * atom.weight * both.chance(atom)
      })
      return chance
    }),
  )
}

export function jointAdvice(mixture: Mixture, first: InfosetRef, second: InfosetRef): JointAdvice {
  const chances = jointChances(mixture, first, second)
  const chance = sum(chances.map(sum))
  const joint = chances.map((row) => row.map((cell) => (chance > 0 ? cell / chance : 0)))
  const columnTotals = joint[0].map((_, column) => sum(joint.map((row) => row[column])))
  const product = joint.map(sum).map((rowTotal) => columnTotals.map((total) => rowTotal * total))
  const dependence =
    sum(joint.map((row, at) => sum(row.map((cell, column) => Math.abs(cell - product[at][column]))))) / 2
  return { first: mixture.names.named(first), second: mixture.names.named(second), chance, joint, product, dependence }
}

/** Pairs are ranked by their dependence times the chance that both get advice. */
export function dependentPairs(mixture: Mixture): DependentPairs {
  const marginals = mixture.game.players.map((_, player) => mixture.marginal(player))
  const varying = mixture.names
    .find()
    .map((ref) => {
      const { total, shares } = sharesAt(mixture.game.players[ref.player].problem, ref.infoset, marginals[ref.player])
      const impurity = shares ? 1 - dot(shares, shares) : 0
      return { ref, impurity, interest: impurity * Math.sqrt(total * (reachOf(mixture, ref) + 1e-3)) }
    })
    .filter(({ impurity }) => impurity > 1e-12)
    .sort((left, right) => right.interest - left.interest)
  const searched = varying
    .slice(0, MOST_INFOSETS_SEARCHED)
    .map(({ ref }) => ref)
    .sort((left, right) => left.player - right.player || left.infoset - right.infoset)

  const pairs = searched
    .flatMap((one, index) => searched.slice(index + 1).map((other) => jointAdvice(mixture, one, other)))
    .filter(({ dependence }) => dependence > 1e-9)
    .sort((left, right) => right.dependence * right.chance - left.dependence * left.chance)
    .slice(0, MOST_PAIRS)
    .map(({ first, second, chance, dependence }) => ({ first, second, chance, dependence }))
  return { pairs, searched: searched.length, total: varying.length }
}
