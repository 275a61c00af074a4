// The paper's Algorithm 1, for all players at once. Alternating updates would not give a correlated equilibrium.
import { spreadOf } from '../game/strategy.ts'
import { type DeviationLearner, roundWeight } from './deviation-learner.ts'
import { FixedPoint, type StepLimit } from './fixed-point.ts'
import type { MethodContext, MethodState } from './method.ts'
import { Recorder } from './recorder.ts'

export class SelfPlay {
  readonly recorder: Recorder
  learners: DeviationLearner[]
  private readonly context: MethodContext
  private readonly points: FixedPoint[]
  private readonly plans: Float64Array[]
  private readonly utilities: Float64Array[]
  /** By player: see `termsOf`. */
  private readonly clocks: Float64Array

  constructor(context: MethodContext, learners: DeviationLearner[], saved?: MethodState) {
    const { game, settings } = context
    this.context = context
    this.learners = learners
    this.recorder = new Recorder(game, settings.delta, saved && [...saved.components])
    this.points = game.players.map(({ problem }) => new FixedPoint(problem))
    this.plans = this.points.map(({ mean }) => mean)
    this.utilities = this.plans.map(({ length }) => new Float64Array(length))
    this.clocks = new Float64Array(learners.length)
    saved?.arrays.forEach(([start, clock, ...rest], player) => {
      this.clocks[player] = clock[0]
      this.points[player].start.set(start)
      learners[player].restore(rest)
    })
  }

  round(round: number, limit: StepLimit, profileBytes: number): void {
    const { threads } = this.context.setup
    const { length } = this.learners
    for (let first = 0; first < length; first += threads.width) {
      this.findFixedPoints(first, Math.min(length, first + threads.width), limit)
    }
    for (let first = 0; first < length; first += threads.width) {
      threads.together(first, Math.min(length, first + threads.width), (player) => this.learn(player))
    }
    const played = this.points.map((point) => point.played)
    this.recorder.add(roundWeight(this.context.settings.rule, round), played, profileBytes)
  }

  state(): MethodState {
    const arrays = this.learners.map((learner, player) => [
      this.points[player].start,
      this.clocks.subarray(player, player + 1),
      ...learner.state(),
    ])
    return { components: this.recorder.components, arrays }
  }

  private findFixedPoints(first: number, end: number, limit: StepLimit): void {
    const { learners, points } = this
    const { threads } = this.context.setup
    threads.together(first, end, (player) => {
      learners[player].prepare()
      points[player].begin()
    })
    for (let searching = end - first; searching > 0;) {
      threads.together(first, end, (player) => points[player].isFound || learners[player].apply(points[player].start))
      for (let player = first; player < end; player++) {
        if (points[player].isFound) continue
        learners[player].readImage(points[player].image)
        points[player].advance(limit)
        searching -= Number(points[player].isFound)
      }
    }
  }

  private learn(player: number): void {
    const { game, settings } = this.context
    const utility = this.utilities[player]
    game.utility(player, this.plans, utility)
    // On a scale of one, payoffs of any size fit 32 bits, and the rules' constants mean the same in every game.
    const range = game.players[player].highest - game.players[player].lowest || 1
    for (let sequence = 0; sequence < utility.length; sequence++) utility[sequence] /= range
    if (settings.rule === 'mwu') this.clocks[player] += spreadOf(game.players[player].problem, utility) ** 2
    this.learners[player].observe(utility, this.points[player].playedCount, this.clocks[player])
  }
}
