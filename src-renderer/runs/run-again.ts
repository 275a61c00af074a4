import type { RunEntry } from '../../src-shared/library.ts'
import { isSolve, type OptimizeSettings, type SolveSettings } from '../../src-shared/settings.ts'

/** The settings to start the run again with, if it was computed at all. */
export const repeatable = ({ settings }: RunEntry): SolveSettings | OptimizeSettings | undefined =>
  isSolve(settings) || settings.method === 'optimize' ? settings : undefined
