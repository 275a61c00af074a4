import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { writeWhole } from '../files/write-file.ts'

const schema = z.object({
  window: z
    .object({ width: z.int(), height: z.int(), maximized: z.boolean() })
    .catch({ width: 1360, height: 860, maximized: false }),
  recentFiles: z.array(z.string()).catch([]),
  lastFolder: z.string().optional().catch(undefined),
})
type Values = z.infer<typeof schema>

/** Conveniences only. If they cannot be read or written, the app goes on without them. */
export class Preferences {
  values: Values
  private readonly path: string

  constructor(folder: string) {
    this.path = join(folder, 'preferences.json')
    try {
      this.values = schema.parse(JSON.parse(readFileSync(this.path, 'utf8')))
    } catch {
      this.values = schema.parse({})
    }
  }

  update(changes: Partial<Values>): void {
    this.values = { ...this.values, ...changes }
    try {
      writeWhole(this.path, [JSON.stringify(this.values)])
    } catch {
      // They hold for this launch at least.
    }
  }
}
