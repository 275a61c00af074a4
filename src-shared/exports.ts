import { z } from 'zod'

/** Excel's sheet has 1,048,576 rows. */
export const MOST_ROWS = 1_000_000
export const LARGEST_SEED = 2 ** 31 - 1

export const TABLE_EXPORTS = ['joint-csv', 'strategies-csv', 'outcomes-csv', 'samples-csv'] as const

export const exportRequestSchema = z.strictObject({
  as: z.enum(['profile', 'profile-gz', ...TABLE_EXPORTS, 'html']),
  samples: z.int().min(1).max(MOST_ROWS).default(1000),
  seed: z.int().min(0).max(LARGEST_SEED).default(1),
})
export type ExportRequest = z.infer<typeof exportRequestSchema>
export type ExportKind = ExportRequest['as']
