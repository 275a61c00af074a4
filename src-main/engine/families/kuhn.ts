// Kuhn poker: everyone antes 1 and is dealt a card. Once someone bets 1, each of the others folds or calls.
import { growTree, type Position } from '../game/grow-tree.ts'
import { InputError } from '../../../src-shared/errors.ts'
import { indices } from '../vectors.ts'
import { after, drawEvenly, integer, numbered, paying, playerNames, type Family, type Values } from './family.ts'

const RANKS = ['Two', 'Three', 'Four', 'Five', 'Six', 'Seven', 'Eight', 'Nine', 'Ten', 'Jack', 'Queen', 'King', 'Ace']

function deckOf({ players, cards }: Values): string[] {
  const count = cards || players + 1
  if (count < players) throw new InputError(`${players} players need at least ${players} cards`)
  if (count > RANKS.length) return numbered('Card', count)
  return count <= 3 ? RANKS.slice(-1 - count, -1) : RANKS.slice(-count)
}

function showdown(hands: number[], staying: number[], bet: number): Position {
  const winner = staying.reduce((best, player) => (hands[player] > hands[best] ? player : best))
  const pot = hands.length + bet * staying.length
  return paying(hands.map((_, player) => (player === winner ? pot : 0) - 1 - (staying.includes(player) ? bet : 0)))
}

function betting(deck: string[], hands: number[], seen: string[]): Position {
  const count = hands.length
  const bettor = seen.indexOf('bet')
  if (bettor < 0 && seen.length === count) return showdown(hands, indices(count), 0)
  if (bettor >= 0 && seen.length === bettor + count) {
    const staying = seen.flatMap((action, turn) => (action === 'bet' || action === 'call' ? [turn % count] : []))
    return showdown(hands, staying, 1)
  }
  const player = seen.length % count
  const actions = bettor < 0 ? ['check', 'bet'] : ['fold', 'call']
  const knows = after(deck[hands[player]], seen)
  return { player, knows, actions, next: (action) => betting(deck, hands, [...seen, actions[action]]) }
}

export const kuhn: Family = {
  name: 'kuhn',
  title: 'Kuhn poker',
  summary: 'One card each, one bet, and the highest card wins: the smallest game with bluffing.',
  parameters: [
    integer('players', 'Players', 2, 2, 8),
    integer('cards', 'Cards (0 for one more than players)', 0, 0, 1000),
  ],
  size(values) {
    const { players } = values
    const cards = deckOf(values).length
    let deals = 1
    let dealing = 0
    for (let dealt = 0; dealt < players; dealt++) {
      dealing += deals
      deals *= cards - dealt
    }
    const leaves = deals * (1 + players * 2 ** (players - 1))
    // Every decision has two branches, so a deal has one decision fewer than it has leaves.
    return { unit: 'nodes', count: dealing + 2 * leaves - deals, payoffs: leaves * players }
  },
  generate(values) {
    const deck = deckOf(values)
    const names = playerNames(values.players)
    const deal = (hands: number[]): Position => {
      if (hands.length === names.length) return betting(deck, hands, [])
      const left = indices(deck.length).filter((card) => !hands.includes(card))
      const labels = left.map((card) => `${deck[card]} to ${names[hands.length]}`)
      return drawEvenly(labels, (drawn) => deal([...hands, left[drawn]]))
    }
    return growTree(`Kuhn poker, ${names.length} players, ${deck.length} cards`, names, deal([]))
  },
}
