/** Undefined for an empty field, and NaN for anything but a number. Takes a fraction, a Unicode minus or a decimal comma. */
export function parseNumber(text: string): number | undefined {
  // "1,000" could be one or a thousand, so it is neither.
  const clean = text
    .trim()
    .replaceAll('−', '-')
    .replace(/^(-?0),|,(?!\d{3}$)/, '$1.')
  if (!clean) return undefined
  const [, top, bottom = '1'] = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:\/(\d+))?$/i.exec(clean) ?? []
  const value = Number(top) / Number(bottom)
  return Number.isFinite(value) ? value : NaN
}
