import type { DecisionProblem } from '../game/decision-problem.ts'
import { ASK, type DenseDeviations, type DeviationGraph, type Knowledge, type RowCounts, type RowDag } from './dag.ts'
import { IntList } from './int-list.ts'

/** Takes decisions in order, each followed by its edges, and each edge by its children. */
export class GraphBuilder {
  private readonly edgeStart = new IntList()
  private readonly edgeSequence = new IntList()
  private readonly edgeKnowledge = new IntList()
  private readonly childStart = new IntList()
  private readonly children = new IntList()

  decision(): void {
    this.edgeStart.push(this.edgeSequence.length)
  }

  edge(knowledge: number, sequence: number): void {
    this.edgeKnowledge.push(knowledge)
    this.edgeSequence.push(sequence)
    this.childStart.push(this.children.length)
  }

  child(decision: number): void {
    this.children.push(decision)
  }

  finish(knowledge: Knowledge): DeviationGraph {
    this.edgeStart.push(this.edgeSequence.length)
    this.childStart.push(this.children.length)
    return {
      knowledge,
      edgeStart: this.edgeStart.toArray(),
      edgeSequence: this.edgeSequence.toArray(),
      edgeKnowledge: this.edgeKnowledge.toArray(),
      childStart: this.childStart.toArray(),
      child: this.children.toArray(),
    }
  }
}

/** Spells out a dense DAG. Decisions are numbered by row (padding left out) and then infoset, from 1. */
function graphOfRows({ infosetCount, first, children }: DecisionProblem, dag: RowDag): DeviationGraph {
  const { rowKnowledge, levelStart, askStart, answerStart, answerRow } = dag
  let realRows = 0
  const firstDecision = rowKnowledge.map((knowledge) => (knowledge < 0 ? -1 : 1 + infosetCount * realRows++))
  const graph = new GraphBuilder()

  graph.decision()
  graph.edge(0, 0)
  for (let row = 0; row < levelStart[1]; row++) {
    if (rowKnowledge[row] >= 0) for (const infoset of children[0]) graph.child(firstDecision[row] + infoset)
  }
  rowKnowledge.forEach((knowledge, row) => {
    if (knowledge < 0) return
    for (let infoset = 0; infoset < infosetCount; infoset++) {
      graph.decision()
      for (let sequence = first[infoset]; sequence < first[infoset + 1]; sequence++) {
        graph.edge(knowledge, sequence)
        for (const next of children[sequence]) graph.child(firstDecision[row] + next)
      }
      for (let ask = askStart[row]; ask < askStart[row + 1]; ask++) {
        graph.edge(knowledge, ASK)
        for (let answer = answerStart[ask]; answer < answerStart[ask + 1]; answer++) {
          graph.child(firstDecision[answerRow[answer]] + infoset)
        }
      }
    }
  })
  return graph.finish(dag.knowledge)
}

export function denseDeviations(
  problem: DecisionProblem,
  counts: RowCounts,
  linear: boolean,
  build: () => RowDag,
): DenseDeviations {
  let dag: RowDag | undefined
  const rows = (): RowDag => (dag ??= build())
  const edges = counts.rows * problem.sequenceCount + counts.asks * problem.infosetCount
  return { layout: 'rows', counts, edges, linear, rows, graph: () => graphOfRows(problem, rows()) }
}
