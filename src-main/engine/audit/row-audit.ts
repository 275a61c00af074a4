// The best deviation on a dense DAG, by the kernel in kernels/assembly/audit.ts.
import { factsOf, type RowCounts, type RowDag, TILE_ROWS } from '../deviations/dag.ts'
import { cutIntervals, intervalsFor } from '../deviations/delta.ts'
import type { DecisionProblem } from '../game/decision-problem.ts'
import type { Arena } from '../kernels/arena.ts'
import { AUDITOR_FIELDS, dagBytes, KernelRecord, paddedRows, placeDag } from '../kernels/layout.ts'
import type { Threads } from '../kernels/threads.ts'
import { roundUp, sum } from '../vectors.ts'
import { type Ledger, type Play, worthAsking } from './ledger.ts'

/** Multiplications in one task: enough to dwarf the cost of handing it out. */
const TASK_WORK = 500_000

const lineBytesOf = (problem: DecisionProblem): number => 8 * roundUp(problem.infosetCount, 2)

function scratchBytesOf(problem: DecisionProblem, components: number, atoms: number): number {
  const bytes = 32 * roundUp(problem.sequenceCount, 4) + 5 * lineBytesOf(problem) + 36 * components + 16 * (atoms + 2)
  return roundUp(bytes, 64)
}

/** What a RowAudit takes from its arena. γ's atoms, which need two tables, count twice in `atoms`. */
export function rowAuditBytes(
  problem: DecisionProblem,
  counts: RowCounts,
  { components, atoms, threads }: { components: number; atoms: number; threads: number },
): number {
  const values = counts.asks > 0 ? paddedRows(counts) * lineBytesOf(problem) : 8 * paddedRows(counts)
  const tables = (8 * problem.sequenceCount + 24) * (components + atoms + 4)
  return dagBytes(problem, counts) + values + tables + threads * scratchBytesOf(problem, components, atoms)
}

type AtomTables = Record<'behavioralAtoms' | 'caratheodoryAtoms', number> &
  Record<'odds' | 'low' | 'high' | 'atomWeight', Float64Array> & { atomComponent: Int32Array }

function placeAtoms(arena: Arena, problem: DecisionProblem, ledger: Ledger): AtomTables {
  const { sequenceCount } = problem
  const cutCount = sum(ledger.atoms.map((atoms) => atoms.filter(({ kind }) => kind === 'caratheodory').length))
  const behavioralAtoms = roundUp(sum(ledger.atoms.map((atoms) => atoms.length)) - cutCount, 2)
  const caratheodoryAtoms = roundUp(cutCount, 2)
  const doubles = (length: number): Float64Array => arena.allocate<Float64Array>(Float64Array, length).fill(0)
  const tables: AtomTables = {
    behavioralAtoms,
    caratheodoryAtoms,
    odds: doubles(sequenceCount * behavioralAtoms),
    low: doubles(sequenceCount * caratheodoryAtoms),
    high: doubles(sequenceCount * caratheodoryAtoms),
    atomWeight: doubles(behavioralAtoms + caratheodoryAtoms),
    atomComponent: arena.allocate<Int32Array>(Int32Array, behavioralAtoms + caratheodoryAtoms).fill(0),
  }
  const writeColumn = (table: Float64Array, columns: number, column: number, values: ArrayLike<number>): void => {
    for (let sequence = 0; sequence < sequenceCount; sequence++) table[sequence * columns + column] = values[sequence]
  }

  const intervals = intervalsFor(sequenceCount)
  let [plain, cut] = [0, 0]
  ledger.atoms.forEach((atoms, component) => {
    for (const { kind, odds, weight } of atoms) {
      const column = kind === 'caratheodory' ? behavioralAtoms + cut : plain
      tables.atomComponent[column] = component
      tables.atomWeight[column] = ledger.weights[component] * weight
      if (kind === 'caratheodory') {
        cutIntervals(problem, odds, intervals)
        writeColumn(tables.low, caratheodoryAtoms, cut, intervals.low)
        writeColumn(tables.high, caratheodoryAtoms, cut++, intervals.high)
      } else writeColumn(tables.odds, behavioralAtoms, plain++, odds)
    }
  })
  return tables
}

function placeUtilities(arena: Arena, { sequenceCount }: DecisionProblem, { utilities }: Ledger): Float64Array {
  const panels = arena.allocate<Float64Array>(Float64Array, roundUp(sequenceCount, 4) * utilities.length).fill(0)
  utilities.forEach((utility, component) => {
    for (let sequence = 0; sequence < sequenceCount; sequence++) {
      panels[4 * ((sequence >> 2) * utilities.length + component) + (sequence & 3)] = utility[sequence]
    }
  })
  return panels
}

/** Takes over the arena, and stays valid until the arena is reset. */
export class RowAudit {
  /** Of the best deviation. */
  readonly value: number
  private readonly arena: Arena
  private readonly problem: DecisionProblem
  private readonly dag: RowDag
  private readonly record: KernelRecord<(typeof AUDITOR_FIELDS)[number]>
  private readonly worth: Float64Array
  private readonly entryValues: Float64Array
  /** By level: the address that its line for row 0 would have. */
  private readonly levelLines: number[] = []

