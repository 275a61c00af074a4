// Liar's Dice with one die each. Players raise a claim about both dice until one calls it. The highest face is wild.
import { growTree, type Position } from '../game/grow-tree.ts'
import { indices } from '../vectors.ts'
import { after, drawEvenly, integer, paying, playerNames, type Family } from './family.ts'

export const liarsDice: Family = {
  name: 'liars-dice',
  title: "Liar's Dice",
  summary: 'One hidden die each. Raise the claim about both dice, or call the last one a lie.',
  parameters: [integer('sides', 'Sides of a die', 3, 2, 12)],
  // Each set of claims is a decision, and each but the empty one can be called.
  size: ({ sides }) => ({ unit: 'nodes', count: 1 + sides + sides ** 2 * (2 * 4 ** sides - 1) }),
  generate({ sides }) {
    const names = playerNames(2)
    const faces = indices(sides).map((face) => face + 1)
    const claims = [1, 2].flatMap((count) =>
      faces.map((face) => ({ count, face, label: count === 1 ? `one ${face}` : `two ${face}s` })),
    )
    const call = (dice: number[], caller: number, claim: number): Position => {
      const { count, face } = claims[claim]
      const holds = dice.filter((die) => die === face || die === sides).length >= count
      return paying(dice.map((_, player) => ((player === caller) === holds ? -1 : 1)))
    }
    const turn = (dice: number[], seen: string[], last: number): Position => {
      const player = seen.length % 2
      const raises = claims.slice(last + 1).map(({ label }) => label)
      return {
        player,
        knows: after(`Rolled ${dice[player]}`, seen),
        actions: last < 0 ? raises : [...raises, 'liar'],
        next: (action) =>
          action < raises.length ? turn(dice, [...seen, raises[action]], last + 1 + action) : call(dice, player, last),
      }
    }
    const roll = (dice: number[]): Position => {
      if (dice.length === 2) return turn(dice, [], -1)
      const labels = faces.map((face) => `${names[dice.length]} rolls ${face}`)
      return drawEvenly(labels, (face) => roll([...dice, faces[face]]))
    }
    return growTree(`Liar's Dice, ${sides} sides`, names, roll([]))
  },
}
