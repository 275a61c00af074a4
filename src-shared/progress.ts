import type { TracePoint } from './results.ts'
import type { SolveSettings } from './settings.ts'

export const largestGap = ({ gaps }: TracePoint): number => gaps.reduce((most, gap) => Math.max(most, gap))

/** A guess at how much of a solve is done, from 0 to 1. Gaps fall about as rounds to the power 1.5. */
export function shareDone(
  { maxRounds = Infinity, maxSeconds = Infinity }: SolveSettings,
  run: { trace: TracePoint[]; rounds: number; seconds: number; target: number },
): number {
  const last = run.trace.at(-1)
  const gap = last ? largestGap(last) : Infinity
  const ofTarget =
    gap <= run.target ? 1 : Math.min(0.99, ((run.target / gap) ** (2 / 3) * run.rounds) / (last?.round ?? 1))
  return Math.min(1, Math.max(ofTarget, run.rounds / maxRounds, run.seconds / maxSeconds))
}
