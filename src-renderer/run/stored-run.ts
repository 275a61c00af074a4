import type { RunDetail } from '../../src-shared/library.ts'
import type { RunRecord } from '../../src-shared/run.ts'

/** A run that has a profile to ask about. */
export interface StoredRun extends RunDetail {
  record: RunRecord
}
