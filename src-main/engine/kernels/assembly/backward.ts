// The backward pass: values every decision under the policy, updates its regrets, and sets the next policy.
// A row whose knowledge was impossible this round has value zero, and keeps its regrets and its policy.
import { sumAnswers } from './answers'
import { Learner } from './layout'
import {
  addTo,
  broadcast,
  clear,
  doubleAt,
  exponential,
  intAt,
  lanes,
  linesToTile,
  multiplyAdd,
  offsetAt,
  tileToLines,
  VECTOR,
  zero,
} from './vector'

/** Regret matching: stores the new regret, and returns the edge's weight in the next policy. */
function matchRegret<T>(regretAt: usize, gain: v128, floor: v128, prediction: v128): v128 {
  const regret = v128.pmax<T>(v128.add<T>(v128.load(regretAt), gain), floor)
  v128.store(regretAt, regret)
  return v128.pmax<T>(multiplyAdd<T>(regret, prediction, gain), zero())
}

/** Multiplicative weights. The floor lets an edge recover after its weight would have underflowed. */
function multiplyWeight<T>(policy: v128, gain: v128, rate: v128): v128 {
  return v128.pmax<T>(v128.mul<T>(policy, exponential<T>(v128.mul<T>(rate, gain))), broadcast<T>(1e-12))
}

function isLive<T>(learner: Learner, row: i32): bool {
  return load<T>(learner.playedMoment + <usize>row * sizeof<T>()) > 0
}

/** Fills `line` with what a row's asks add to the value of each of its decisions. */
function expectAsks<T>(learner: Learner, row: i32, line: usize, answers: usize): void {
  const lineBytes = learner.lineBytes
  clear(line, lineBytes)
  if (!isLive<T>(learner, row)) return
  for (let ask = intAt(learner.askStart, row); ask < intAt(learner.askStart, row + 1); ask++) {
    sumAnswers<T>(learner, ask, learner.decisions, answers)
    const policy = learner.askPolicy + <usize>ask * lineBytes
    for (let at: usize = 0; at < lineBytes; at += VECTOR) {
      v128.store(line + at, multiplyAdd<T>(v128.load(line + at), v128.load(policy + at), v128.load(answers + at)))
    }
  }
}

/** Bottom-up over the tree. `worth` turns from utilities into new weights, and `values` from asks' shares into values. */
function updatePlays<T>(learner: Learner, tile: i32, worth: usize, values: usize, totals: usize): void {
  const tileBytes = <usize>learner.sequenceCount * VECTOR
  const regret = learner.regret + <usize>tile * tileBytes
  const policy = learner.policy + <usize>tile * tileBytes
  const parent = learner.parent
  const first = learner.first
  const floor = broadcast<T>(doubleAt(learner.rule, 0))
  const prediction = broadcast<T>(doubleAt(learner.rule, 1))
  const rate = doubleAt(learner.rule, 2)

  let end = tileBytes
  for (let infoset = learner.infosetCount - 1; infoset >= 0; infoset--) {
    const start = offsetAt(first, infoset)
    let value = v128.load(values + <usize>infoset * VECTOR)
    for (let at = start; at < end; at += VECTOR) {
      value = multiplyAdd<T>(value, v128.load(policy + at), v128.load(worth + at))
    }
    v128.store(values + <usize>infoset * VECTOR, value)
    addTo<T>(worth + offsetAt(parent, infoset), value)

    let total = zero()
    for (let at = start; at < end; at += VECTOR) {
      const gain = v128.sub<T>(v128.load(worth + at), value)
      const weight =
        rate > 0
          ? multiplyWeight<T>(v128.load(policy + at), gain, broadcast<T>(rate))
          : matchRegret<T>(regret + at, gain, floor, prediction)
      v128.store(worth + at, weight)
      total = v128.add<T>(total, weight)
    }
    v128.store(totals + <usize>infoset * VECTOR, total)
    end = start
  }
}

/** One over a total of weights, or zero where the total is too small to divide by. */
function inverseOf<T>(total: v128): v128 {
  return v128.and(v128.div<T>(broadcast<T>(1), total), v128.gt<T>(total, broadcast<T>(1e-30)))
}

