import { isActive, type RunDetail } from '../../src-shared/library.ts'
import type { StoredRun } from '../run/stored-run.ts'

/** `position` gives a run its number and colour throughout the comparison. */
export type ComparedRun = StoredRun & { position: number }

export const finishedAmong = (runs: RunDetail[]): ComparedRun[] =>
  runs.flatMap(({ record, ...run }, position) => (record && !isActive(run.state) ? [{ ...run, record, position }] : []))

export const numbered = (name: string, position: number): string => `${position + 1}. ${name}`
