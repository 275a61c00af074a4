import { hierarchy, type HierarchyPointNode, tree } from 'd3-hierarchy'
import type { TreeNodeView } from '../../src-shared/views.ts'

export const CHANCE = -1
export const LEAF = -2
export const ROW_HEIGHT = 38
export const LEVEL_WIDTH = 170

/** The tree grows to the right, so d3's `x` is the height on screen, and its `y` the distance across. */
export type PlacedNode = HierarchyPointNode<TreeNodeView>

/** Lays out only what is open. */
export function layOut(nodes: Map<number, TreeNodeView>, open: Set<number>): PlacedNode[] {
  const root = nodes.get(0)
  if (!root) return []
  const childrenOf = ({ id, children }: TreeNodeView): TreeNodeView[] =>
    open.has(id) ? children.flatMap((child) => nodes.get(child) ?? []) : []
  const layout = tree<TreeNodeView>()
    .nodeSize([ROW_HEIGHT, LEVEL_WIDTH])
    .separation((one, other) => (one.parent === other.parent ? 1 : 1.15))
  return layout(hierarchy(root, childrenOf)).descendants()
}

export const shareInfoset = (one: TreeNodeView, other: TreeNodeView): boolean =>
  one.mover >= 0 && one.mover === other.mover && one.infoset === other.infoset

/** The nearest node above or below at the same depth. */
export function neighbour(placed: PlacedNode[], from: PlacedNode, step: 1 | -1): PlacedNode {
  const level = placed.filter(({ depth }) => depth === from.depth)
  return level[level.indexOf(from) + step] ?? from
}
