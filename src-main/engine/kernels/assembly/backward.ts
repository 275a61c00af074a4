// The backward pass: values every decision under the policy, updates its regrets, and sets the next policy.
// A row whose knowledge was impossible this round has value zero, and keeps its regrets and its policy.
import { expectAsks, updateAsks } from './asks'
import { Learner } from './layout'
import { normalizePlays, updatePlays } from './plays'
import { clear, intAt, lanes, linesToTile, tileToLines, VECTOR, zero } from './vector'

export function backward<T>(learner: Learner, firstTile: i32, endTile: i32, thread: i32): void {
  const lineBytes = learner.lineBytes
  const blockBytes = <usize>lanes<T>() * lineBytes
  const utility = learner.utility
  const values = learner.scratch + <usize>thread * learner.scratchBytes
  const totals = values + blockBytes
  const lines = totals + blockBytes
  const answers = lines + blockBytes
  const worth = answers + lineBytes
  const worthEnd = worth + <usize>learner.sequenceCount * VECTOR

  // The pass over a tile runs backwards, so the tiles do too: then the processor sees one stream, and fetches ahead.
  for (let tile = endTile - 1; tile >= firstTile; tile--) {
    const row = tile * lanes<T>()
    const decisions = learner.decisions + <usize>row * lineBytes
    const moment = v128.load(learner.playedMoment + <usize>tile * VECTOR)
    if (!v128.any_true(moment)) {
      clear(decisions, blockBytes)
      continue
    }
    // Two at a time; both arrays have room for one more.
    for (let at = worth, paid = utility; at < worthEnd; at += 2 * VECTOR, paid += 2 * sizeof<T>()) {
      v128.store(at, v128.mul<T>(moment, v128.load_splat<T>(paid)))
      v128.store(at, v128.mul<T>(moment, v128.load_splat<T>(paid, sizeof<T>())), 16)
    }

    const hasAsks = intAt(learner.askStart, row) < intAt(learner.askStart, row + lanes<T>())
    if (hasAsks) {
      for (let lane = 0; lane < lanes<T>(); lane++) {
        expectAsks<T>(learner, row + lane, lines + <usize>lane * lineBytes, answers)
      }
      linesToTile<T>(lines, values, lineBytes)
    }

    const live = v128.gt<T>(moment, zero())
    updatePlays<T>(learner, tile, live, hasAsks, worth, values, totals)
    tileToLines<T>(values, decisions, lineBytes)

    if (hasAsks) {
      tileToLines<T>(totals, lines, lineBytes)
      for (let lane = 0; lane < lanes<T>(); lane++) {
        updateAsks<T>(learner, row + lane, lines + <usize>lane * lineBytes)
      }
      linesToTile<T>(lines, totals, lineBytes)
      normalizePlays<T>(learner, tile, live, worth, totals)
    }
  }
}
