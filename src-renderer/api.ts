// The window's only way to the rest of Mediant.
import {
  type AnswerOf,
  type Bridge,
  type FailureKind,
  type Reply,
  type RequestName,
  type RequestOf,
  REQUESTS,
} from '../src-shared/bridge.ts'

declare global {
  interface Window {
    mediant: Bridge
  }
}

export class BridgeError extends Error {
  readonly kind: FailureKind

  constructor(kind: FailureKind, message: string) {
    super(message)
    this.kind = kind
  }
}

export function unwrap<Answer>(reply: Reply<Answer>): Answer {
  if (!reply.ok) throw new BridgeError(reply.kind, reply.message)
  return reply.answer
}

/** Vue's reactive proxies cannot cross to another process. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain)
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]))
}

export const api = Object.fromEntries(
  (Object.keys(REQUESTS) as RequestName[]).map((name) => [
    name,
    async (request: unknown) => unwrap<unknown>(await window.mediant[name](plain(request) as never)),
  ]),
) as { [Name in RequestName]: (request: RequestOf<Name>) => Promise<AnswerOf<Name>> }
