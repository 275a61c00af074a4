// Sheriff: the smuggler loads illegal items in secret, and the two haggle over a bribe. Only the last round binds.
import { plural } from '../../../src-shared/format.ts'
import { add, fromNumber, multiply, negate } from '../game/exact.ts'
import { growTree, type Position } from '../game/grow-tree.ts'
import { indices } from '../vectors.ts'
import { after, amount, integer, numbered, type Family, type Values } from './family.ts'

const ANSWERS = ['pass', 'inspect']

function settle(values: Values, load: number, bribe: number, inspects: boolean): Position {
  const forLoad = (each: number): string => multiply(String(load), fromNumber(each))
  if (!inspects) return { payoffs: [add(forLoad(values.itemValue), String(-bribe)), String(bribe)] }
  const fine = load > 0 ? forLoad(values.itemPenalty) : fromNumber(-values.sheriffPenalty)
  return { payoffs: [negate(fine), fine] }
}

export const sheriff: Family = {
  name: 'sheriff',
  title: 'Sheriff',
  summary: 'A smuggler offers bribes, and a sheriff decides whether to inspect the cargo.',
  parameters: [
    integer('items', 'Most illegal items', 3, 1, 1000),
    integer('maxBribe', 'Largest bribe', 2, 0, 1000),
    integer('rounds', 'Rounds of bargaining', 1, 1, 20),
    amount('itemValue', 'Value of a smuggled item', 5),
    amount('itemPenalty', 'Fine for an item found', 1),
    amount('sheriffPenalty', 'Fine for inspecting a clean cargo', 1),
  ],
  size({ items, maxBribe, rounds }) {
    const byLoad = indices(rounds).reduce((below) => 1 + (maxBribe + 1) * (1 + 2 * below), 1)
    return { unit: 'nodes', count: 1 + (items + 1) * byLoad }
  },
  generate(values) {
    const { items, maxBribe, rounds } = values
    const loads = indices(items + 1).map((load) => plural(load, 'item'))
    const bribes = numbered('bribe', maxBribe + 1, 0)
    const offer = (load: number, seen: string[]): Position => ({
      player: 0,
      knows: after(loads[load], seen),
      actions: bribes,
      next: (bribe) => answer(load, bribe, [...seen, bribes[bribe]]),
    })
    const answer = (load: number, bribe: number, seen: string[]): Position => ({
      player: 1,
      knows: `After ${seen.join(', ')}`,
      actions: ANSWERS,
      next: (said) =>
        seen.length + 1 < 2 * rounds ? offer(load, [...seen, ANSWERS[said]]) : settle(values, load, bribe, said === 1),
    })
    const root: Position = { player: 0, knows: 'The cargo', actions: loads, next: (load) => offer(load, []) }
    return growTree(
      `Sheriff, up to ${plural(items, 'item')}, ${plural(rounds, 'round')}`,
      ['Smuggler', 'Sheriff'],
      root,
    )
  },
}
