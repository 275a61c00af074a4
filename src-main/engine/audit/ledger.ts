import type { GameOracle } from '../game/game.ts'
import { type Atom, forEachComponent, type Profile } from '../profile/profile.ts'
import { dot, sum } from '../vectors.ts'

/** A profile as one player faces it. Values leave out the player's offset. */
export interface Ledger {
  /** By component. */
  weights: number[]
  /** By component: the player's own atoms. */
  atoms: Atom[][]
  /** By component: the utility of each sequence against the others' play there. */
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

interface Entry {
  /** By player. */
  utilities: Float64Array[]
  obeyed: number[]
}

/** Keeps what the game pays in each component. Components never change, so a later audit need not ask the game again. */
export class Bookkeeper {
  private readonly game: GameOracle
  private readonly entries = new WeakMap<Atom[][], Entry>()

  constructor(game: GameOracle) {
    this.game = game
  }

  /** By player. */
  ledgersOf({ components }: Profile): Ledger[] {
    const { game } = this
    const unknown = components.filter(({ strategies }) => !this.entries.has(strategies))
    const length = sum(game.players.map(({ problem }) => problem.sequenceCount))
    forEachComponent(game, { components: unknown }, ({ strategies }, plans) => {
      const all = new Float64Array(length)
      let end = 0
      const utilities = plans.map((plan) => all.subarray(end, (end += plan.length)))
      utilities.forEach((utility, player) => game.utility(player, plans, utility))
      this.entries.set(strategies, {
        utilities,
        obeyed: utilities.map((utility, player) => dot(utility, plans[player])),
      })
    })

    const weights = components.map(({ weight }) => weight)
    const entries = components.flatMap(({ strategies }) => this.entries.get(strategies) ?? [])
    return game.players.map((_, player) => ({
      weights,
      atoms: components.map(({ strategies }) => strategies[player]),
      utilities: entries.map(({ utilities }) => utilities[player]),
      obeyed: sum(entries.map(({ obeyed }, component) => weights[component] * obeyed[player])),
    }))
  }
}