  /** With `keepValues`, all levels' values stay for `walk`. Otherwise two buffers take turns. */
  constructor(
    arena: Arena,
    threads: Threads,
    problem: DecisionProblem,
    dag: RowDag,
    ledger: Ledger,
    keepValues: boolean,
  ) {
    this.arena = arena
    this.problem = problem
    this.dag = dag
    const { levelStart } = dag
    const levels = levelStart.length - 1
    const lineBytes = lineBytesOf(problem)
    const componentCount = ledger.utilities.length

    const atoms = placeAtoms(arena, problem, ledger)
    const scratchBytes = scratchBytesOf(problem, componentCount, atoms.atomWeight.length)
    const placed = placeDag(arena, problem, dag, { lineBytes, scratchBytes, threads: threads.count })
    const utility = placeUtilities(arena, problem, ledger)
    this.worth = placed.scratch
    this.entryValues = arena.allocate(Float64Array, levelStart[1])
    const unset = { values: 0, nextValues: 0, entryValues: 0 }
    this.record = new KernelRecord(arena, AUDITOR_FIELDS, { ...placed, ...atoms, componentCount, utility, ...unset })

    const bufferOf = (level: number): number => (keepValues ? level : level % 2)
    const bufferRows = new Array<number>(levels + 1).fill(0)
    for (let level = 1; level < levels; level++) {
      bufferRows[bufferOf(level)] = Math.max(bufferRows[bufferOf(level)], levelStart[level + 1] - levelStart[level])
    }
    const buffers = bufferRows.map((rows) => arena.reserve(rows * lineBytes))
    for (let level = 0; level <= levels; level++) {
      this.levelLines.push(buffers[bufferOf(level)] - levelStart[level] * lineBytes)
    }

    const grain = Math.ceil(TASK_WORK / (TILE_ROWS * problem.sequenceCount * (componentCount + 16)))
    for (let level = levels - 1; level >= 0; level--) {
      this.aimAt(level)
      const [first, end] = [levelStart[level] / TILE_ROWS, levelStart[level + 1] / TILE_ROWS]
      threads.run(arena, 'audit', this.record.address, first, end, grain)
    }
    this.value = sum(this.entryValues)
  }

  /** Follows the best deviation from the top, recomputing only the rows that it enters. Lists its moves and its asks. */
  walk(): { plays: Play[]; asks: Set<number> } {
    const { rowKnowledge, levelStart, answerStart, answerRow, knowledge } = this.dag
    const { children } = this.problem
    const plays: Play[] = []
    const asks = new Set<number>()
    const arrivals = new Map<number, { infoset: number; after: number }[]>()
    for (let row = 0; row < levelStart[1]; row++) {
      if (rowKnowledge[row] >= 0)
        arrivals.set(
          row,
          children[0].map((infoset) => ({ infoset, after: -1 })),
        )
    }

    for (let row = 0, level = 0, loadedTile = -1; row < rowKnowledge.length; row++) {
      if (row === levelStart[level + 1]) level++
      const waiting = arrivals.get(row)
      if (!waiting) continue
      arrivals.delete(row)
      if (loadedTile !== Math.floor(row / TILE_ROWS)) {
        loadedTile = Math.floor(row / TILE_ROWS)
        this.aimAt(level)
        this.arena.kernels.audit(this.record.address, loadedTile, loadedTile + 1, 0)
      }
      const facts = factsOf(knowledge, rowKnowledge[row])
      for (const { infoset, after } of waiting) {
        const { sequence, ask } = this.choose(level, row, infoset)
        if (ask < 0) {
          plays.push({ facts, sequence, after })
          for (const next of children[sequence]) waiting.push({ infoset: next, after: plays.length - 1 })
          continue
        }
        asks.add(ask)
        for (const next of answerRow.subarray(answerStart[ask], answerStart[ask + 1])) {
          if (!arrivals.has(next)) arrivals.set(next, [])
          arrivals.get(next)?.push({ infoset, after })
        }
      }
    }
    return { plays, asks }
  }

  /** The best play at a decision of the loaded tile, and the ask that beats it, or -1. */
  private choose(level: number, row: number, infoset: number): { sequence: number; ask: number } {
    const { first } = this.problem
    const { askStart, answerStart, answerRow } = this.dag
    const worthOf = (sequence: number): number => this.worth[TILE_ROWS * sequence + (row % TILE_ROWS)]
    let sequence = first[infoset]
    for (let other = sequence + 1; other < first[infoset + 1]; other++) {
      if (worthOf(other) > worthOf(sequence)) sequence = other
    }
    let [best, bestAsk] = [worthOf(sequence), -1]
    const column = this.levelLines[level + 1] + 8 * infoset
    for (let ask = askStart[row]; ask < askStart[row + 1]; ask++) {
      let value = 0
      for (let answer = answerStart[ask]; answer < answerStart[ask + 1]; answer++) {
        value += this.arena.view(Float64Array, column + answerRow[answer] * lineBytesOf(this.problem), 1)[0]
      }
      if (worthAsking(value, best)) [best, bestAsk] = [value, ask]
    }
    return { sequence, ask: bestAsk }
  }

  private aimAt(level: number): void {
    this.record.set('values', this.levelLines[level])
    this.record.set('nextValues', this.levelLines[level + 1])
    this.record.set('entryValues', level === 0 ? this.entryValues : 0)
  }
}
