// A first-price sealed-bid auction. Values are private, independent and uniform, and a tie is settled by lot.
import { bayesianGame, bayesianSize } from '../game/bayesian-game.ts'
import { choicesAt } from '../game/cells.ts'
import { ratio } from '../game/exact.ts'
import { integer, numbered, playerNames, type Family } from './family.ts'

const each = (players: number, count: number): number[] => new Array<number>(players).fill(count)

export const auction: Family = {
  name: 'auction',
  title: 'First-price auction',
  summary: 'Sealed bids with private values. The highest bidder wins and pays their own bid.',
  parameters: [
    integer('players', 'Bidders', 2, 2, 8),
    integer('values', 'Values (1, 2, …)', 4, 2, 1000),
    integer('bids', 'Bids (0, 1, …)', 4, 2, 1000),
  ],
  size({ players, values, bids }) {
    const { nodes, payoffs } = bayesianSize(each(players, values), each(players, bids))
    return { unit: 'nodes', count: nodes, payoffs }
  },
  generate({ players, values, bids }) {
    const [types, actions] = [numbered('value', values), numbered('bid', bids, 0)]
    return bayesianGame({
      title: `First-price auction, ${players} bidders, ${values} values, ${bids} bids`,
      players: playerNames(players).map((name) => ({ name, types, actions })),
      probabilities: new Array<string>(values ** players).fill(ratio(1, values ** players)),
      payoffs(draw, cell) {
        const offers = choicesAt(each(players, bids), cell)
        const price = Math.max(...offers)
        const winners = offers.filter((offer) => offer === price).length
        return choicesAt(each(players, values), draw).map((type, player) =>
          offers[player] === price ? ratio(type + 1 - price, winners) : '0',
        )
      },
    })
  },
}
