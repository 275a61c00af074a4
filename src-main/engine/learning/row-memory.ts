// The arrays of a dense learner: how much room they take, and how they are laid into an arena.
import type { RowCounts, RowDag } from '../deviations/dag.ts'
import type { DecisionProblem } from '../game/decision-problem.ts'
import type { Arena, ArrayType, Precision } from '../kernels/arena.ts'
import { dagBytes, paddedRows, placeDag } from '../kernels/layout.ts'
import { roundUp } from '../vectors.ts'

export type Numbers = Float32Array | Float64Array

export const lanesOf = (precision: Precision): number => 128 / precision
export const lineLengthOf = (problem: DecisionProblem): number => roundUp(problem.infosetCount, 4)

/** Vectors in one task of a pass. */
const BLOCK_VECTORS = 4096
const MOST_PARTIAL_IMAGES = 64

/** How tiles are dealt out. It depends on the DAG alone, since the partial images fix the order of the sums. */
function blocksOf(
  problem: DecisionProblem,
  tileCount: number,
): Record<'tileCount' | 'blockTiles' | 'imageCount', number> {
  const blockTiles = Math.ceil(BLOCK_VECTORS / problem.sequenceCount)
  const worthwhile = Math.max(1, Math.min(MOST_PARTIAL_IMAGES, tileCount / Math.max(32, 2 * blockTiles)))
  return { tileCount, blockTiles, imageCount: 2 ** Math.floor(Math.log2(worthwhile)) }
}

function scratchBytesOf(problem: DecisionProblem, precision: Precision): number {
  const lineBytes = (lineLengthOf(problem) * precision) / 8
  return roundUp((3 * lanesOf(precision) + 1) * lineBytes + 16 * (problem.sequenceCount + 1), 64)
}

export function rowLearnerBytes(
  problem: DecisionProblem,
  counts: RowCounts,
  precision: Precision,
  threads: number,
): number {
  const rows = paddedRows(counts)
  const numbers = rows * (3 * problem.sequenceCount + 2) + (rows + 2 * counts.asks) * lineLengthOf(problem)
  const indices = rows + 2 * counts.answers + 4 * counts.knowledge
  const { imageCount } = blocksOf(problem, rows / lanesOf(precision))
  const small = 8 * (imageCount + 4) * problem.sequenceCount + threads * scratchBytesOf(problem, precision)
  return dagBytes(problem, counts) + (numbers * precision) / 8 + 4 * indices + small
}

export const countsOf = (dag: RowDag): RowCounts => ({
  rows: dag.rowKnowledge.length,
  asks: dag.answerStart.length - 1,
  answers: dag.answerRow.length,
  knowledge: dag.knowledge.from.length,
  levels: 0,
})

/** Turns the answers round: for each row, the (row, ask) pairs that lead to it. */
function placeIncoming(arena: Arena, dag: RowDag): Record<'incomingStart' | 'incoming', Int32Array> {
  const { askStart, answerStart, answerRow } = dag
  const rows = dag.rowKnowledge.length
  const incomingStart = arena.allocate<Int32Array>(Int32Array, rows + 1)
  const incoming = arena.allocate<Int32Array>(Int32Array, 2 * answerRow.length)
  for (const row of answerRow) incomingStart[row + 1]++
  for (let row = 0; row < rows; row++) incomingStart[row + 1] += incomingStart[row]
  const next = Int32Array.from(incomingStart)
  for (let row = 0; row < rows; row++) {
    for (let ask = askStart[row]; ask < askStart[row + 1]; ask++) {
      for (let answer = answerStart[ask]; answer < answerStart[ask + 1]; answer++) {
        const link = next[answerRow[answer]]++
        incoming[2 * link] = row
        incoming[2 * link + 1] = ask
      }
    }
  }
  return { incomingStart, incoming }
}

export type RowMemory = ReturnType<typeof placeDag> &
  ReturnType<typeof placeIncoming> &
  ReturnType<typeof blocksOf> &
  Record<'regret' | 'policy' | 'flow' | 'askRegret' | 'askPolicy' | 'decisions', Numbers> &
  Record<'moment' | 'momentSum' | 'utility', Numbers> &
  Record<'odds' | 'low' | 'high' | 'known' | 'images' | 'rule', Float64Array>

/** The arena must be zero where it is free. */
export function placeRows(
  arena: Arena,
  problem: DecisionProblem,
  dag: RowDag,
  precision: Precision,
  threads: number,
): RowMemory {
  const { sequenceCount } = problem
  const { rows, asks, knowledge } = countsOf(dag)
  const line = lineLengthOf(problem)
  const blocks = blocksOf(problem, rows / lanesOf(precision))
  const type: ArrayType<Numbers> = precision === 32 ? Float32Array : Float64Array
  const numbers = (length: number): Numbers => arena.allocate(type, length)
  const doubles = (length: number): Float64Array => arena.allocate(Float64Array, length)
  const space = { lineBytes: (line * precision) / 8, scratchBytes: scratchBytesOf(problem, precision), threads }
  return {
    ...placeDag(arena, problem, dag, space),
    ...placeIncoming(arena, dag),
    ...blocks,
    regret: numbers(rows * sequenceCount),
    policy: numbers(rows * sequenceCount),
    flow: numbers(rows * sequenceCount),
    askRegret: numbers(asks * line),
    askPolicy: numbers(asks * line),
    decisions: numbers(rows * line),
    moment: numbers(rows),
    momentSum: numbers(rows),
    utility: numbers(sequenceCount + 1),
    odds: doubles(sequenceCount),
    low: doubles(sequenceCount),
    high: doubles(sequenceCount),
    known: doubles(2 * knowledge),
    images: doubles(blocks.imageCount * sequenceCount),
    rule: doubles(3),
  }
}
