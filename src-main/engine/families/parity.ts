// The game with which Zhang, Anagnostides, Farina and Sandholm separate the degrees of swap deviations.
// The guesser has a bit for each type, and only the first type is paid for matching the coin.
import { plural } from '../../../src-shared/format.ts'
import { growTree, type Position } from '../game/grow-tree.ts'
import { drawEvenly, integer, numbered, paying, type Family } from './family.ts'

const SIGNS = ['+1', '-1']

export const parity: Family = {
  name: 'parity',
  title: 'Parity game',
  summary: 'A coin can hide in the parity of several bits, where only a deviation that reads them all finds it.',
  parameters: [integer('bits', 'Bits', 3, 1, 1000)],
  size: ({ bits }) => ({ unit: 'nodes', count: 1 + 7 * bits }),
  generate({ bits }) {
    const toss = (type: number, guess: number): Position => ({
      player: 1,
      knows: 'y',
      actions: SIGNS,
      next: (coin) => paying([type > 0 ? 0 : coin === guess ? bits : -bits, 0]),
    })
    const root = drawEvenly(numbered('type', bits), (type) => ({
      player: 0,
      knows: `x${type + 1}`,
      actions: SIGNS,
      next: (guess) => toss(type, guess),
    }))
    return growTree(`Parity game, ${plural(bits, 'bit')}`, ['Guesser', 'Coin'], root)
  },
}
