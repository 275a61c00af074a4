// The regret rules, on one vector of edges.
import { broadcast, exponential, multiplyAdd, zero } from './vector'

/** Regret matching: stores the new regret, and returns the edge's weight in the next policy. */
export function matchRegret<T>(regretAt: usize, gain: v128, floor: v128, prediction: v128): v128 {
  const regret = v128.pmax<T>(v128.add<T>(v128.load(regretAt), gain), floor)
  v128.store(regretAt, regret)
  return v128.pmax<T>(multiplyAdd<T>(regret, prediction, gain), zero())
}

/** Multiplicative weights. The floor lets an edge recover after its weight would have underflowed. */
export function multiplyWeight<T>(policy: v128, gain: v128, rate: f64): v128 {
  const factor = exponential<T>(v128.mul<T>(broadcast<T>(rate), gain))
  return v128.pmax<T>(v128.mul<T>(policy, factor), broadcast<T>(1e-12))
}

/** A total of weights below this is too small to divide by, and counts as none. */
export const NO_WEIGHT: f64 = 1e-30
