import type { Command } from 'commander'
import { located } from '../../../src-shared/errors.ts'
import { plural } from '../../../src-shared/format.ts'
import { ruleText } from '../../../src-shared/rule-text.ts'
import { formatGap, gapSentence } from '../../../src-shared/verdict.ts'
import type { DeviationView } from '../../../src-shared/views.ts'
import { audit, bestDeviation } from '../../engine/audit/audit.ts'
import { deviationView } from '../../engine/inspect/deviation-view.ts'
import { castOf } from '../../engine/inspect/names.ts'
import { type CommonFlags, conceptOf, integerIn, withConcept, withJson, withReading, withResources } from '../flags.ts'
import { loadGame, loadProfile } from '../load.ts'
import { auditTable, printJson, say } from '../terminal.ts'

type VerifyFlags = CommonFlags & { explain?: boolean; rules?: number; pick?: number }

const RULES_IN_TEXT = 20

function explanation(name: string, { gap, rules, omitted, omittedGain }: DeviationView, payoffRange: number): string[] {
  const gain = (value: number): string => formatGap(value, payoffRange).padStart(10)
  if (rules.length + omitted === 0) return ['', `${name} can do no better than to obey.`]
  const indent = ' '.repeat(14)
  return [
    '',
    `The best deviation of ${name} gains ${formatGap(gap, payoffRange)}. Elsewhere it does as well as obeying.`,
    ...rules.flatMap((rule) => [
      `${gain(rule.gain)}  ${ruleText(rule)}`,
      ...rule.then.map((move) => `${indent}Then: ${ruleText(move)}`),
      ...(rule.moreAfter ? [`${indent}Then ${plural(rule.moreAfter, 'more move')}.`] : []),
    ]),
    ...(omitted ? [`${gain(omittedGain)}  by ${plural(omitted, 'smaller rule')}`] : []),
  ]
}

async function verify(gamePath: string, profilePath: string, flags: VerifyFlags): Promise<void> {
  const game = await loadGame(gamePath, flags)
  const { profile } = await loadProfile(profilePath, game, flags.pick)
  const concept = conceptOf(flags)
  const cast = castOf(game)
  try {
    const found = audit(game, profile, concept, flags)
    const mostRules = flags.rules ?? (flags.json ? Infinity : RULES_IN_TEXT)
    const deviations = flags.explain
      ? game.players.map((_, player) =>
          deviationView(game, player, bestDeviation(game, profile, player, concept, flags), mostRules),
        )
      : undefined
    if (flags.json) return printJson({ ...found, concept, deviations })
    say(gapSentence({ concept }, found, cast), '', auditTable(found, cast))
    deviations?.forEach((view, player) => say(explanation(cast.players[player], view, game.payoffRange).join('\n')))
  } catch (error) {
    throw located(profilePath, error)
  }
}

export function addVerify(program: Command): void {
  const command = withConcept(
    program.command('verify').argument('<game>').argument('<profile>').description('audit any profile'),
  )
    .option('--explain', 'print each player’s best deviation as rules')
    .option('--rules <N>', `explain with at most N rules (default: ${RULES_IN_TEXT}, or all with --json)`, integerIn(1))
    .option('--pick <N>', 'which of several profiles in Gambit’s output', integerIn(1))
  withReading(withJson(withResources(command))).action(verify)
}
