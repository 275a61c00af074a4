import type { GameOracle } from '../game/game.ts'
import { type Atom, forEachComponent, type Profile } from '../profile/profile.ts'
import { dot } from '../vectors.ts'

/** A profile as one player faces it. Values leave out the player's offset. */
export interface Ledger {
  /** By component: the player's own atoms. */
  atoms: Atom[][]
  /** By component: the utility of each sequence against the others' play there, times the component's weight. */
  utilities: Float64Array[]
  /** The value of obeying. */
  obeyed: number
}

/** One move of a pure deviation. */
export interface Play {
  /** The sequences known to be recommended. */
  facts: number[]
  sequence: number
  /** The index of the player's previous move, or -1. */
  after: number
}

/** Asks are taken only when they gain more than rounding, so that the deviation shown is no more intricate than it must be. */
export const worthAsking = (askValue: number, playValue: number): boolean =>
  askValue > playValue + 1e-14 * Math.abs(playValue)

/** By player: room for the utilities. Handing the same in again spares the collector, and overwrites the last ledgers. */
export type LedgerSpace = Float64Array[]

export function ledgersOf(game: GameOracle, profile: Profile, players: number[], space: LedgerSpace = []): Ledger[] {
  for (const player of players) {
    const length = profile.components.length * game.players[player].problem.sequenceCount
    if (!(space[player]?.length >= length))
      space[player] = new Float64Array(space[player] ? Math.ceil(1.5 * length) : length)
  }
  const ledgers = players.map((): Ledger => ({ atoms: [], utilities: [], obeyed: 0 }))
  forEachComponent(game, profile, ({ weight, strategies }, plans, component) => {
    players.forEach((player, index) => {
      const { length } = plans[player]
      const utility = space[player].subarray(component * length, (component + 1) * length)
      game.utility(player, plans, utility)
      for (let sequence = 0; sequence < utility.length; sequence++) utility[sequence] *= weight
      ledgers[index].atoms.push(strategies[player])
      ledgers[index].utilities.push(utility)
      ledgers[index].obeyed += dot(utility, plans[player])
    })
  })
  return ledgers
}
