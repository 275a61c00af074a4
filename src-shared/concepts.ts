// The ladder of concepts: what a cheating player may do, from ignoring the mediator to reading all of its advice.
import { z } from 'zod'
import { plural } from './format.ts'

export const MOST_MEDIATORS = 1_000_000
export const HIGHEST_DEGREE = 1000

export const conceptSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('mediators'), k: z.int().min(0).max(MOST_MEDIATORS) }),
  z.strictObject({ kind: z.literal('degree'), degree: z.int().min(0).max(HIGHEST_DEGREE) }),
  z.strictObject({ kind: z.enum(['efcce', 'efce', 'swap']) }),
])
export type Concept = z.infer<typeof conceptSchema>

export const mediators = (k: number): Concept => ({ kind: 'mediators', k })

export interface ConceptWords {
  /** A stable name for storage and file names, such as `k2`. */
  key: string
  name: string
  /** Completes "No player gains by …". */
  cheat: string
  explanation: string
  /** Position on the ladder, weakest cheater first. A degree sits just below as many mediators. */
  rank: number
}

function mediatorWords(k: number): ConceptWords {
  const key = `k${k}`
  if (k === 0) {
    const explanation = 'A cheater ignores the mediator altogether: coarse correlated equilibrium.'
    return { key, name: 'k = 0', cheat: 'ignoring the mediator', explanation, rank: 0 }
  }
  const cheat = k === 1 ? 'questioning one mediator' : `questioning up to ${plural(k, 'mediator')}`
  const explanation =
    k === 1
      ? 'A cheater may ask for the advice along any one line of play, real or not: linear-swap equilibrium.'
      : `A cheater may ask for the advice along any ${k} lines of play, real or not.`
  return { key, name: `k = ${k}`, cheat, explanation, rank: 2 + k }
}

export function wordsFor(concept: Concept): ConceptWords {
  switch (concept.kind) {
    case 'mediators':
      return mediatorWords(concept.k)
    case 'degree':
      return {
        key: `degree${concept.degree}`,
        name: `Degree ${concept.degree}`,
        cheat: `any deviation of degree ${concept.degree}`,
        explanation: `A cheater’s play is a polynomial of degree ${concept.degree} in the advice.`,
        rank: concept.degree === 0 ? 0.5 : 2.5 + concept.degree,
      }
    case 'efcce':
      return {
        key: 'efcce',
        name: 'EFCCE',
        cheat: 'quitting before hearing a piece of advice',
        explanation: 'A cheater obeys, then quits before hearing the next advice, and hears nothing more.',
        rank: 1,
      }
    case 'efce':
      return {
        key: 'efce',
        name: 'EFCE',
        cheat: 'quitting after hearing a piece of advice',
        explanation: 'A cheater obeys, then quits after hearing a piece of advice, and hears nothing more.',
        rank: 2,
      }
    case 'swap':
      return {
        key: 'swap',
        name: 'Full swap',
        cheat: 'reading the whole recommended strategy first',
        explanation: 'A cheater reads its whole recommended strategy first: normal-form correlated equilibrium.',
        rank: 3 + MOST_MEDIATORS,
      }
  }
}

export const conceptKey = (concept: Concept): string => wordsFor(concept).key
export const conceptName = (concept: Concept): string => wordsFor(concept).name
export const byRung = (left: Concept, right: Concept): number => wordsFor(left).rank - wordsFor(right).rank
