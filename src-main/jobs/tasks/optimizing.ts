import type { CheckedRequest } from '../../../src-shared/bridge.ts'
import { conceptKey, conceptName } from '../../../src-shared/concepts.ts'
import { InputError } from '../../../src-shared/errors.ts'
import { formatNumber, formatPayoff, plural } from '../../../src-shared/format.ts'
import type { RegionsView } from '../../../src-shared/library.ts'
import type { SearchPoint } from '../../../src-shared/results.ts'
import { ladderOf } from '../../engine/audit/ladder.ts'
import { optimizeObstacle } from '../../engine/optimize/limits.ts'
import { NoEquilibriumYetError, optimize } from '../../engine/optimize/optimize.ts'
import { traceRegion } from '../../engine/optimize/regions.ts'
import { mixProfiles } from '../../engine/profile/profile.ts'
import { optimizedRun, regionRun } from '../../engine/record.ts'
import type { TaskContext } from '../context.ts'

const PROGRESS_MS = 100

export async function optimizeRun(context: TaskContext, { runId }: { runId: number }): Promise<void> {
  const { runs, results } = context.library
  const { signal } = context.stop
  const { gameId, settings, revision } = runs.entry(runId)
  if (settings.method !== 'optimize') throw new InputError('This run is not an optimization.')
  runs.setState(runId, 'running')
  context.saved()
  const game = await context.game(gameId)

  const search: SearchPoint[] = []
  let reportedAt = -Infinity
  const onProgress = (point: SearchPoint): void => {
    if (performance.now() - reportedAt < Math.max(PROGRESS_MS, search.length)) return
    reportedAt = performance.now()
    search.push(point)
    const best = point.best === null ? 'No equilibrium yet' : `Best ${formatNumber(point.best, 5)}`
    context.progress({ text: `${best}, bound ${formatNumber(point.bound, 5)}`, search })
  }
  try {
    const run = optimizedRun(game, settings, await optimize(game, settings, { signal, onProgress }))
    const before = revision > 0 ? runs.detail(runId).record?.objective : undefined
    const state = run.record.status === 'stopped' && signal.reason === 'quit' ? 'interrupted' : run.record.status
    // A search starts over when it is resumed, and must not replace a better result with its early ones.
    if (run.record.status === 'stopped' && (before ?? -Infinity) > (run.record.objective ?? -Infinity))
      runs.setState(runId, state)
    else results.save(runId, run, state)
  } catch (error) {
    if (!(error instanceof NoEquilibriumYetError)) throw error
    runs.setState(runId, signal.reason === 'quit' ? 'interrupted' : 'stopped', revision > 0 ? undefined : error.message)
  }
}

export async function getRegions(context: TaskContext, { gameId }: { gameId: number }): Promise<RegionsView> {
  const game = await context.game(gameId)
  const regions = context.library.results.regions(gameId)
  const missing = ladderOf(game)
    .filter((concept) => !regions.some((region) => conceptKey(region.concept) === conceptKey(concept)))
    .map((concept) => ({ concept, obstacle: optimizeObstacle(game, concept) }))
  return { regions, missing }
}

/** Stores each rung as it is finished, so that stopping loses only the one under way. */
export async function traceRegions(context: TaskContext, { gameId }: { gameId: number }): Promise<void> {
  const game = await context.game(gameId)
  const rungs = (await getRegions(context, { gameId })).missing.filter(({ obstacle }) => !obstacle)
  for (const [index, { concept }] of rungs.entries()) {
    const onProgress = (corners: number): void =>
      context.progress({ text: `${conceptName(concept)}: ${plural(corners, 'point')}`, share: index / rungs.length })
    onProgress(0)
    const traced = await traceRegion(game, concept, {}, { signal: context.stop.signal, onProgress })
    if (!traced) return
    context.library.results.saveRegion(gameId, traced.region, traced.profiles)
    context.saved()
  }
}

/** Equilibria are convex, so a point on an edge is a mixture of those at its ends. */
export async function saveRegionPoint(
  context: TaskContext,
  { gameId, concept, corner, share }: CheckedRequest<'saveRegionPoint'>,
): Promise<number> {
  const game = await context.game(gameId)
  const corners = context.library.results.corners(gameId, concept)
  if (!corners[corner]) throw new InputError('This region has no such corner.')
  const run = regionRun(
    game,
    mixProfiles([corners[corner], corners[(corner + 1) % corners.length]], [1 - share, share]),
    concept,
  )
  const name = `${conceptName(concept)} at (${run.record.payoffs.map((paid) => formatPayoff(paid, game.payoffRange)).join(', ')})`
  return context.library.addRun(gameId, run, name)
}
