// The profile as a plain distribution over joint pure strategies, where that is small enough to write down.
import { TooLargeError } from '../../../src-shared/errors.ts'
import { formatCount } from '../../../src-shared/format.ts'
import { caratheodoryPieces } from '../deviations/delta.ts'
import { type DecisionProblem, sequencesAt } from '../game/decision-problem.ts'
import type { GameOracle } from '../game/game.ts'
import { sum } from '../vectors.ts'
import type { PureChoice } from './pack.ts'
import type { Atom, Profile } from './profile.ts'

/** Products of pure strategies that are added up, over all components, in some seconds. */
const MOST_TERMS = 30_000_000
const MOST_CELLS = 100_000_000

function supportSize(problem: DecisionProblem, { kind, odds }: Atom): number {
  if (kind === 'caratheodory') return [...caratheodoryPieces(problem, odds)].length
  const below = new Float64Array(problem.sequenceCount).fill(1)
  for (let infoset = problem.infosetCount - 1; infoset >= 0; infoset--) {
    below[problem.parent[infoset]] *= sum(
      sequencesAt(problem, infoset).map((sequence) => (odds[sequence] > 0 ? below[sequence] : 0)),
    )
  }
  return below[0]
}

function support(problem: DecisionProblem, { kind, odds }: Atom): PureChoice[] {
  if (kind === 'caratheodory') return [...caratheodoryPieces(problem, odds)]
  const { parent, owner, first } = problem
  let choices: PureChoice[] = [{ weight: 1, actions: new Int32Array(problem.infosetCount).fill(-1) }]
  parent.forEach((above, infoset) => {
    const played = sequencesAt(problem, infoset).filter((sequence) => odds[sequence] > 0)
    choices = choices.flatMap(({ weight, actions }) => {
      if (above > 0 && actions[owner[above]] !== above - first[owner[above]]) return [{ weight, actions }]
      return played.map((sequence) => ({
        weight: weight * odds[sequence],
        actions: actions.with(infoset, sequence - first[infoset]),
      }))
    })
  })
  return choices
}

/** Likeliest first. `actions` is by player and then infoset, with -1 where a strategy does not reach. */
export function jointDistribution(
  game: GameOracle,
  profile: Profile,
  mostRows: number,
): { chance: number; actions: Int32Array[] }[] {
  const problems = game.players.map(({ problem }) => problem)
  const limit = Math.min(mostRows, Math.floor(MOST_CELLS / (1 + sum(problems.map(({ infosetCount }) => infosetCount)))))
  const refuse = (cause: string): never => {
    throw new TooLargeError(`The joint distribution is too large to write down: ${cause}. Export samples instead.`)
  }
  const tooManyRows = `it has more than ${formatCount(limit)} combinations of pure strategies`
  let terms = 0
  for (const { strategies } of profile.components) {
    const sizes = strategies.map((atoms, player) => atoms.map((atom) => supportSize(problems[player], atom)))
    if (sizes.reduce((product, each) => product * each.reduce((most, size) => Math.max(most, size)), 1) > limit)
      refuse(tooManyRows)
    terms += sizes.reduce((product, each) => product * sum(each), 1)
    if (terms > MOST_TERMS) refuse(`its components have more than ${formatCount(MOST_TERMS)} combinations to add up`)
  }

  const known = problems.map(() => new Map<string, { id: number; actions: Int32Array }>())
  const rows = new Map<string, { chance: number; actions: Int32Array[] }>()
  for (const { weight, strategies } of profile.components) {
    let partial = [{ key: '', chance: weight, actions: [] as Int32Array[] }]
    strategies.forEach((atoms, player) => {
      const options = atoms.flatMap((atom) =>
        support(problems[player], atom).map((choice) => {
          const text = choice.actions.join()
          const strategy = known[player].get(text) ?? { id: known[player].size, actions: choice.actions }
          known[player].set(text, strategy)
          return { ...strategy, weight: atom.weight * choice.weight }
        }),
      )
      partial = partial.flatMap(({ key, chance, actions }) =>
        options.map((option) => ({
          key: `${key},${option.id}`,
          chance: chance * option.weight,
          actions: [...actions, option.actions],
        })),
      )
    })
    for (const { key, chance, actions } of partial)
      rows.set(key, { chance: chance + (rows.get(key)?.chance ?? 0), actions })
    if (rows.size > limit) refuse(tooManyRows)
  }
  return [...rows.values()].sort((left, right) => right.chance - left.chance)
}