/** Updates a row's asks. `totals` comes with the weights of its plays, and leaves with those of all its edges. */
function updateAsks<T>(learner: Learner, row: i32, totals: usize, answers: usize): void {
  const firstAsk = intAt(learner.askStart, row)
  const endAsk = intAt(learner.askStart, row + 1)
  if (firstAsk == endAsk || !isLive<T>(learner, row)) return
  const lineBytes = learner.lineBytes
  const values = learner.decisions + <usize>row * lineBytes
  const floor = broadcast<T>(doubleAt(learner.rule, 0))
  const prediction = broadcast<T>(doubleAt(learner.rule, 1))
  const rate = doubleAt(learner.rule, 2)

  for (let ask = firstAsk; ask < endAsk; ask++) {
    sumAnswers<T>(learner, ask, learner.decisions, answers)
    const regret = learner.askRegret + <usize>ask * lineBytes
    const policy = learner.askPolicy + <usize>ask * lineBytes
    for (let at: usize = 0; at < lineBytes; at += VECTOR) {
      const gain = v128.sub<T>(v128.load(answers + at), v128.load(values + at))
      const weight =
        rate > 0
          ? multiplyWeight<T>(v128.load(policy + at), gain, broadcast<T>(rate))
          : matchRegret<T>(regret + at, gain, floor, prediction)
      v128.store(policy + at, weight)
      addTo<T>(totals + at, weight)
    }
  }
  const inverses = answers
  for (let at: usize = 0; at < lineBytes; at += VECTOR) v128.store(inverses + at, inverseOf<T>(v128.load(totals + at)))
  for (let ask = firstAsk; ask < endAsk; ask++) {
    const policy = learner.askPolicy + <usize>ask * lineBytes
    for (let at: usize = 0; at < lineBytes; at += VECTOR) {
      v128.store(policy + at, v128.mul<T>(v128.load(policy + at), v128.load(inverses + at)))
    }
  }
}

/** Scales weights into the policy. A decision with no weight at all plays uniformly, and asks nothing. */
function normalizePlays<T>(learner: Learner, tile: i32, live: v128, weights: usize, totals: usize): void {
  const policy = learner.policy + <usize>tile * <usize>learner.sequenceCount * VECTOR
  const first = learner.first
  let at = VECTOR
  for (let infoset = 0, count = learner.infosetCount; infoset < count; infoset++) {
    const end = offsetAt(first, infoset + 1)
    const inverse = inverseOf<T>(v128.load(totals + <usize>infoset * VECTOR))
    const uniform = v128.splat<T>(<T>(<T>1 / <T>(<i32>((end - at) / VECTOR))))
    const fallback = v128.and(uniform, v128.eq<T>(inverse, zero()))
    for (; at < end; at += VECTOR) {
      const share = multiplyAdd<T>(fallback, v128.load(weights + at), inverse)
      v128.store(policy + at, v128.bitselect(share, v128.load(policy + at), live))
    }
  }
}

export function backward<T>(learner: Learner, firstTile: i32, endTile: i32, thread: i32): void {
  const lineBytes = learner.lineBytes
  const blockBytes = <usize>lanes<T>() * lineBytes
  const sequenceCount = learner.sequenceCount
  const utility = learner.utility
  const values = learner.scratch + <usize>thread * learner.scratchBytes
  const totals = values + blockBytes
  const lines = totals + blockBytes
  const answers = lines + blockBytes
  const worth = answers + lineBytes

  for (let tile = firstTile; tile < endTile; tile++) {
    const row = tile * lanes<T>()
    const decisions = learner.decisions + <usize>row * lineBytes
    const moment = v128.load(learner.playedMoment + <usize>tile * VECTOR)
    if (!v128.any_true(moment)) {
      clear(decisions, blockBytes)
      continue
    }
    for (let sequence = 0; sequence < sequenceCount; sequence++) {
      const paid = v128.load_splat<T>(utility + <usize>sequence * sizeof<T>())
      v128.store(worth + <usize>sequence * VECTOR, v128.mul<T>(moment, paid))
    }

    const hasAsks = intAt(learner.askStart, row) < intAt(learner.askStart, row + lanes<T>())
    if (hasAsks) {
      for (let lane = 0; lane < lanes<T>(); lane++) {
        expectAsks<T>(learner, row + lane, lines + <usize>lane * lineBytes, answers)
      }
      linesToTile<T>(lines, values, lineBytes)
    } else clear(values, blockBytes)

    updatePlays<T>(learner, tile, worth, values, totals)
    tileToLines<T>(values, decisions, lineBytes)

    if (hasAsks) {
      tileToLines<T>(totals, lines, lineBytes)
      for (let lane = 0; lane < lanes<T>(); lane++) {
        updateAsks<T>(learner, row + lane, lines + <usize>lane * lineBytes, answers)
      }
      linesToTile<T>(lines, totals, lineBytes)
    }
    normalizePlays<T>(learner, tile, v128.gt<T>(moment, zero()), worth, totals)
  }
}
