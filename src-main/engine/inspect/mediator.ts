// The mediator at work: drawing a recommendation, and what some of it reveals about the rest.
import type { AdviceRef, ConditionalAdvice, DrawnRow, InfosetFilter, Page } from '../../../src-shared/views.ts'
import type { DecisionProblem } from '../game/decision-problem.ts'
import { cutIntervals } from '../deviations/delta.ts'
import type { GameOracle } from '../game/game.ts'
import { Condition } from '../profile/condition.ts'
import type { Atom, Profile } from '../profile/profile.ts'
import { seededRandom } from '../random.ts'
import { addScaled } from '../vectors.ts'
import type { Mixture } from './mixture.ts'
import { pageOf } from './names.ts'
import { sharesAt } from './strategies.ts'

/** The index at which the running total of `weightAt` passes `draw`. Rounding cannot make it one of weight zero. */
function pick(count: number, weightAt: (index: number) => number, draw: number): number {
  let picked = 0
  for (let index = 0, left = draw; index < count && left >= 0; index++) {
    if (weightAt(index) > 0) picked = index
    left -= weightAt(index)
  }
  return picked
}

function drawStrategy(problem: DecisionProblem, { kind, odds }: Atom, random: () => number): Int32Array {
  const { parent, first, owner } = problem
  const high = kind === 'caratheodory' ? cutIntervals(problem, odds).high : undefined
  const shared = random()
  const actions = new Int32Array(problem.infosetCount).fill(-1)
  for (let infoset = 0; infoset < actions.length; infoset++) {
    const above = parent[infoset]
    if (above > 0 && actions[owner[above]] !== above - first[owner[above]]) continue
    const start = first[infoset]
    actions[infoset] = high
      ? high.subarray(start).findIndex((end) => shared < end)
      : pick(first[infoset + 1] - start, (action) => odds[start + action], random())
  }
  return actions
}

/** By player, then infoset: the advised action, or -1 where the strategy does not reach. */
export function drawRecommendation(game: GameOracle, { components }: Profile, random: () => number): Int32Array[] {
  const { strategies } = components[pick(components.length, (index) => components[index].weight, random())]
  return strategies.map((atoms, player) => {
    const atom = atoms[pick(atoms.length, (index) => atoms[index].weight, random())]
    return drawStrategy(game.players[player].problem, atom, random)
  })
}

export function drawnPage({ game, profile, names }: Mixture, seed: number, filter: InfosetFilter): Page<DrawnRow> {
  const drawn = drawRecommendation(game, profile, seededRandom(seed))
  const advised = names.find(filter).filter(({ player, infoset }) => drawn[player][infoset] >= 0)
  return pageOf(advised, filter, (ref) => ({ ...names.named(ref), action: drawn[ref.player][ref.infoset] }))
}

/** By player, then sequence: the chance that it is recommended together with all of `given`. */
function jointPlans({ game, profile }: Mixture, given: AdviceRef[]): Float64Array[] {
  const sides = game.players.map(({ problem }, player) => {
    const facts = given
      .filter((advice) => advice.player === player)
      .map(({ infoset, action }) => problem.first[infoset] + action)
    const vector = (): Float64Array => new Float64Array(problem.sequenceCount)
    return { condition: new Condition(problem, facts), atomPlan: vector(), plan: vector(), total: vector() }
  })
  for (const { weight, strategies } of profile.components) {
    let chance = weight
    sides.forEach(({ condition, atomPlan, plan }, player) => {
      plan.fill(0)
      for (const atom of strategies[player]) addScaled(plan, atom.weight, condition.jointPlan(atom, atomPlan))
      chance *= plan[0]
    })
    if (chance > 0) for (const { plan, total } of sides) addScaled(total, chance / plan[0], plan)
  }
  return sides.map(({ total }) => total)
}

export function conditionalAdvice(mixture: Mixture, given: AdviceRef[], filter: InfosetFilter): ConditionalAdvice {
  const { game, names } = mixture
  const plans = jointPlans(mixture, given)
  const priors = game.players.map((_, player) => mixture.marginal(player))
  const chance = plans[0][0]
  const page = pageOf(names.find(filter), filter, (ref) => {
    const { problem } = game.players[ref.player]
    const { total, shares } = sharesAt(problem, ref.infoset, plans[ref.player])
    const priorOdds = sharesAt(problem, ref.infoset, priors[ref.player]).shares
    return { ...names.named(ref), chance: chance > 0 ? total / chance : 0, odds: shares, priorOdds }
  })
  return { ...page, chance }
}
