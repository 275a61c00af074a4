import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Estimate } from '../../../src-shared/results.ts'
import { parseWith } from '../../../src-shared/schema.ts'
import { type SolveOptions, solveSettingsSchema } from '../../../src-shared/settings.ts'
import type { Game } from '../game/game.ts'
import { planSolve } from './plan.ts'
import { Solver, type SolveResult } from './solver.ts'

export interface SolveHooks {
  /** Stops the run, which then returns the audited profile so far. */
  signal?: AbortSignal
  /** Called after each audit, and otherwise about twenty times a second. */
  onProgress?: (solver: Solver, audited: boolean) => void | Promise<void>
}

const TURN_MS = 50

/** Steps until the solver is done or stopped, letting signals and messages in as it goes. */
export async function advance(solver: Solver, { signal, onProgress }: SolveHooks = {}): Promise<void> {
  let turnBegan = performance.now()
  while (!solver.done && !signal?.aborted) {
    const audited = solver.step()
    const turnIsOver = performance.now() - turnBegan >= TURN_MS
    if (audited || turnIsOver) await onProgress?.(solver, audited)
    if (!turnIsOver) continue
    await nextTurn()
    turnBegan = performance.now()
  }
}

/** Learns an equilibrium. The gaps in the result are audited from the profile in it. */
export async function solve(game: Game, options: SolveOptions = {}, hooks: SolveHooks = {}): Promise<SolveResult> {
  const solver = new Solver(game, parseWith(solveSettingsSchema, options))
  try {
    await advance(solver, hooks)
    return solver.result()
  } finally {
    solver.close()
  }
}

/** The memory that a solve would need, and whether it fits. */
export const estimate = (game: Game, options: SolveOptions = {}): Estimate =>
  planSolve(game, parseWith(solveSettingsSchema, options)).estimate
