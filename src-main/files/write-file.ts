import { randomBytes } from 'node:crypto'
import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { InputError, TooLargeError } from '../../src-shared/errors.ts'
import { fileError } from './file-errors.ts'

const BLOCK_BYTES = 1 << 20

/** Joins small pieces, so that there is one system call for each megabyte and not for each line. */
function* blocksOf(pieces: Iterable<string | Uint8Array>): Generator<Uint8Array> {
  let waiting: Uint8Array[] = []
  let size = 0
  for (const piece of pieces) {
    const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece
    const isLarge = bytes.length >= BLOCK_BYTES
    if (isLarge || size >= BLOCK_BYTES) {
      yield Buffer.concat(waiting)
      ;[waiting, size] = [[], 0]
    }
    if (isLarge) yield bytes
    else size += waiting[waiting.push(bytes) - 1].length
  }
  yield Buffer.concat(waiting)
}

function writeAll(file: number, pieces: Iterable<string | Uint8Array>, compress: boolean): void {
  // A series of gzip members is one valid gzip file.
  for (const block of blocksOf(pieces)) fs.writeFileSync(file, compress ? gzipSync(block) : block)
}

/**
 * Writes a file whole or not at all: into a neighbour that then takes its place. A failure leaves no partial file,
 * and never damages the file that was to be replaced. A name ending in .gz is compressed.
 */
export function writeWhole(path: string, pieces: Iterable<string | Uint8Array>): void {
  let draft: string | undefined
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false })
    // A device or a pipe, such as /dev/stdout, cannot be replaced.
    const target = existing?.isFile() ? fs.realpathSync(path) : existing ? undefined : path
    if (existing) fs.accessSync(path, fs.constants.W_OK)
    draft = target && join(dirname(target), `.${basename(target).slice(0, 100)}.${randomBytes(4).toString('hex')}.part`)
    const file = fs.openSync(draft ?? path, draft ? 'wx' : 'w', existing?.mode)
    try {
      writeAll(file, pieces, /\.gz$/i.test(path))
      if (draft) fs.fsyncSync(file)
    } finally {
      fs.closeSync(file)
    }
    if (draft && target) fs.renameSync(draft, target)
  } catch (error) {
    if (draft && fs.existsSync(draft)) fs.rmSync(draft)
    throw error instanceof InputError || error instanceof TooLargeError ? error : fileError(path, 'written', error)
  }
}

/** Fails now, and not after an hour of solving, if the result could not be saved or would replace an input. */
export function checkWritable(path: string, inputs: string[] = []): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false })
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' })
    fs.accessSync(existing ? path : dirname(path), fs.constants.W_OK)
    const isInput = (input: string): boolean => fs.existsSync(input) && fs.realpathSync(input) === fs.realpathSync(path)
    if (existing?.isFile() && inputs.some(isInput))
      throw new InputError('this is one of the inputs. Choose another name for the result.')
  } catch (error) {
    throw fileError(path, 'written', error)
  }
}
