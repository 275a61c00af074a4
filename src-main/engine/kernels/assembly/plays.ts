// The plays' part of the backward pass, for all rows of a tile at once.
import { Learner } from './layout'
import { matchRegret, multiplyWeight, NO_WEIGHT } from './rules'
import { addTo, broadcast, doubleAt, multiplyAdd, offsetAt, VECTOR, zero } from './vector'

function setShare<T>(policy: usize, weight: v128, inverse: v128, live: v128): void {
  v128.store(policy, v128.bitselect(v128.mul<T>(weight, inverse), v128.load(policy), live))
}

/** Scales one infoset's weights into the policy. With no weight at all, each action gets one, and asks get none. */
function normalize<T>(policy: usize, weights: usize, bytes: usize, total: v128, live: v128): void {
  const one = broadcast<T>(1)
  const extra = v128.and(v128.le<T>(total, broadcast<T>(NO_WEIGHT)), one)
  const inverse = v128.div<T>(one, multiplyAdd<T>(total, extra, v128.splat<T>(<T>(<i32>(bytes / VECTOR)))))
  setShare<T>(policy, v128.add<T>(v128.load(weights), extra), inverse, live)
  if (bytes == VECTOR) return
  setShare<T>(policy + 16, v128.add<T>(v128.load(weights, 16), extra), inverse, live)
  for (let at: usize = 2 * VECTOR; at < bytes; at += VECTOR) {
    setShare<T>(policy + at, v128.add<T>(v128.load(weights + at), extra), inverse, live)
  }
}

export function normalizePlays<T>(learner: Learner, tile: i32, live: v128, weights: usize, totals: usize): void {
  const policy = learner.policy + <usize>tile * <usize>learner.sequenceCount * VECTOR
  const first = learner.first
  let start = VECTOR
  for (let infoset = 0, count = learner.infosetCount; infoset < count; infoset++) {
    const end = offsetAt(first, infoset + 1)
    const total = v128.load(totals + <usize>infoset * VECTOR)
    inline.always(normalize<T>(policy + start, weights + start, end - start, total, live))
    start = end
  }
}

/** Any number of actions, under any rule. Turns their worth into weights, and returns the infoset's value. */
function updateMany<T>(
  learner: Learner,
  offset: usize,
  worth: usize,
  bytes: usize,
  fromAsks: v128,
  totalAt: usize,
): v128 {
  const regret = learner.regret + offset
  const policy = learner.policy + offset
  const floor = broadcast<T>(doubleAt(learner.rule, 0))
  const prediction = broadcast<T>(doubleAt(learner.rule, 1))
  const rate = doubleAt(learner.rule, 2)
  let value = fromAsks
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    value = multiplyAdd<T>(value, v128.load(policy + at), v128.load(worth + at))
  }
  let total = zero()
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const gain = v128.sub<T>(v128.load(worth + at), value)
    const weight =
      rate > 0
        ? multiplyWeight<T>(v128.load(policy + at), gain, rate)
        : matchRegret<T>(regret + at, gain, floor, prediction)
    v128.store(worth + at, weight)
    total = v128.add<T>(total, weight)
  }
  v128.store(totalAt, total)
  return value
}

/**
 * Bottom-up over the tree: `values` gets each infoset's value, and the regrets are updated. Without asks, so is the
 * policy. With them, `values` comes with their shares, and the weights are left in `worth` and their sums in `totals`.
 */
export function updatePlays<T>(
  learner: Learner,
  tile: i32,
  live: v128,
  hasAsks: bool,
  worth: usize,
  values: usize,
  totals: usize,
): void {
  const offset = <usize>tile * <usize>learner.sequenceCount * VECTOR
  const regrets = learner.regret + offset
  const policies = learner.policy + offset
  const parent = learner.parent
  const first = learner.first
  const floor = broadcast<T>(doubleAt(learner.rule, 0))
  const prediction = broadcast<T>(doubleAt(learner.rule, 1))
  const isMatching = doubleAt(learner.rule, 2) == 0
  const one = broadcast<T>(1)
  const noWeight = broadcast<T>(NO_WEIGHT)

  let end = <usize>learner.sequenceCount * VECTOR
  for (let infoset = learner.infosetCount - 1; infoset >= 0; infoset--) {
    const start = offsetAt(first, infoset)
    const bytes = end - start
    const slot = <usize>infoset * VECTOR
    const own = worth + start
    const policy = policies + start
    const hasThird = bytes == 3 * VECTOR
    let value = hasAsks ? v128.load(values + slot) : zero()
    end = start

    if (!isMatching || (bytes != 2 * VECTOR && !hasThird)) {
      value = updateMany<T>(learner, offset + start, own, bytes, value, totals + slot)
      if (!hasAsks) normalize<T>(policy, own, bytes, v128.load(totals + slot), live)
    } else {
      // The same for two or three actions, kept in registers: loops this short cost more than their work.
      let left = v128.load(own)
      let middle = v128.load(own, 16)
      let right = zero()
      value = multiplyAdd<T>(multiplyAdd<T>(value, v128.load(policy), left), v128.load(policy, 16), middle)
      if (hasThird) {
        right = v128.load(own, 32)
        value = multiplyAdd<T>(value, v128.load(policy, 32), right)
        right = matchRegret<T>(regrets + start + 32, v128.sub<T>(right, value), floor, prediction)
      }
      left = matchRegret<T>(regrets + start, v128.sub<T>(left, value), floor, prediction)
      middle = matchRegret<T>(regrets + start + 16, v128.sub<T>(middle, value), floor, prediction)
      const total = v128.add<T>(v128.add<T>(left, middle), right)

      if (hasAsks) {
        v128.store(own, left)
        v128.store(own, middle, 16)
        if (hasThird) v128.store(own, right, 32)
        v128.store(totals + slot, total)
      } else {
        const extra = v128.and(v128.le<T>(total, noWeight), one)
        const twice = v128.add<T>(extra, extra)
        const inverse = v128.div<T>(one, v128.add<T>(total, hasThird ? v128.add<T>(twice, extra) : twice))
        setShare<T>(policy, v128.add<T>(left, extra), inverse, live)
        setShare<T>(policy + 16, v128.add<T>(middle, extra), inverse, live)
        if (hasThird) setShare<T>(policy + 32, v128.add<T>(right, extra), inverse, live)
      }
    }
    v128.store(values + slot, value)
    addTo<T>(worth + offsetAt(parent, infoset), value)
  }
}
