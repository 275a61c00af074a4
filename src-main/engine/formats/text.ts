// The one way in for text: encodings, byte-order marks and line ends.
import { InputError } from '../../../src-shared/errors.ts'
import type { ReadOptions } from '../../../src-shared/game-input.ts'
import { AmbiguousInputError } from './ambiguity.ts'

const MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
]

const CODE_PAGES = [
  { value: 'windows-1252', label: 'Western European' },
  { value: 'windows-1250', label: 'Central European' },
  { value: 'windows-1251', label: 'Cyrillic' },
  { value: 'windows-1253', label: 'Greek' },
  { value: 'shift_jis', label: 'Japanese' },
  { value: 'gb18030', label: 'Simplified Chinese' },
  { value: 'big5', label: 'Traditional Chinese' },
  { value: 'euc-kr', label: 'Korean' },
]

export const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte)

/** `line L, column C` of an offset into the text. */
export function placeIn(text: string, offset: number): string {
  let line = 1
  let lineStart = 0
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++
    lineStart = at + 1
  }
  return `line ${line}, column ${offset - lineStart + 1}`
}

/** By the byte-order mark, or by the zero bytes that digits and punctuation have in UTF-16 and UTF-32. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  const marked = MARKS.find(([, mark]) => startsWith(bytes, mark))
  if (marked) return marked[0]
  const groups = Math.min(bytes.length, 4096) >> 2
  if (groups === 0) return undefined
  const zeros = [0, 0, 0, 0]
  for (let at = 0; at < 4 * groups; at++) if (bytes[at] === 0) zeros[at % 4] += 1 / groups
  const pattern = zeros.map((share) => (share > 0.3 ? '0' : 'x')).join('')
  if (/^x.00$/.test(pattern)) return 'utf-32le'
  if (/^00.x$/.test(pattern)) return 'utf-32be'
  if (pattern === 'x0x0') return 'utf-16le'
  return pattern === '0x0x' ? 'utf-16be' : undefined
}

function asUtf8(bytes: Uint8Array, stream = false): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream })
  } catch {
    return undefined
  }
}

/** A TextDecoder label for a stream that starts with these bytes. */
export function sniffEncoding(firstBytes: Uint8Array): string {
  const evident = evidentEncoding(firstBytes)
  if (evident?.startsWith('utf-32')) throw new InputError('the file is in UTF-32; save it as UTF-8')
  return evident ?? (asUtf8(firstBytes, true) === undefined ? 'windows-1252' : 'utf-8')
}

/** TextDecoder has no UTF-32. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const pieces: string[] = []
  for (let start = 0; start < bytes.length; start += 16384) {
    const points: number[] = []
    for (let at = start; at < start + 16384 && at + 4 <= bytes.length; at += 4) {
      const point = view.getUint32(at, littleEndian)
      points.push(point <= 0x10ffff ? point : 0xfffd)
    }
    pieces.push(String.fromCodePoint(...points))
  }
  return pieces.join('')
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (/^utf-32[lb]e$/.test(encoding)) return decodeUtf32(bytes, encoding === 'utf-32le')
  let decoder: TextDecoder
  try {
    decoder = new TextDecoder(encoding)
  } catch {
    throw new InputError(`"${encoding}" is not a known encoding; try one such as windows-1251 or shift_jis`)
  }
  // Unless they are streaming, some versions of Node take Windows-1252 for Latin-1, and lose its dashes and quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

const countOf = (pattern: RegExp, text: string): number => text.length - text.replace(pattern, '').length

/** Western words have accents here and there. A run of four such letters is another script. */
function decodeLegacy(bytes: Uint8Array, notices: string[]): string {
  const damaged = decodeAs('utf-8', bytes)
  if (countOf(/\ufffd/g, damaged) < countOf(/[\u00a0-\u07ff\u2010-\u2027]/g, damaged) / 2) {
    notices.push(`The text is UTF-8 but for stray bytes, the first at ${placeIn(damaged, damaged.indexOf('\ufffd'))}.`)
    return damaged
  }
  const text = decodeAs('windows-1252', bytes)
  const foreign = text.includes('\0') ? -1 : text.search(/[\u0080-\u009f\u00a1-\uffff]{4}/)
  if (foreign >= 0) {
    throw new AmbiguousInputError(`${placeIn(text, foreign)}: the text is not UTF-8, and does not name its encoding`, {
      option: 'encoding',
      question: 'Which encoding was this file saved in?',
      choices: CODE_PAGES,
    })
  }
  notices.push('The text is not UTF-8, and was read as Windows-1252. If names look wrong, give another encoding.')
  return text
}

function decode(bytes: Uint8Array, { encoding }: ReadOptions, notices: string[]): string {
  const evident = evidentEncoding(bytes)
  if (evident) return decodeAs(evident, bytes)
  if (encoding) return decodeAs(encoding, bytes)
  const text = asUtf8(bytes)
  if (text !== undefined) return text
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(decodeAs('utf-8', bytes.subarray(0, 200)))
  return declared ? decodeAs(declared[1], bytes) : decodeLegacy(bytes, notices)
}

/** Text copied from a web page or a chat often comes in a Markdown code fence. Lines keep their numbers. */
function unfenced(text: string): string {
  const opening = /^\s*```\w*$/m.exec(text.slice(0, 100))
  if (opening?.index !== 0 || !text.trimEnd().endsWith('\n```')) return text
  return opening[0].replace(/\S/g, '') + text.slice(opening[0].length, text.lastIndexOf('```'))
}

/** Text with `\n` for every line end, and without byte-order marks or the padding that old tools leave at the end. */
export function decodeText(bytes: Uint8Array, options: ReadOptions = {}, notices: string[] = []): string {
  const decoded = decode(bytes, options, notices)
  let end = decoded.length
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--
  const text = decoded
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r\n|\r\n?/g, '\n')
  const zero = text.indexOf('\0')
  if (zero >= 0) throw new InputError(`${placeIn(text, zero)}: the file holds binary data, not text`)
  return unfenced(text)
}
