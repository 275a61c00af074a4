// The functions here are sent to threads as source text, which works from a bundle or an archive alike. So they may
// use nothing from outside themselves.
import type * as WorkerThreads from 'node:worker_threads'
import type { Kernel } from './arena.ts'

/** The words of the board on which tasks are posted. Words that different threads write are a cache line apart. */
export const BOARD = {
  /** Changes whenever there is news for the helpers. */
  bell: 0,
  closed: 1,
  /** The threads that take part. */
  active: 2,
  completed: 16,
  failed: 17,
  /** Each thread's queue: its next ticket and its last, which count up for ever, and then a ring of tasks. */
  queues: 32,
  ring: 16,
  ringTasks: 2048,
  /** A task is an arena, a kernel, a record, and the first and the end of a range. */
  taskSize: 5,
  queueSize: 16 + 2048 * 5,
}

/** Empties this thread's own queue, and then helps with the others'. Returns how many tasks it did. */
export function takeTasks(
  board: Int32Array,
  at: typeof BOARD,
  thread: number,
  kernelOf: (arena: number, kernel: number) => Kernel,
): number {
  const queues = Atomics.load(board, at.active)
  let done = 0
  for (let turn = 0; turn < queues && thread < queues; turn++) {
    const queue = at.queues + at.queueSize * ((thread + turn) % queues)
    for (let ticket; (ticket = Atomics.load(board, queue)) !== Atomics.load(board, queue + 1);) {
      if (Atomics.compareExchange(board, queue, ticket, (ticket + 1) | 0) !== ticket) continue
      // Nothing new is posted before this task is counted, so its place in the ring is safe.
      done++
      const task = queue + at.ring + at.taskSize * (ticket & (at.ringTasks - 1))
      try {
        kernelOf(board[task], board[task + 1])(board[task + 2], board[task + 3], board[task + 4], thread)
      } catch {
        Atomics.store(board, at.failed, 1)
      }
    }
  }
  if (done > 0) Atomics.add(board, at.completed, done)
  return done
}

export interface HelperData {
  board: Int32Array
  module: WebAssembly.Module
  thread: number
}

/** Takes tasks from the board until it closes. */
export function helperThread(threads: typeof WorkerThreads, at: typeof BOARD, take: typeof takeTasks): void {
  const { board, module, thread } = threads.workerData as HelperData
  const arenas: Kernel[][] = []
  const SPINS = 50_000

  const kernelOf = (arena: number, kernel: number): Kernel => {
    while (arenas.length <= arena) {
      const received = threads.receiveMessageOnPort(threads.parentPort as WorkerThreads.MessagePort)
      const { exports } = new WebAssembly.Instance(module, { env: { memory: received?.message } })
      arenas.push(Object.values(exports) as Kernel[])
    }
    return arenas[arena][kernel]
  }

  for (;;) {
    const bell = Atomics.load(board, at.bell)
    if (Atomics.load(board, at.closed)) return
    if (take(board, at, thread, kernelOf) > 0) Atomics.notify(board, at.completed)
    // The next level follows within microseconds, which is sooner than a sleeping thread would wake.
    const patience = thread < Atomics.load(board, at.active) ? SPINS : 0
    for (let spins = 0; Atomics.load(board, at.bell) === bell; spins++) {
      if (spins >= patience) Atomics.wait(board, at.bell, bell)
    }
  }
}
