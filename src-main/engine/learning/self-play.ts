// The paper's Algorithm 1, for all players at once. Alternating updates would not give a correlated equilibrium.
import type { SolveSettings } from '../../../src-shared/settings.ts'
import type { GameOracle } from '../game/game.ts'
import { type DeviationLearner, roundWeight } from './deviation-learner.ts'
import { FixedPoint, type StepLimit } from './fixed-point.ts'
import type { MethodState } from './method.ts'
import { Recorder } from './recorder.ts'

export class SelfPlay {
  readonly recorder: Recorder
  learners: DeviationLearner[]
  private readonly game: GameOracle
  private readonly settings: SolveSettings
  private readonly points: FixedPoint[]
  private readonly plans: Float64Array[]
  private readonly utilities: Float64Array[]
  private readonly iterates: Int32Array

  constructor(game: GameOracle, settings: SolveSettings, learners: DeviationLearner[], saved?: MethodState) {
    this.game = game
    this.settings = settings
    this.learners = learners
    this.recorder = new Recorder(game, settings.delta, saved && [...saved.components])
    this.points = game.players.map(({ problem }) => new FixedPoint(problem))
    this.plans = this.points.map(({ mean }) => mean)
    this.utilities = this.plans.map(({ length }) => new Float64Array(length))
    this.iterates = new Int32Array(learners.length)
    saved?.arrays.forEach(([start, ...rest], player) => {
      this.points[player].start.set(start)
      learners[player].restore(rest)
    })
  }

  round(round: number, limit: StepLimit, profileBytes: number): void {
    const { game, learners, points, iterates } = this
    for (let player = 0; player < learners.length; player++) {
      learners[player].prepare()
      iterates[player] = points[player].find(learners[player], limit)
    }
    for (let player = 0; player < learners.length; player++) {
      const utility = this.utilities[player]
      game.utility(player, this.plans, utility)
      // On a scale of one, payoffs of any size fit 32 bits, and the rules' constants mean the same in every game.
      const range = game.players[player].highest - game.players[player].lowest || 1
      for (let sequence = 0; sequence < utility.length; sequence++) utility[sequence] /= range
      learners[player].observe(utility, iterates[player], round)
    }
    this.recorder.add(
      roundWeight(this.settings.rule, round),
      points.map(({ played }) => played),
      profileBytes,
    )
  }

  state(): MethodState {
    const arrays = this.learners.map((learner, player) => [this.points[player].start, ...learner.state()])
    return { components: this.recorder.components, arrays }
  }
}
