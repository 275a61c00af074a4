import type { Concept } from './concepts.ts'
import { plural, shorten } from './format.ts'
import type { Estimate, GameSummary } from './results.ts'

const KINDS = { tree: ['Tree', 'node'], table: ['Table', 'cell'], polymatrix: ['Polymatrix game', 'edge'] }

export function sizeText({ kind, size }: Pick<GameSummary, 'kind' | 'size'>, playerCount: number): string {
  const [name, unit] = KINDS[kind]
  return `${name} of ${plural(size, unit)}, ${plural(playerCount, 'player')}`
}

/** What is worth knowing about a concept in this particular game. */
export function estimateNotes({ players }: GameSummary, concept: Concept, estimate: Estimate): string[] {
  const notes: string[] = []
  const counted = concept.kind === 'mediators' || concept.kind === 'degree'
  if (estimate.mediators && estimate.fits) {
    const counts = [...new Set(estimate.mediators)].sort((left, right) => left - right)
    const range =
      counts.length > 1 ? `${counts[0]} to ${counts.at(-1)} mediators, by player` : plural(counts[0], 'mediator')
    notes.push(`It is certified with ${range}.`)
  }
  if (counted && estimate.equalsSwap) notes.push('In this game that already equals full swap.')
  const hypercubes = players.filter(({ hypercube, width }) => hypercube && width > 1)
  if (counted && hypercubes.length > 0) {
    const who =
      hypercubes.length === players.length
        ? 'Every player has'
        : hypercubes.length > 1
          ? 'Some players have'
          : `${shorten(hypercubes[0].name, 30)} has`
    notes.push(
      `${who} a hypercube: two actions per type, no later moves. There, k mediators are depth-k decision trees.`,
    )
  }
  if (estimate.onDemand)
    notes.push('The learner takes up the cheater’s questions as they prove useful. The certificate covers them all.')
  return notes
}
