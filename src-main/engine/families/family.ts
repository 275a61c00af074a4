import type { FamilyParameter, FamilySize } from '../../../src-shared/game-input.ts'
import { ratio } from '../game/exact.ts'
import type { Game } from '../game/game.ts'
import type { Position } from '../game/grow-tree.ts'
import { indices } from '../vectors.ts'

/** Checked parameters by name. A switch is 0 or 1. */
export type Values = Record<string, number>

export interface Size {
  count: number
  unit: FamilySize['unit']
  /** Players times leaves or cells, where there can be enough players for that limit to come first. */
  payoffs?: number
}

export interface Family {
  name: string
  title: string
  summary: string
  parameters: FamilyParameter[]
  /** Exact, and by counting alone. */
  size(values: Values): Size
  generate(values: Values): Game
}

export function integer(name: string, label: string, usual: number, min: number, max: number): FamilyParameter {
  return { name, label, kind: 'integer', default: usual, min, max }
}

export function amount(name: string, label: string, usual: number, max = 1_000_000): FamilyParameter {
  return { name, label, kind: 'number', default: usual, min: 0, max }
}

const NAMES = ['Alice', 'Bob', 'Carol', 'Dave', 'Erin', 'Frank', 'Grace', 'Heidi']

export const playerNames = (count: number): string[] =>
  indices(count).map((player) => (count <= NAMES.length ? NAMES[player] : `Player ${player + 1}`))

export const numbered = (noun: string, count: number, from = 1): string[] =>
  indices(count).map((index) => `${noun} ${index + from}`)

export const paying = (payoffs: number[]): Position => ({ payoffs: payoffs.map(String) })

export function drawEvenly(actions: string[], next: (action: number) => Position): Position {
  const probability = ratio(1, actions.length)
  return { actions, probabilities: actions.map(() => probability), next }
}

/** An infoset's label: what the player holds, and what they have seen. */
export const after = (held: string, seen: string[]): string =>
  seen.length ? `${held}, after ${seen.join(', ')}` : held
