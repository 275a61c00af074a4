// Everything from its definition, over the full list of joint pure strategies. A strategy is the set of its sequences.
import { leavesOf } from '../../src-main/engine/game/leaves.ts'
import { range } from './random.ts'

export const total = (values) => values.reduce((sum, value) => sum + value, 0)
export const product = (lists) =>
  lists.reduce((soFar, list) => soFar.flatMap((start) => list.map((item) => [...start, item])), [[]])
export const actionsAt = ({ first }, infoset) =>
  range(first[infoset + 1] - first[infoset]).map((action) => first[infoset] + action)

function below(problem, sequence) {
  const options = problem.children[sequence].map((infoset) =>
    actionsAt(problem, infoset).flatMap((next) => below(problem, next)),
  )
  return product(options).map((parts) => [sequence, ...parts.flat()])
}

export const pureStrategies = (problem, top = 0) => below(problem, top).map((sequences) => new Set(sequences))

/** The stretch of [0, 1] on which γ plays a sequence. */
function stretch(problem, odds, sequence) {
  if (sequence === 0) return [0, 1]
  const infoset = problem.owner[sequence]
  const [start, end] = stretch(problem, odds, problem.parent[infoset])
  const before = total(
    actionsAt(problem, infoset)
      .filter((other) => other < sequence)
      .map((other) => odds[other]),
  )
  return [start + before * (end - start), start + (before + odds[sequence]) * (end - start)]
}

export function chanceOf(problem, { kind, odds }, strategy) {
  if (kind !== 'caratheodory') return [...strategy].reduce((chance, sequence) => chance * odds[sequence], 1)
  const stretches = [...strategy].map((sequence) => stretch(problem, odds, sequence))
  const length = Math.min(...stretches.map(([, end]) => end)) - Math.max(...stretches.map(([start]) => start))
  return length > 1e-14 ? length : 0
}

/** The joint pure strategies of positive chance. */
export function enumerate(game, { components }) {
  const options = game.players.map(({ problem }, player) =>
    pureStrategies(problem).map((strategy) => ({
      strategy,
      chances: components.map(({ strategies }) =>
        total(strategies[player].map((atom) => atom.weight * chanceOf(problem, atom, strategy))),
      ),
    })),
  )
  return product(options)
    .map((picks) => ({
      strategies: picks.map(({ strategy }) => strategy),
      chance: total(
        components.map(({ weight }, index) => picks.reduce((soFar, { chances }) => soFar * chances[index], weight)),
      ),
    }))
    .filter(({ chance }) => chance > 0)
}

/** The leaves that the strategies allow, with chance's probability of each. */
export function endings(game, strategies, except = -1) {
  const { count, chance, sequence, payoff } = leavesOf(game)
  return range(count)
    .filter((leaf) => strategies.every((strategy, player) => player === except || strategy.has(sequence[player][leaf])))
    .map((leaf) => ({
      leaf,
      chance: chance[leaf],
      last: sequence.map((of) => of[leaf]),
      payoffs: payoff.map((of) => of[leaf]),
    }))
}

export const payoffOf = (game, strategies, player) =>
  total(endings(game, strategies).map(({ chance, payoffs }) => chance * payoffs[player]))

/** For each strategy that the player may be advised: what each of their sequences collects along with it. */
export function cases(game, joint, player) {
  const byAdvice = new Map()
  for (const { strategies, chance } of joint) {
    const advice = strategies[player]
    if (!byAdvice.has(advice))
      byAdvice.set(advice, { advice, worth: new Float64Array(game.players[player].problem.sequenceCount) })
    for (const ending of endings(game, strategies, player))
      byAdvice.get(advice).worth[ending.last[player]] += chance * ending.chance * ending.payoffs[player]
  }
  return [...byAdvice.values()]
}

/** The gain from playing `map(advice)` in place of each advice. */
export const gainOf = (all, map) =>
  total(
    all.map(
      ({ advice, worth }) =>
        total([...map(advice)].map((sequence) => worth[sequence])) -
        total([...advice].map((sequence) => worth[sequence])),
    ),
  )

/** Searches every deviation of the concept. Mediators are separate cursors, as in the paper. */
export function bruteGap(game, joint, player, concept) {
  const { problem } = game.players[player]
  const all = cases(game, joint, player)
  const collected = (some, sequence) => total(some.map(({ worth }) => worth[sequence]))
  const told = (some, sequence) => some.filter(({ advice }) => advice.has(sequence))
  const play = (some, sequence, next) => collected(some, sequence) + total(problem.children[sequence].map(next))
  const unadvised = (some, infoset) =>
    Math.max(
      ...actionsAt(problem, infoset)
        .flatMap((top) => pureStrategies(problem, top))
        .map((rest) => total([...rest].map((sequence) => collected(some, sequence)))),
    )

  const trigger = (some, infoset) => {
    const obey = (sequence) => play(told(some, sequence), sequence, (next) => trigger(told(some, sequence), next))
    const actions = actionsAt(problem, infoset)
    if (concept.kind === 'efcce') return Math.max(unadvised(some, infoset), total(actions.map(obey)))
    return total(actions.map((sequence) => Math.max(obey(sequence), unadvised(told(some, sequence), infoset))))
  }
  const known = new Map()
  const question = (some, cursors, infoset) => {
    const key = `${cursors} ${infoset}`
    if (some.length === 0 || known.has(key)) return some.length ? known.get(key) : 0
    const plays = actionsAt(problem, infoset).map((sequence) =>
      play(some, sequence, (next) => question(some, cursors, next)),
    )
    const asks = cursors.flatMap((cursor, mediator) =>
      problem.children[cursor].map((asked) =>
        total(
          actionsAt(problem, asked).map((answer) =>
            question(told(some, answer), cursors.with(mediator, answer), infoset),
          ),
        ),
      ),
    )
    known.set(key, Math.max(...plays, ...asks))
    return known.get(key)
  }

  let best
  if (concept.kind === 'swap') best = total(all.map((one) => play([one], 0, (next) => unadvised([one], next))))
  else
    best = play(all, 0, (next) =>
      concept.kind === 'mediators'
        ? question(
            all,
            range(concept.k).map(() => 0),
            next,
          )
        : trigger(all, next),
    )
  return best - total(all.map(({ advice, worth }) => total([...advice].map((sequence) => worth[sequence]))))
}
