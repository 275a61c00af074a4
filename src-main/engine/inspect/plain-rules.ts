// A best deviation often hears more than it acts on: under full swap it reads everything. This drops what it ignores.
import type { Advice, DeviationRule } from '../../../src-shared/results.ts'

/** Shortening compares all pairs of an infoset's rules. */
const MOST_RULES_AT_AN_INFOSET = 600

export interface PlainRule extends Omit<DeviationRule, 'after' | 'chance'> {
  /** The indices of the rules that it stands for. */
  covers: number[]
}

type Heard = Map<number, number>

const contradicts = (heard: Advice[], other: Heard): boolean =>
  heard.some(({ infoset, action }) => (other.get(infoset) ?? action) !== action)

/** Latest first, drops each piece of advice without which the rule still clashes with no rule for another action. */
function shortened({ heard }: DeviationRule, rivals: Heard[]): Advice[] {
  return heard.reduceRight((kept, advice) => {
    const without = kept.filter((other) => other !== advice)
    return rivals.every((rival) => contradicts(without, rival)) ? without : kept
  }, heard)
}

/** The same play from fewer and shorter rules. Each rule is folded into one of them, so the gains still add up. */
export function plainRules(rules: DeviationRule[]): PlainRule[] {
  const byInfoset = new Map<number, number[]>()
  rules.forEach(({ infoset }, index) => byInfoset.get(infoset)?.push(index) ?? byInfoset.set(infoset, [index]))

  return [...byInfoset.values()].flatMap((indices) => {
    const canShorten = indices.length <= MOST_RULES_AT_AN_INFOSET
    const knowledge = indices.map(
      (index): Heard => new Map(canShorten ? rules[index].heard.map(({ infoset, action }) => [infoset, action]) : []),
    )
    const plain: PlainRule[] = []
    indices.forEach((index, position) => {
      const { infoset, action, heard, gain, departure } = rules[index]
      const applies = (rule: PlainRule): boolean =>
        rule.action === action &&
        rule.heard.every((advice) => knowledge[position].get(advice.infoset) === advice.action)
      let rule = canShorten ? plain.find(applies) : undefined
      if (!rule) {
        const needed = canShorten
          ? shortened(
              rules[index],
              knowledge.filter((_, other) => rules[indices[other]].action !== action),
            )
          : heard
        plain.push((rule = { infoset, action, heard: needed, gain: 0, departure: 0, covers: [] }))
      }
      rule.gain += gain
      rule.departure += departure
      rule.covers.push(index)
    })
    return plain
  })
}
