import type { Delta, Rule } from '../../../src-shared/settings.ts'
import { ASK, type DeviationGraph } from '../deviations/dag.ts'
import { MomentFinder } from '../deviations/delta.ts'
import type { DecisionProblem } from '../game/decision-problem.ts'
import { addScaled } from '../vectors.ts'
import { type DeviationLearner, type StateArray, termsOf } from './deviation-learner.ts'

export const GRAPH_LEARNER_BYTES_PER_EDGE = 32

/**
 * Counterfactual regret minimization on an explicit graph, in plain 64-bit code. It serves the sparse concepts,
 * whose rows are too ragged for vectors, and it is the plain version that the tests hold the kernels against.
 */
export class GraphLearner implements DeviationLearner {
  private readonly graph: DeviationGraph
  private readonly delta: Delta
  private readonly rule: Rule
  private readonly finder: MomentFinder
  private readonly regret: Float64Array
  private readonly policy: Float64Array
  /** By edge: its flow on the way forward, and its value on the way back. */
  private readonly edges: Float64Array
  /** The same by decision. */
  private readonly decisions: Float64Array
  private readonly moment: Float64Array
  private readonly momentSum: Float64Array

  constructor(problem: DecisionProblem, graph: DeviationGraph, delta: Delta, rule: Rule) {
    this.graph = graph
    this.delta = delta
    this.rule = rule
    this.finder = new MomentFinder(problem, graph.knowledge)
    this.regret = new Float64Array(graph.edgeSequence.length)
    this.policy = new Float64Array(graph.edgeSequence.length)
    this.edges = new Float64Array(graph.edgeSequence.length)
    this.decisions = new Float64Array(graph.edgeStart.length - 1)
    this.moment = new Float64Array(graph.knowledge.from.length)
    this.momentSum = new Float64Array(graph.knowledge.from.length)
    for (let decision = 0; decision < this.decisions.length; decision++) {
      this.playUniformly(graph.edgeStart[decision], graph.edgeStart[decision + 1])
    }
  }

  prepare(): void {
    const { edgeStart, childStart, child } = this.graph
    const { policy, edges: flow, decisions: mass } = this
    mass.fill(0)
    mass[0] = 1
    for (let decision = 0, edge = 0; decision < mass.length; decision++) {
      for (; edge < edgeStart[decision + 1]; edge++) {
        const amount = (flow[edge] = mass[decision] * policy[edge])
        if (amount > 0)
          for (let link = childStart[edge]; link < childStart[edge + 1]; link++) mass[child[link]] += amount
      }
    }
    this.momentSum.fill(0)
  }

  apply(odds: Float64Array, image: Float64Array): void {
    const { edgeSequence, edgeKnowledge } = this.graph
    const { edges: flow, moment } = this
    this.finder.find(this.delta, odds, moment)
    addScaled(this.momentSum, 1, moment)
    image.fill(0)
    for (let edge = 0; edge < flow.length; edge++) {
      const sequence = edgeSequence[edge]
      if (sequence !== ASK) image[sequence] += flow[edge] * moment[edgeKnowledge[edge]]
    }
  }

  observe(utility: Float64Array, iterates: number, round: number): void {
    const { edgeStart, edgeSequence, edgeKnowledge, childStart, child } = this.graph
    const { regret, policy, edges: worth, decisions: values } = this
    const { floor, prediction, rate } = termsOf(this.rule, utility.length, round)
    const moment = iterates === 1 ? this.moment : this.momentSum

    for (let decision = values.length - 1; decision >= 0; decision--) {
      const start = edgeStart[decision]
      const end = edgeStart[decision + 1]
      const chance = moment[edgeKnowledge[start]] / iterates
      values[decision] = 0
      if (chance === 0) continue
      let value = 0
      for (let edge = start; edge < end; edge++) {
        let total = edgeSequence[edge] === ASK ? 0 : chance * utility[edgeSequence[edge]]
        for (let link = childStart[edge]; link < childStart[edge + 1]; link++) total += values[child[link]]
        worth[edge] = total
        value += policy[edge] * total
      }
      values[decision] = value

      let total = 0
      for (let edge = start; edge < end; edge++) {
        const gain = worth[edge] - value
        if (rate > 0) policy[edge] = Math.max(1e-12, policy[edge] * Math.exp(Math.max(-8, Math.min(8, rate * gain))))
        else {
          regret[edge] = Math.max(floor, regret[edge] + gain)
          policy[edge] = Math.max(0, regret[edge] + prediction * gain)
        }
        total += policy[edge]
      }
      if (total > 1e-30) for (let edge = start; edge < end; edge++) policy[edge] /= total
      else this.playUniformly(start, end)
    }
  }

  state(): StateArray[] {
    return [this.regret, this.policy]
  }

  restore([regret, policy]: StateArray[]): void {
    this.regret.set(regret)
    this.policy.set(policy)
  }

  /** Plays come before asks. Regret matching asks only if it must; multiplicative weights cannot start from zero. */
  private playUniformly(start: number, end: number): void {
    let firstAsk = start
    while (firstAsk < end && this.graph.edgeSequence[firstAsk] !== ASK) firstAsk++
    const askShare = firstAsk === start ? 1 : firstAsk < end && this.rule === 'mwu' ? 0.5 : 0
    for (let edge = start; edge < end; edge++) {
      this.policy[edge] = edge < firstAsk ? (1 - askShare) / (firstAsk - start) : askShare / (end - firstAsk)
    }
  }
}
