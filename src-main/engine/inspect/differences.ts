import type { Differences } from '../../../src-shared/views.ts'
import { indices, largest, largestDifference } from '../vectors.ts'
import type { Mixture } from './mixture.ts'
import { leafDescriber } from './outcomes.ts'
import { sharesAt } from './strategies.ts'

const MOST_ROWS = 8

const top = <Item>(items: Item[], score: (item: Item) => number): Item[] =>
  items
    .map((item) => ({ item, score: score(item) }))
    .filter((scored) => scored.score > 1e-9)
    .sort((left, right) => right.score - left.score)
    .slice(0, MOST_ROWS)
    .map(({ item }) => item)

/** Where profiles of one game differ most. An infoset counts only as far as both of two runs get there. */
export function differences(mixtures: Mixture[]): Differences {
  const { game, names, leafChances } = mixtures[0]
  const infosets = names.find().map((ref) => {
    const runs = mixtures.map((mixture) =>
      sharesAt(game.players[ref.player].problem, ref.infoset, mixture.played(ref.player)),
    )
    return { ref, runs }
  })
  const apart = ({ runs }: (typeof infosets)[number]): number =>
    largest(
      runs.flatMap((one) =>
        runs.map((other) =>
          one.shares && other.shares
            ? Math.min(one.total, other.total) * largestDifference(one.shares, other.shares)
            : 0,
        ),
      ),
    )
  const chancesOf = (leaf: number): number[] => mixtures.map((mixture) => mixture.leafChances[leaf])
  const describe = leafDescriber(game)

  return {
    infosets: top(infosets, apart).map(({ ref, runs }) => ({
      ...names.named(ref),
      odds: runs.map(({ shares }) => shares),
      reaches: runs.map(({ total }) => total),
    })),
    outcomes: top(
      indices(leafChances.length),
      (leaf) => Math.max(...chancesOf(leaf)) - Math.min(...chancesOf(leaf)),
    ).map((leaf) => ({ ...describe(leaf), chances: chancesOf(leaf) })),
  }
}
