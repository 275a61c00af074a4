import { readFile } from 'node:fs/promises'
import { generateGame } from '../../src-main/engine/families/index.ts'
import { readGame } from '../../src-main/engine/formats/read-game.ts'
import type { Game } from '../../src-main/engine/game/game.ts'
import { optimize } from '../../src-main/engine/optimize/optimize.ts'
import { traceRegion } from '../../src-main/engine/optimize/regions.ts'
import { type Concept, conceptName, mediators } from '../../src-shared/concepts.ts'
import { formatNumber } from '../../src-shared/format.ts'

type Row = Record<string, string | number>

const EFCE: Concept = { kind: 'efce' }
const LADDER: Concept[] = [mediators(0), { kind: 'efcce' }, EFCE, mediators(1), mediators(2), { kind: 'swap' }]

const row = (game: string, concept: string, result: string, seconds: number): Row => ({
  Game: game,
  Concept: concept,
  Result: result,
  Seconds: Number(seconds.toFixed(2)),
})

async function bestWelfare(name: string, game: Game, concept: Concept): Promise<Row> {
  const { status, objective, payoffs, seconds } = await optimize(game, { concept })
  const shares = payoffs.map((payoff) => formatNumber(Number(payoff.toFixed(2)))).join(', ')
  return row(
    name,
    conceptName(concept),
    `${status} welfare ${formatNumber(objective, 6)}, paid as (${shares})`,
    seconds,
  )
}

async function sixRegions(): Promise<Row> {
  const { game } = await readGame(await readFile(new URL('../../resources/examples/six_rungs.efg', import.meta.url)))
  const started = performance.now()
  const corners: (number | undefined)[] = []
  for (const concept of LADDER) corners.push((await traceRegion(game, concept))?.region.corners.length)
  return row('six_rungs', 'all six', `regions of ${corners.join(', ')} corners`, (performance.now() - started) / 1000)
}

export async function benchOptimize(): Promise<Row[]> {
  const rows: Row[] = []
  for (const items of [3, 5, 10]) {
    const game = generateGame('sheriff', { items, rounds: 1 })
    for (const concept of LADDER) rows.push(await bestWelfare(`Sheriff, ${items} items, 1 round`, game, concept))
  }
  for (const items of [5, 10]) {
    rows.push(
      await bestWelfare(`Sheriff, ${items} items, 2 rounds`, generateGame('sheriff', { items, rounds: 2 }), EFCE),
    )
  }
  const battleship = generateGame('battleship', { width: 3, height: 1, shots: 2, repeats: false })
  return [...rows, await bestWelfare('Battleship 3×1, no repeats', battleship, EFCE), await sixRegions()]
}
