import type { z } from 'zod'
import { InputError } from './errors.ts'

const pathText = (path: PropertyKey[]): string =>
  path.map((step, index) => (typeof step === 'number' ? `[${step}]` : `${index ? '.' : ''}${String(step)}`)).join('')

/** Parses a value, or throws an InputError with the place and the cause of its first fault. */
export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  place: PropertyKey[] = [],
): z.output<Schema> {
  const result = schema.safeParse(value)
  if (result.success) return result.data
  const [{ path, message }] = result.error.issues
  const where = pathText([...place, ...path])
  throw new InputError(where ? `${where}: ${message}` : message)
}
