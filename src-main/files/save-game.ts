import { InputError } from '../../src-shared/errors.ts'
import { writeGame, type WriteOptions } from '../engine/formats/write-game.ts'
import type { Game } from '../engine/game/game.ts'
import { writeWhole } from './write-file.ts'

const FORMATS = { efg: 'efg', nfg: 'nfg', json: 'polymatrix' } as const

export function gameFormatOf(path: string): (typeof FORMATS)[keyof typeof FORMATS] {
  const ending = /\.(efg|nfg|json)(\.gz)?$/.exec(path.toLowerCase())?.[1] as keyof typeof FORMATS | undefined
  if (!ending) throw new InputError(`${path}: the name must end in .efg or .nfg, or in .json for a polymatrix game.`)
  return FORMATS[ending]
}

/** Writes a game in the format that the name's ending says. */
export function writeGameFile(path: string, game: Game, options: WriteOptions = {}): void {
  writeWhole(path, writeGame(game, gameFormatOf(path), options))
}
