import type { OutcomeRow, Page, PageRequest, PayoffSpread } from '../../../src-shared/views.ts'
import { type Game, LEAF } from '../game/game.ts'
import { leavesOf } from '../game/leaves.ts'
import { dot, indices } from '../vectors.ts'
import type { Mixture } from './mixture.ts'
import { namesOf, pageOf } from './names.ts'

const MOST_BARS = 24
const MOVES_IN_A_NAME = 40

/** Returns a function that gives a leaf's name and payoffs. */
export function leafDescriber(game: Game): (leaf: number) => Omit<OutcomeRow, 'chance'> {
  if (game.kind === 'polymatrix') return () => ({ name: '', payoffs: [] })
  const names = namesOf(game)
  const { sequence, payoff } = leavesOf(game)
  const nodes =
    game.kind === 'tree' ? indices(game.tree.nodeCount).filter((node) => game.tree.mover[node] === LEAF) : []
  return (leaf) => ({
    name:
      game.kind === 'tree'
        ? names.history(nodes[leaf], MOVES_IN_A_NAME).join(' › ') || 'The only outcome'
        : sequence.map((last, player) => names.actions({ player, infoset: 0 })[last[leaf] - 1]).join(' / '),
    payoffs: payoff.map((paid) => paid[leaf]),
  })
}

/** The leaves at which play can end, likeliest first. */
export function likelyLeaves({ leafChances }: Mixture): number[] {
  const leaves = indices(leafChances.length).filter((leaf) => leafChances[leaf] > 0)
  return leaves.sort((left, right) => leafChances[right] - leafChances[left])
}

export function outcomePage(mixture: Mixture, page: PageRequest): Page<OutcomeRow> {
  const describe = leafDescriber(mixture.game)
  return pageOf(likelyLeaves(mixture), page, (leaf) => ({ ...describe(leaf), chance: mixture.leafChances[leaf] }))
}

/** By player; empty for a polymatrix game. */
export function payoffSpreads({ game, leafChances }: Mixture): PayoffSpread[] {
  if (game.kind === 'polymatrix') return []
  return leavesOf(game).payoff.map((payoffs, player) => {
    const { lowest, highest, offset } = game.players[player]
    const centred = payoffs.map((paid) => paid - offset)
    const mean = dot(centred, leafChances)
    const deviation = Math.sqrt(
      dot(
        centred.map((paid) => (paid - mean) ** 2),
        leafChances,
      ),
    )

    const byPayoff = new Map<number, number>()
    leafChances.forEach(
      (chance, leaf) => chance > 0 && byPayoff.set(payoffs[leaf], (byPayoff.get(payoffs[leaf]) ?? 0) + chance),
    )
    if (byPayoff.size <= MOST_BARS) {
      const bars = [...byPayoff].map(([paid, chance]) => ({ from: paid, to: paid, chance }))
      return { bars: bars.sort((left, right) => left.from - right.from), deviation }
    }
    const band = (highest - lowest) / MOST_BARS
    const bars = indices(MOST_BARS).map((bar) => ({
      from: lowest + bar * band,
      to: lowest + (bar + 1) * band,
      chance: 0,
    }))
    for (const [paid, chance] of byPayoff)
      bars[Math.min(MOST_BARS - 1, Math.floor((paid - lowest) / band))].chance += chance
    return { bars, deviation }
  })
}
