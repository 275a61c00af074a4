import type { Command } from 'commander'
import { located } from '../../../src-shared/errors.ts'
import { formatNumber, formatSeconds } from '../../../src-shared/format.ts'
import type { SearchPoint } from '../../../src-shared/results.ts'
import { type Objective, optimizeSettingsSchema } from '../../../src-shared/settings.ts'
import { gapSentence, statusSentence } from '../../../src-shared/verdict.ts'
import { castOf } from '../../engine/inspect/names.ts'
import { optimizedRun } from '../../engine/record.ts'
import { checkWritable } from '../../files/write-file.ts'
import * as flag from '../flags.ts'
import { loadGame } from '../load.ts'
import { auditTable, EXIT, interruption, printJson, ProgressLine, say, warn } from '../terminal.ts'

type OptimizeFlags = flag.CommonFlags & { maximize?: Objective; maxSeconds?: number; out?: string }

const weights = flag.listOf(
  flag.numberIn('welfare, fairness, or one weight for each player, such as 1,-0.5', () => true),
)
const objectiveOf = (text: string): Objective => (text === 'welfare' || text === 'fairness' ? text : weights(text))

async function run(path: string, flags: OptimizeFlags): Promise<void> {
  const signal = interruption()
  if (flags.out) checkWritable(flags.out, [path])
  const game = await loadGame(path, flags)
  const { maximize, maxSeconds, threads, maxMemory } = flags
  const settings = optimizeSettingsSchema.parse({
    concept: flag.conceptOf(flags),
    maximize,
    maxSeconds,
    threads,
    maxMemory,
  })
  const { optimize, NoEquilibriumYetError } = await import('../../engine/optimize/optimize.ts')

  const line = new ProgressLine()
  const onProgress = ({ best, bound, seconds }: SearchPoint): void =>
    line.draw(
      undefined,
      `best ${best === null ? 'none yet' : formatNumber(best, 7)}  bound ${formatNumber(bound, 7)}  ${formatSeconds(seconds)}`,
    )
  const result = await optimize(game, settings, { signal, onProgress }).catch((error: unknown) => {
    line.clear()
    if (!(error instanceof NoEquilibriumYetError)) throw located(path, error)
    warn(`${path}: ${error.message}`)
    if (flags.json)
      printJson({ status: 'stopped', objective: null, bound: error.bound, gap: null, gaps: null, payoffs: null })
  })
  line.clear()
  process.exitCode = result?.status === 'optimal' ? EXIT.done : EXIT.stopped
  if (!result) return

  const { profile, record } = optimizedRun(game, settings, result)
  if (flags.out) (await import('../../files/profile-file.ts')).writeProfileFile(flags.out, game, profile, record)
  if (flags.json)
    return printJson({ ...record, trace: undefined, search: undefined, components: profile.components.length })
  const cast = castOf(game)
  say(statusSentence(record, cast), gapSentence(settings, record, cast), '', auditTable(record, cast))
  if (flags.out) say('', `Wrote ${flags.out}.`)
}

export function addOptimize(program: Command): void {
  const command = flag
    .withConcept(program.command('optimize').argument('<game>').description('find the best equilibrium, exactly'))
    .option('--maximize <objective>', 'welfare (the default), fairness, or weights W1,W2,…', objectiveOf)
    .option('--max-seconds <S>', 'stop after S seconds, and keep the best so far', flag.positive)
    .option('--out <file>', 'write the profile file; .gz compresses it')
  flag.withReading(flag.withJson(flag.withResources(command))).action(run)
}
