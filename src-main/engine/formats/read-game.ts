import { InputError } from '../../../src-shared/errors.ts'
import type { ReadOptions } from '../../../src-shared/game-input.ts'
import type { Game } from '../game/game.ts'
import { readEfg } from './efg-reader.ts'
import { checkLimit } from './limits.ts'
import { readNfg } from './nfg-reader.ts'
import { decodeText } from './text.ts'

export interface ReadResult {
  game: Game
  format: string
  notices: string[]
}

export async function readGame(bytes: Uint8Array, options: ReadOptions & { name?: string } = {}): Promise<ReadResult> {
  checkLimit('fileBytes', bytes.length)
  const notices: string[] = []
  const text = decodeText(bytes, options, notices)
  if (/^\s*EFG\s/i.test(text)) return { game: readEfg(text, notices), format: 'efg', notices }
  if (/^\s*NFG\s/i.test(text)) return { game: readNfg(text, notices), format: 'nfg', notices }
  throw new InputError('line 1, column 1: expected the word EFG or NFG')
}
