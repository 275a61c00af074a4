import type { DecisionProblem } from '../game/decision-problem.ts'
import { roundUp, sum } from '../vectors.ts'
import { factsOf, type RowDag, TILE_ROWS } from './dag.ts'
import { IntList } from './int-list.ts'

export interface Restriction {
  dag: RowDag
  /** By row and by ask of the part: its number in the whole DAG; -1 for padding. */
  rows: Int32Array
  asks: Int32Array
}

/** The part of a mediators' DAG that the deviator can reach by the `allowed` asks. */
export function restrict(whole: RowDag, allowed: Int32Array): Restriction {
  // An answer's facts are the row's and one more, which is therefore the difference of their sums.
  const factSum = (row: number): number => sum(factsOf(whole.knowledge, whole.rowKnowledge[row]))
  const [from, via, rowKnowledge, levelStart] = [new IntList(), new IntList(), new IntList(), new IntList(0)]
  const [askStart, answerStart, answerRow] = [new IntList(0), new IntList(0), new IntList()]
  const [rows, asks] = [new IntList(), new IntList()]

  let level = new Map([[0, { index: 0, from: 0, via: 0 }]])
  while (level.size > 0) {
    const next: typeof level = new Map()
    const nextStart = rows.length + roundUp(level.size, TILE_ROWS)
    for (const [row, link] of level) {
      const set = from.length
      from.push(link.from)
      via.push(link.via)
      rows.push(row)
      rowKnowledge.push(set)
      for (let ask = whole.askStart[row]; ask < whole.askStart[row + 1]; ask++) {
        if (!allowed[ask]) continue
        asks.push(ask)
        for (const answer of whole.answerRow.subarray(whole.answerStart[ask], whole.answerStart[ask + 1])) {
          const reached = next.get(answer) ?? { index: next.size, from: set, via: factSum(answer) - factSum(row) }
          next.set(answer, reached)
          answerRow.push(nextStart + reached.index)
        }
        answerStart.push(answerRow.length)
      }
      askStart.push(asks.length)
    }
    while (rows.length < nextStart) {
      rows.push(-1)
      rowKnowledge.push(-1)
      askStart.push(asks.length)
    }
    levelStart.push(nextStart)
    level = next
  }

  const dag: RowDag = {
    knowledge: { from: from.toArray(), via: via.toArray() },
    rowKnowledge: rowKnowledge.toArray(),
    levelStart: levelStart.toArray(),
    askStart: askStart.toArray(),
    answerStart: answerStart.toArray(),
    answerRow: answerRow.toArray(),
  }
  return { dag, rows: rows.toArray(), asks: asks.toArray() }
}

/** By ask: 1 for those that one mediator can make, which lead from a single path to a longer one. */
export function singlePathAsks({ parent, owner }: DecisionProblem, dag: RowDag): Int32Array {
  const { from, via } = dag.knowledge
  const isPath = new Uint8Array(from.length)
  isPath[0] = 1
  for (let set = 1; set < from.length; set++)
    isPath[set] = Number(isPath[from[set]] && parent[owner[via[set]]] === via[from[set]])
  return dag.answerStart.slice(0, -1).map((answer) => isPath[dag.rowKnowledge[dag.answerRow[answer]]])
}
