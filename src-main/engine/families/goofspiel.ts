// Goofspiel: prizes come up in random order, and all bid a card in secret. The one highest bid takes the prize, and a
// tie discards it. Players learn who won but not the bids, and are paid their points.
import { growTree, type Position } from '../game/grow-tree.ts'
import { indices } from '../vectors.ts'
import { drawEvenly, integer, paying, playerNames, type Family } from './family.ts'

interface Trick {
  prize: number
  bids: number[]
}

/** -1 for a tie. */
function winnerOf({ bids }: Trick): number {
  const highest = Math.max(...bids)
  return bids.indexOf(highest) === bids.lastIndexOf(highest) ? bids.indexOf(highest) : -1
}

export const goofspiel: Family = {
  name: 'goofspiel',
  title: 'Goofspiel',
  summary: 'Bid cards in secret for prizes that come up in random order, and see only who won.',
  parameters: [integer('players', 'Players', 2, 2, 8), integer('cards', 'Cards', 3, 2, 13)],
  size({ players, cards }) {
    let count = 1
    let leaves = 1
    for (let left = 2; left <= cards; left++) {
      count = 1 + left * indices(players).reduce((below) => 1 + left * below, count)
      leaves *= left ** (players + 1)
    }
    return { unit: 'nodes', count, payoffs: leaves * players }
  },
  generate({ players, cards }) {
    const names = playerNames(players)
    const deck = indices(cards).map((card) => card + 1)
    const handOf = (player: number, tricks: Trick[]): number[] =>
      deck.filter((card) => tricks.every(({ bids }) => bids[player] !== card))
    const recall = (player: number, trick: Trick): string =>
      `bid ${trick.bids[player]} for ${trick.prize} (${winnerOf(trick) < 0 ? 'tie' : `${names[winnerOf(trick)]} won`})`

    const bid = (tricks: Trick[], { prize, bids }: Trick): Position => {
      const player = bids.length
      if (player === players) return reveal([...tricks, { prize, bids }])
      const hand = handOf(player, tricks)
      const past = tricks.map((trick) => recall(player, trick)).join(', ')
      return {
        player,
        knows: `Prize ${prize}${past && `, after ${past}`}`,
        actions: hand.map((card) => `bid ${card}`),
        next: (card) => bid(tricks, { prize, bids: [...bids, hand[card]] }),
      }
    }
    const reveal = (tricks: Trick[]): Position => {
      const prizes = deck.filter((card) => tricks.every(({ prize }) => prize !== card))
      if (prizes.length > 1) {
        const labels = prizes.map((prize) => `prize ${prize}`)
        return drawEvenly(labels, (drawn) => bid(tricks, { prize: prizes[drawn], bids: [] }))
      }
      // The last trick leaves no choice.
      const last = { prize: prizes[0], bids: names.map((_, player) => handOf(player, tricks)[0]) }
      const points = names.map(() => 0)
      for (const trick of [...tricks, last]) if (winnerOf(trick) >= 0) points[winnerOf(trick)] += trick.prize
      return paying(points)
    }
    return growTree(`Goofspiel, ${players} players, ${cards} cards`, names, reveal([]))
  },
}
