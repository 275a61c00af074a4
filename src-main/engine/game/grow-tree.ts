import type { Exact, TreeGame } from './game.ts'
import { TreeBuilder } from './tree-builder.ts'

interface Branching {
  actions: string[]
  /** Called once for each action, in order, when its subtree is due. */
  next(action: number): Position
}

/** A node that makes its children on demand. A player's nodes are in one infoset when they know the same. */
export type Position =
  { payoffs: Exact[] } | (Branching & { probabilities: Exact[] }) | (Branching & { player: number; knows: string })

export function growTree(title: string, names: string[], root: Position): TreeGame {
  const builder = new TreeBuilder(names)
  const infosets = names.map(() => new Map<string, number>())
  const outcomes = new Map<string, number>()
  const open: { position: Branching; action: number }[] = []
  const visit = (position: Position): void => {
    if ('payoffs' in position) {
      const key = position.payoffs.join()
      const outcome = outcomes.get(key) ?? builder.addOutcome({ label: '', payoffs: position.payoffs })
      outcomes.set(key, outcome)
      return builder.leaf(outcome)
    }
    const { actions } = position
    if ('player' in position) {
      const { player, knows } = position
      const own = infosets[player]
      const infoset = own.get(knows) ?? builder.addInfoset(player, { number: own.size + 1, label: knows, actions })
      own.set(knows, infoset)
      builder.decision(player, infoset)
    } else builder.chance(builder.addChanceMove({ label: '', actions, probabilities: position.probabilities }))
    open.push({ position, action: 0 })
  }
  visit(root)
  for (let top = open.at(-1); top; top = open.at(-1)) {
    if (top.action < top.position.actions.length) visit(top.position.next(top.action++))
    else open.pop()
  }
  return builder.finish(title)
}
