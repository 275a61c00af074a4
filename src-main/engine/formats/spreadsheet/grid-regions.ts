// Finds the one or two grids in a sheet, among titles, captions and notes.
import { largest } from '../../vectors.ts'
import {
  compact,
  filled,
  folded,
  isPayoff,
  isPlainPair,
  placeOf,
  rowsOf,
  transposed,
  type Block,
  type Cell,
} from './block.ts'

export interface Regions {
  grids: Block[]
  /** Text above the grids, then text below them. */
  titles: string[]
  notes: string[]
}

const hasPayoffs = (row: Cell[]): boolean => row.some(isPayoff)
const textOf = (row: Cell[]): string => filled(row).join(', ')
const gapBefore = ({ rows }: Block, row: number): boolean => rows[row] > rows[row - 1] + 1 && rows[row - 1] >= rows[0]

/** The first row of the grid: its headings if it has any. */
function topOf(block: Block): number {
  const { cells } = block
  const widths = cells.map((row) => filled(row).length)
  const widest = largest(widths)
  const mostPayoffs = largest(cells.map((row) => row.filter(isPayoff).length))
  const isHeadings = (row: number): boolean => !hasPayoffs(cells[row]) && 2 * widths[row] > mostPayoffs
  // Short rows above headings are a preamble even if they hold a number, as `Year, 2024` does.
  const full = widths.indexOf(widest)
  const headings = isHeadings(full) ? full : full - 1
  const afterPreamble = cells.slice(0, Math.max(0, headings)).flat().filter(isPayoff).length === 1
  if (afterPreamble && widths[headings] > 1 && isHeadings(headings) && hasPayoffs(cells[headings + 1] ?? []))
    return headings
  const body = cells.findIndex(hasPayoffs)
  if (body <= 0) return 0
  // What lies between headings and the first payoffs is a row at fault, and must not pass for a title.
  const heads = (row: Cell[]): boolean => cells[body].every((cell, column) => !isPayoff(cell) || row[column] !== '')
  const adjoins = (row: number): boolean => block.rows[body] - block.rows[row] === body - row
  const early = cells.findIndex((row, at) => at < body - 1 && widths[at] > 1 && adjoins(at) && heads(row))
  if (early >= 0) return early
  const headsOneColumn = mostPayoffs === 1 && cells[body - 1][cells[body].findIndex(isPayoff)] !== ''
  // Headings that are numbers leave the corner empty, and what is above them is a caption.
  const numbered = cells[body][0] === '' && (cells[body + 1]?.[0] ?? '') !== '' && widths[body - 1] < widths[body]
  return isHeadings(body - 1) && !numbered && (widths[body - 1] > 1 || headsOneColumn) ? body - 1 : body
}

/** A lone word under the grid is a label whose payoffs are missing. A note is set apart, or is a sentence. */
function bottomOf(block: Block): number {
  const end = block.cells.findLastIndex(hasPayoffs) + 1
  if (end === 0 || end === block.cells.length) return block.cells.length
  const [first, ...others] = filled(block.cells[end]).map(String)
  const isNote = gapBefore(block, end) || /^[#*]|:/.test(first) || (others.length === 0 && first.split(' ').length > 2)
  return isNote ? end : block.cells.length
}

/** Where a second grid starts under the first, or -1. */
function secondGridAt(block: Block): number {
  const { cells } = block
  const body = cells.findIndex(hasPayoffs)
  const last = cells.findLastIndex(hasPayoffs)
  const heading = cells.findIndex((row, at) => at > body && at < last && !hasPayoffs(row))
  if (heading >= 0) return heading
  // With no text between them, the grids are halves whose labels repeat, or that an empty row parts.
  for (const from of new Set([0, body])) {
    const half = (cells.length - from) / 2
    if (half < 2 || !Number.isInteger(half)) continue
    const labels = cells.slice(from).map(([label]) => label)
    const labelled = !labels.slice(0, half).every(isPayoff)
    const repeated = labels.every((label, row) => row < half || folded(label) === folded(labels[row - half]))
    if (labelled && repeated && new Set(labels).size > 1) return from + half
    const gaps = cells.filter((_, row) => row > from && gapBefore(block, row)).length
    const named = labels.some((label) => label !== '' && !isPayoff(label))
    if (gaps === 1 && gapBefore(block, from + half) && !named) return from + half
  }
  return -1
}

/** A column that holds only a player's name, to the left of the labels. */
function withoutMargin(block: Block): Block {
  const sideways = transposed(block)
  const [margin, labels] = sideways.cells
  const isMargin = labels && filled(margin).length === 1 && !hasPayoffs(margin) && block.rows.length > 2
  return isMargin && filled(labels).length > 1 && !labels.slice(1).every(isPayoff)
    ? transposed(rowsOf(sideways, 1))
    : block
}

/** Text to the right of the payoffs is either remarks or, if there are none on the left, the labels. */
function withoutRightText(block: Block, notices: string[]): Block {
  const { cells, columns } = block
  const last = columns.length - 1
  const body = cells.filter(hasPayoffs)
  if (last < 2 || body.length < 2 || cells.some((row) => isPayoff(row[last]))) return block
  const texts = new Set(filled(body.map((row) => row[last])))
  const rotated = <Item>(items: Item[]): Item[] => [items[last], ...items.slice(0, last)]
  const heading = hasPayoffs(cells[0]) ? '' : String(cells[0][last])
  if (/^(remark|note|comment|description)s?$/i.test(heading) || columns[last] > columns[last - 1] + 1) {
    notices.push(`The text to the right of the grid, from ${placeOf(block, 0, last)} down, was ignored.`)
    return compact({ ...block, cells: cells.map((row) => row.slice(0, last)) })
  }
  const labelsRows = texts.size > 1 && body.every((row) => isPayoff(row[0]) && row[last] !== '')
  return labelsRows ? { ...block, cells: cells.map(rotated), columns: rotated(columns) } : block
}

const trimmed = (block: Block): Block => withoutMargin(rowsOf(block, topOf(block)))

const payoffRows = ({ cells }: Block): number => cells.filter(hasPayoffs).length

/** A row of text inside one grid is a fault, which is better named by its cell than as two grids that differ. */
function halves(block: Block): [Block, Block] | undefined {
  const at = secondGridAt(block)
  if (at < 0) return undefined
  const [first, second] = [rowsOf(block, 0, at), rowsOf(block, at)]
  const headings = new Set(filled(block.cells[0]).map(folded))
  const setApart = gapBefore(block, at) || block.cells[at].some((label) => headings.has(folded(label)))
  return setApart || (payoffRows(first) > 1 && payoffRows(first) === payoffRows(second)) ? [first, second] : undefined
}

export function findGrids(sheet: Block, notices: string[]): Regions {
  const [top, bottom] = [topOf(sheet), bottomOf(sheet)]
  const block = withoutRightText(withoutMargin(rowsOf(sheet, top, bottom)), notices)
  // A grid of pairs already pays both players, so no gap or caption starts another.
  const ofPairs = block.cells.some((row) => row.some(isPlainPair))
  const pair = ofPairs ? undefined : (halves(block) ?? halves(transposed(block))?.map(transposed))
  return {
    grids: pair ? pair.map(trimmed) : [block],
    titles: sheet.cells.slice(0, top).map(textOf),
    notes: sheet.cells.slice(bottom).map(textOf),
  }
}
