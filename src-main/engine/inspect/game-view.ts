// The game itself, a piece at a time.
import { InputError } from '../../../src-shared/errors.ts'
import { formatNumber } from '../../../src-shared/format.ts'
import type { PageRequest, TableView, TreeNodeView } from '../../../src-shared/views.ts'
import { toNumber } from '../game/exact.ts'
import { CHANCE, type Exact, type Game, LEAF, type TreeGame } from '../game/game.ts'
import { indices, sum } from '../vectors.ts'
import type { Mixture } from './mixture.ts'
import { namesOf, pageOf } from './names.ts'

const reachCache = new WeakMap<Mixture, Float64Array>()

function nodeReaches({ tree }: TreeGame, mixture: Mixture): Float64Array {
  let reach = reachCache.get(mixture)
  if (reach) return reach
  reachCache.set(mixture, (reach = new Float64Array(tree.nodeCount)))
  const { parent } = mixture.names.treeLinks
  for (let node = tree.nodeCount - 1; node >= 0; node--) {
    if (tree.mover[node] === LEAF) reach[node] = mixture.leafChances[tree.infoset[node]]
    if (node > 0) reach[parent[node]] += reach[node]
  }
  return reach
}

/** The children of `node`, then whole further levels for as long as they all stay within `budget` nodes. */
export function treeNodes(game: Game, node: number, budget: number, mixture?: Mixture): TreeNodeView[] {
  if (game.kind !== 'tree' || node >= game.tree.nodeCount) throw new InputError('The game has no such node.')
  const { mover, infoset, end, label, chanceMoves } = game.tree
  const names = namesOf(game)
  const reach = mixture && nodeReaches(game, mixture)

  const describe = (id: number): TreeNodeView => {
    const parent = names.treeLinks.parent[id]
    const children: number[] = []
    for (let child = id + 1; child < end[id]; child = end[child]) children.push(child)
    let odds = reach && id > 0 && reach[parent] > 0 ? reach[id] / reach[parent] : null
    if (mover[parent] === CHANCE)
      odds = toNumber(chanceMoves[infoset[parent]].probabilities[names.treeLinks.action[id]])
    return {
      id,
      mover: mover[id],
      infoset: infoset[id],
      name: mover[id] >= 0 ? names.infoset({ player: mover[id], infoset: infoset[id] }) : label[id],
      move: names.move(id),
      odds,
      reach: reach?.[id] ?? null,
      payoffs: mover[id] === LEAF ? game.leaves.payoff.map((paid) => paid[infoset[id]]) : undefined,
      children,
      below: end[id] - id - 1,
    }
  }

  const views = [describe(node)]
  for (
    let level = views[0].children;
    level.length > 0 && (views.length === 1 || views.length + level.length <= budget);
  ) {
    const described = level.map(describe)
    for (const view of described) views.push(view)
    level = described.flatMap(({ children }) => children)
  }
  return views
}

/** A decimal if that is exact, and otherwise the fraction. */
function exactText(exact: Exact): string {
  const [, denominator = '1'] = exact.split('/')
  const isShortDecimal = exact.length <= 24 && 10n ** 12n % BigInt(denominator) === 0n
  return isShortDecimal || exact.length > 16 ? formatNumber(toNumber(exact), 15) : exact.replace('-', '−')
}

export interface TableWindow {
  rowPlayer: number
  columnPlayer: number
  /** By player: the action of each of the others. */
  fixed: number[]
  rows: PageRequest
  columns: PageRequest
}

/** For a polymatrix game, the cells hold what the edges between the two players pay them. */
export function tableView(game: Game, { rowPlayer, columnPlayer, fixed, ...window }: TableWindow): TableView {
  if (game.kind === 'tree') throw new InputError('A tree has no payoff table.')
  const names = namesOf(game)
  const actionsOf = (player: number): string[] => names.actions({ player, infoset: 0 })
  const columnNames = rowPlayer === columnPlayer ? ['Payoff'] : actionsOf(columnPlayer)
  const rows = pageOf(indices(actionsOf(rowPlayer).length), window.rows, (row) => row)
  const columns = pageOf(indices(columnNames.length), window.columns, (column) => column)

  const cellAt = (row: number, column: number): string[] => {
    const actionOf = (player: number): number =>
      player === rowPlayer ? row : player === columnPlayer ? column : (fixed[player] ?? 0)
    if (game.kind === 'table') {
      const cell = game.players.reduceRight(
        (index, _, player) => index * actionsOf(player).length + actionOf(player),
        0,
      )
      return game.payoffs.map((payoffs) => exactText(payoffs[cell]))
    }
    const joining = game.edges.filter(({ between }) => between.includes(rowPlayer) && between.includes(columnPlayer))
    return [rowPlayer, columnPlayer].map((player) => {
      const paid = joining.map(({ between: [one, other], payoffs }) => {
        return payoffs[player === one ? 0 : 1][actionOf(one) * actionsOf(other).length + actionOf(other)]
      })
      return formatNumber(sum(paid), 6)
    })
  }
  return {
    rows: { total: rows.total, rows: rows.rows.map((row) => actionsOf(rowPlayer)[row]) },
    columns: { total: columns.total, rows: columns.rows.map((column) => columnNames[column]) },
    cells: rows.rows.map((row) => columns.rows.map((column) => cellAt(row, column))),
  }
}
