// Full swap: any map from the recommended pure strategy to another. No gain from any is Aumann's correlated
// equilibrium of the normal form. With one infoset, learning on this DAG is the algorithm of Blum and Mansour.
import { type DecisionProblem, foldUp } from '../game/decision-problem.ts'
import { sum } from '../vectors.ts'
import { type DenseDeviations, type RowDag, TILE_ROWS } from './dag.ts'
import { denseDeviations } from './graph-builder.ts'
import { IntList } from './int-list.ts'
import { questionsOf } from './questions.ts'

export function swapDeviations(problem: DecisionProblem): DenseDeviations {
  const { worthAsking, mediatorsForAll } = questionsOf(problem)
  // Infosets are folded last to first, so all of the later siblings' prefixes repeat under each strategy of this one.
  const [{ strategies, prefixes }] = foldUp(problem, { strategies: 1, prefixes: 0 }, (later, byAction, infoset) => {
    if (!worthAsking[infoset]) return later
    const here = sum(byAction.map((below) => below.strategies))
    const repeated = later.prefixes && here * later.prefixes
    return {
      strategies: here * later.strategies,
      prefixes: sum(byAction.map((below) => 1 + below.prefixes)) + repeated,
    }
  })
  const counts = { rows: strategies, asks: 0, answers: 0, knowledge: 1 + prefixes, levels: 1 }
  return denseDeviations(problem, counts, mediatorsForAll <= 1, () => buildRows(problem))
}

/** The infosets still to be decided, shared between the strategies that have a prefix in common. */
type Undecided = { infoset: number; rest: Undecided } | undefined

/** One row for each reduced pure strategy, and no asks. */
function buildRows(problem: DecisionProblem): RowDag {
  const { below } = questionsOf(problem)
  const [from, via, rowKnowledge] = [new IntList(0), new IntList(0), new IntList()]
  const after = (sequence: number, later: Undecided): Undecided =>
    below[sequence].reduceRight<Undecided>((rest, infoset) => ({ infoset, rest }), later)

  const stack = [{ set: 0, undecided: after(0, undefined) }]
  for (let top = stack.pop(); top; top = stack.pop()) {
    if (!top.undecided) {
      rowKnowledge.push(top.set)
      continue
    }
    const { infoset, rest } = top.undecided
    for (let sequence = problem.first[infoset + 1] - 1; sequence >= problem.first[infoset]; sequence--) {
      stack.push({ set: from.length, undecided: after(sequence, rest) })
      from.push(top.set)
      via.push(sequence)
    }
  }
  while (rowKnowledge.length % TILE_ROWS) rowKnowledge.push(-1)

  return {
    knowledge: { from: from.toArray(), via: via.toArray() },
    rowKnowledge: rowKnowledge.toArray(),
    levelStart: Int32Array.of(0, rowKnowledge.length),
    askStart: new Int32Array(rowKnowledge.length + 1),
    answerStart: Int32Array.of(0),
    answerRow: new Int32Array(0),
  }
}
