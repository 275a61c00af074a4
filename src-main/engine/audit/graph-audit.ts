// The best deviation on an explicit graph: what each edge collects over the whole profile, then one pass of maxima.
import { ASK, type DeviationGraph, factsOf } from '../deviations/dag.ts'
import { MomentFinder } from '../deviations/delta.ts'
import type { DecisionProblem } from '../game/decision-problem.ts'
import { addScaled } from '../vectors.ts'
import { type Ledger, type Play, worthAsking } from './ledger.ts'

export interface GraphSolution {
  /** By decision. Entry 0 is the value of the best deviation. */
  values: Float64Array
  /** By decision. */
  bestEdge: Int32Array
}

function edgePayoffs(
  problem: DecisionProblem,
  graph: DeviationGraph,
  { weights, atoms, utilities }: Ledger,
): Float64Array {
  const { knowledge, edgeSequence, edgeKnowledge } = graph
  const finder = new MomentFinder(problem, knowledge)
  const atomMoment = new Float64Array(knowledge.from.length)
  const moment = new Float64Array(knowledge.from.length)
  const payoffs = new Float64Array(edgeSequence.length)
  utilities.forEach((utility, component) => {
    moment.fill(0)
    for (const { kind, odds, weight } of atoms[component]) {
      finder.find(kind === 'pure' ? 'behavioral' : kind, odds, atomMoment)
      addScaled(moment, weights[component] * weight, atomMoment)
    }
    for (let edge = 0; edge < payoffs.length; edge++) {
      const sequence = edgeSequence[edge]
      if (sequence !== ASK) payoffs[edge] += moment[edgeKnowledge[edge]] * utility[sequence]
    }
  })
  return payoffs
}

/** `payoffs` is by edge. */
export function maximizeOver(graph: DeviationGraph, payoffs: Float64Array): GraphSolution {
  const { edgeStart, edgeSequence, childStart, child } = graph
  const values = new Float64Array(edgeStart.length - 1)
  const bestEdge = new Int32Array(values.length)
  for (let decision = values.length - 1; decision >= 0; decision--) {
    let best = -Infinity
    for (let edge = edgeStart[decision]; edge < edgeStart[decision + 1]; edge++) {
      let value = payoffs[edge]
      for (let link = childStart[edge]; link < childStart[edge + 1]; link++) value += values[child[link]]
      if (best === -Infinity || (edgeSequence[edge] === ASK ? worthAsking(value, best) : value > best)) {
        bestEdge[decision] = edge
      }
      best = Math.max(best, value)
    }
    values[decision] = best
  }
  return { values, bestEdge }
}

export const solveGraph = (problem: DecisionProblem, graph: DeviationGraph, ledger: Ledger): GraphSolution =>
  maximizeOver(graph, edgePayoffs(problem, graph, ledger))

export function graphPlays(graph: DeviationGraph, { bestEdge }: GraphSolution): Play[] {
  const plays: Play[] = []
  const waiting = [{ decision: 0, after: -1 }]
  for (const { decision, after } of waiting) {
    const edge = bestEdge[decision]
    const sequence = graph.edgeSequence[edge]
    if (sequence > 0) plays.push({ facts: factsOf(graph.knowledge, graph.edgeKnowledge[edge]), sequence, after })
    for (let link = graph.childStart[edge]; link < graph.childStart[edge + 1]; link++) {
      waiting.push({ decision: graph.child[link], after: sequence > 0 ? plays.length - 1 : after })
    }
  }
  return plays
}
