// When to audit, and how closely to find each fixed point. Both follow from the audits so far and never from the
// clock, so a run gives the same numbers on any machine, with any pauses.
import type { Plan } from './plan.ts'
import type { StepLimit } from './fixed-point.ts'

export interface Schedule {
  nextAudit: number
  /** The least gap × round so far. Divided by the round, it is a gap that keeps shrinking between audits. */
  pace: number
}

export const firstSchedule = (payoffRange: number): Schedule => ({ nextAudit: 1, pace: payoffRange })

/** A fixed point may be off by this share of the current gap. */
const SHARE_OF_GAP = 0.1
/** An audit of a larger DAG costs many rounds, so it is made less often. */
const SMALL_DAG_EDGES = 20_000

export function reschedule(schedule: Schedule, plan: Plan, round: number, gap: number, components: number): Schedule {
  const latest = Math.min(round * (plan.estimate.edges < SMALL_DAG_EDGES ? 1.2 : 1.5), round + 50 + 4 * components)
  // Gaps fall at best about as 1/t², so the target is not expected before this.
  const hoped = plan.target > 0 ? round * Math.sqrt(Math.max(0, gap) / plan.target) : Infinity
  return {
    nextAudit: Math.ceil(Math.max(Math.min(hoped * 1.04, latest), round * 1.02, round + 1)),
    pace: Math.min(schedule.pace, Math.max(gap, plan.target) * round),
  }
}

export function stepLimit({ pace }: Schedule, plan: Plan, payoffRange: number, round: number): StepLimit {
  const gap = Math.max(pace / round, plan.target / 2)
  const rounding = plan.precision === 32 ? 1e-7 : 1e-14
  const tolerance = Math.max((SHARE_OF_GAP * gap) / (payoffRange || 1), rounding)
  // 1/tolerance iterates are always enough, by the paper's bound. The cap grows towards that as the run goes on.
  return { tolerance, steps: Math.min(Math.ceil(1 / tolerance), 32 + Math.floor(Math.sqrt(round))) }
}
