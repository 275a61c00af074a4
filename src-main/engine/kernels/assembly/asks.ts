// The asks' part of the backward pass, one row at a time and vectorized over its infosets.
import { Learner } from './layout'
import { matchRegret, multiplyWeight, NO_WEIGHT } from './rules'
import { sumAnswers } from './answers'
import { addTo, broadcast, clear, doubleAt, intAt, multiplyAdd, VECTOR } from './vector'

function isLive<T>(learner: Learner, row: i32): bool {
  return load<T>(learner.playedMoment + <usize>row * sizeof<T>()) > 0
}

/** Between the two steps below, asks' values wait in the array that the rule no longer reads: its policy, or regrets. */
function askValues(learner: Learner): usize {
  return doubleAt(learner.rule, 2) > 0 ? learner.askRegret : learner.askPolicy
}

/** Fills `line` with what a row's asks add to the value of each of its decisions. */
export function expectAsks<T>(learner: Learner, row: i32, line: usize, answers: usize): void {
  const lineBytes = learner.lineBytes
  clear(line, lineBytes)
  if (!isLive<T>(learner, row)) return
  for (let ask = intAt(learner.askStart, row); ask < intAt(learner.askStart, row + 1); ask++) {
    sumAnswers<T>(learner, ask, learner.decisions, answers)
    const policy = learner.askPolicy + <usize>ask * lineBytes
    const kept = askValues(learner) + <usize>ask * lineBytes
    for (let at: usize = 0; at < lineBytes; at += VECTOR) {
      const value = v128.load(answers + at)
      v128.store(line + at, multiplyAdd<T>(v128.load(line + at), v128.load(policy + at), value))
      v128.store(kept + at, value)
    }
  }
}

/** Updates a row's asks. `totals` comes with the weights of its plays, and leaves with those of all its edges. */
export function updateAsks<T>(learner: Learner, row: i32, totals: usize): void {
  const lineBytes = learner.lineBytes
  const start = <usize>intAt(learner.askStart, row) * lineBytes
  const end = <usize>intAt(learner.askStart, row + 1) * lineBytes
  if (start == end || !isLive<T>(learner, row)) return
  const values = learner.decisions + <usize>row * lineBytes
  const regret = learner.askRegret
  const policy = learner.askPolicy
  const floor = broadcast<T>(doubleAt(learner.rule, 0))
  const prediction = broadcast<T>(doubleAt(learner.rule, 1))
  const rate = doubleAt(learner.rule, 2)

  for (let line = start; line < end; line += lineBytes) {
    if (rate > 0) {
      for (let at: usize = 0; at < lineBytes; at += VECTOR) {
        const gain = v128.sub<T>(v128.load(regret + line + at), v128.load(values + at))
        const weight = multiplyWeight<T>(v128.load(policy + line + at), gain, rate)
        v128.store(policy + line + at, weight)
        addTo<T>(totals + at, weight)
      }
      continue
    }
    for (let at: usize = 0; at < lineBytes; at += VECTOR) {
      const gain = v128.sub<T>(v128.load(policy + line + at), v128.load(values + at))
      const weight = matchRegret<T>(regret + line + at, gain, floor, prediction)
      v128.store(policy + line + at, weight)
      addTo<T>(totals + at, weight)
    }
  }

  const one = broadcast<T>(1)
  const noWeight = broadcast<T>(NO_WEIGHT)
  for (let at: usize = 0; at < lineBytes; at += VECTOR) {
    const total = v128.load(totals + at)
    const inverse = v128.and(v128.div<T>(one, total), v128.gt<T>(total, noWeight))
    for (let edge = policy + start + at; edge < policy + end; edge += lineBytes) {
      v128.store(edge, v128.mul<T>(v128.load(edge), inverse))
    }
  }
}
