import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { type Arena, kernelModule, type KernelName } from './arena.ts'
import { BOARD, type HelperData, helperThread } from './helper-thread.ts'

/** Below this many edges, starting a thread costs more than it saves. */
const SMALLEST_SHARED_WORK = 200_000
/** Beyond one thread for this many edges, the levels are too small to share out. */
const EDGES_PER_THREAD = 100_000
const SPINS = 20_000

export function threadsFor(edges: number, wanted: number = availableParallelism()): number {
  return edges < SMALLEST_SHARED_WORK ? 1 : Math.min(wanted, Math.ceil(edges / EDGES_PER_THREAD))
}

/**
 * Runs a kernel over a range, cut into tasks that this thread and its helpers take as they come. The cuts depend
 * only on the range, so the result is the same for any number of threads, and nobody waits for a helper to start.
 */
export class Threads {
  readonly count: number
  /** How many tasks the helpers have done. */
  sharedTasks = 0
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * BOARD.size))
  private readonly helpers: Worker[] = []
  private readonly arenas: Arena[] = []
  private kernelNames: string[] = []

  constructor(count: number) {
    this.count = count
    this.useAtMost(count)
    const source = `(${helperThread.toString()})(require('node:worker_threads'), ${JSON.stringify(BOARD)})`
    for (let thread = 1; thread < count; thread++) {
      const workerData: HelperData = { board: this.board, module: kernelModule(), thread }
      const helper = new Worker(source, { eval: true, workerData, execArgv: [] })
      // A helper that fails to start takes no tickets, and the others do its share.
      helper.on('error', () => {}).unref()
      this.helpers.push(helper)
    }
  }

  /** Leaves cores to other jobs, or takes them back. */
  useAtMost(count: number): void {
    Atomics.store(this.board, BOARD.active, count)
  }

  run(arena: Arena, name: KernelName, record: number, first: number, end: number, grain: number): void {
    const { board } = this
    const kernel = arena.kernels[name]
    const tasks = Math.ceil((end - first) / grain)
    const runTask = (task: number): void =>
      kernel(record, first + task * grain, Math.min(first + (task + 1) * grain, end), 0, task)

    if (tasks < 2 || this.count < 2 || board[BOARD.active] < 2) {
      for (let task = 0; task < tasks; task++) runTask(task)
      return
    }
    const firstTicket = board[BOARD.lastTicket]
    const lastTicket = (firstTicket + tasks) | 0
    board[BOARD.arena] = this.share(arena)
    board[BOARD.kernel] = this.kernelNames.indexOf(name)
    board[BOARD.record] = record
    board[BOARD.first] = first
    board[BOARD.end] = end
    board[BOARD.grain] = grain
    board[BOARD.firstTicket] = firstTicket
    Atomics.store(board, BOARD.lastTicket, lastTicket)
    this.ring()

    this.sharedTasks += tasks
    for (let ticket; (ticket = Atomics.load(board, BOARD.nextTicket)) !== lastTicket;) {
      if (Atomics.compareExchange(board, BOARD.nextTicket, ticket, (ticket + 1) | 0) !== ticket) continue
      runTask((ticket - firstTicket) | 0)
      Atomics.add(board, BOARD.completed, 1)
      this.sharedTasks--
    }
    for (let idle = 0, completed; (completed = Atomics.load(board, BOARD.completed)) !== lastTicket; idle++) {
      if (idle > SPINS) Atomics.wait(board, BOARD.completed, completed)
    }
    if (board[BOARD.failed]) throw new Error(`The ${name} kernel failed on a helper thread.`)
  }

  close(): void {
    Atomics.store(this.board, BOARD.closed, 1)
    this.ring()
  }

  private ring(): void {
    Atomics.add(this.board, BOARD.bell, 1)
    Atomics.notify(this.board, BOARD.bell)
  }

  private share(arena: Arena): number {
    if (!this.arenas.includes(arena)) {
      this.arenas.push(arena)
      this.kernelNames = Object.keys(arena.kernels)
      for (const helper of this.helpers) helper.postMessage(arena.memory)
    }
    return this.arenas.indexOf(arena)
  }
}
