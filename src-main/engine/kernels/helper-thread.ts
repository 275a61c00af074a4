import type * as WorkerThreads from 'node:worker_threads'
import type { Kernel } from './arena.ts'

/** The words of the board on which a job is posted. Tickets and completions count up for ever, and wrap around. */
export const BOARD = {
  nextTicket: 0,
  lastTicket: 16,
  completed: 32,
  firstTicket: 48,
  arena: 49,
  kernel: 50,
  record: 51,
  first: 52,
  end: 53,
  grain: 54,
  active: 55,
  failed: 56,
  closed: 57,
  /** Changes whenever there is news for sleeping helpers. */
  bell: 64,
  size: 80,
}

export interface HelperData {
  board: Int32Array
  module: WebAssembly.Module
  thread: number
}

/**
 * Takes tasks from the board until it closes. This function is sent to the thread as source text, which works from
 * a bundle or an archive alike; so it may use nothing from outside itself.
 */
export function helperThread(threads: typeof WorkerThreads, at: typeof BOARD): void {
  const { board, module, thread } = threads.workerData as HelperData
  const arenas: Kernel[][] = []
  const SPINS = 20_000

  const kernelsOf = (arena: number): Kernel[] => {
    while (arenas.length <= arena) {
      const received = threads.receiveMessageOnPort(threads.parentPort as WorkerThreads.MessagePort)
      const { exports } = new WebAssembly.Instance(module, { env: { memory: received?.message } })
      arenas.push(Object.values(exports) as Kernel[])
    }
    return arenas[arena]
  }

  for (let idle = 0; ;) {
    const bell = Atomics.load(board, at.bell)
    if (Atomics.load(board, at.closed)) return
    const ticket = Atomics.load(board, at.nextTicket)
    if (((Atomics.load(board, at.lastTicket) - ticket) | 0) <= 0 || thread >= Atomics.load(board, at.active)) {
      // The next level follows within microseconds, which is sooner than a sleeping thread would wake.
      if (++idle > SPINS) Atomics.wait(board, at.bell, bell)
      continue
    }
    if (Atomics.compareExchange(board, at.nextTicket, ticket, (ticket + 1) | 0) !== ticket) continue
    idle = 0
    // The job cannot end while this ticket is open, so its description is stable.
    const task = (ticket - board[at.firstTicket]) | 0
    const first = board[at.first] + task * board[at.grain]
    try {
      const kernel = kernelsOf(board[at.arena])[board[at.kernel]]
      kernel(board[at.record], first, Math.min(first + board[at.grain], board[at.end]), thread, task)
    } catch {
      Atomics.store(board, at.failed, 1)
    }
    Atomics.add(board, at.completed, 1)
    Atomics.notify(board, at.completed)
  }
}
