import type { GameOracle } from '../game/game.ts'
import { type Component, forEachComponent } from '../profile/profile.ts'
import { seededRandom } from '../random.ts'
import { indices } from '../vectors.ts'

const SKETCH_LENGTH = 24

/** Each component's plans, folded into a few numbers that keep distances roughly as they are. */
function sketchesOf(game: GameOracle, components: Component[]): Float64Array {
  const random = seededRandom(1)
  const signs = game.players.map(({ problem }) =>
    new Int8Array(problem.sequenceCount).map(() => (random() < 0.5 ? -1 : 1)),
  )
  const sketches = new Float64Array(components.length * SKETCH_LENGTH)
  forEachComponent(game, { components }, (_, plans, component) => {
    let slot = 0
    plans.forEach((plan, player) => {
      for (let sequence = 1; sequence < plan.length; sequence++) {
        sketches[component * SKETCH_LENGTH + (slot++ % SKETCH_LENGTH)] += signs[player][sequence] * plan[sequence]
      }
    })
  })
  return sketches
}

/** Halves the components along their widest coordinate, again and again, so that those alike end up side by side. */
function orderByLikeness(sketches: Float64Array, group: number[]): number[] {
  if (group.length <= 2) return group
  const spreads = indices(SKETCH_LENGTH).map((slot) => {
    let [total, squares] = [0, 0]
    for (const component of group) {
      const value = sketches[component * SKETCH_LENGTH + slot] - sketches[group[0] * SKETCH_LENGTH + slot]
      total += value
      squares += value * value
    }
    return squares - (total * total) / group.length
  })
  const widest = spreads.indexOf(Math.max(...spreads))
  group.sort((left, right) => sketches[left * SKETCH_LENGTH + widest] - sketches[right * SKETCH_LENGTH + widest])
  const half = group.length >> 1
  return orderByLikeness(sketches, group.slice(0, half)).concat(orderByLikeness(sketches, group.slice(half)))
}

/**
 * Pairs of components that are likely to be alike, the earlier first: neighbours in time, for play that drifts, and
 * neighbours in space, for play that circles and comes back.
 */
export function likelyPairs(game: GameOracle, components: Component[]): [number, number][] {
  const inTime = indices(components.length)
  const inSpace = orderByLikeness(sketchesOf(game, components), [...inTime])
  return [inTime, inSpace].flatMap((order) =>
    order.slice(1).map((one, at): [number, number] => [Math.min(one, order[at]), Math.max(one, order[at])]),
  )
}
