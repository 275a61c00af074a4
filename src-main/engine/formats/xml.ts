import { SaxesParser } from 'saxes'
import { InputError, located } from '../../../src-shared/errors.ts'

export interface XmlElement {
  name: string
  attributes: Record<string, string | undefined>
  children: XmlElement[]
  text: string
  place: string
}

/** All elements in document order, the root first. */
export function parseXml(text: string): XmlElement[] {
  const parser = new SaxesParser()
  const elements: XmlElement[] = []
  const open: XmlElement[] = []
  // A declaration must come first, but people leave blank lines above it.
  const declared = text.replace(/<\?xml\s[^>]*>/, (declaration) => declaration.replace(/[^\n]/g, ' '))
  const place = (): string => `line ${parser.line}, column ${parser.column + 1}`
  const addText = (content: string): void => {
    if (open.length > 0) open[open.length - 1].text += content
  }
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: '', place: place() }
    open.at(-1)?.children.push(element)
    open.push(element)
    elements.push(element)
  })
  parser.on('closetag', () => open.pop())
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('error', ({ message }) => {
    throw new InputError(`${place()}: the XML is malformed: ${message.replace(/^\d+:\d+: |\.$/g, '')}`)
  })
  parser.write(declared).close()
  return elements
}

export const childrenNamed = ({ children }: XmlElement, ...names: string[]): XmlElement[] =>
  children.filter(({ name }) => names.includes(name))

/** Gives a step's errors the element's place. */
export function within<Result>({ place }: XmlElement, step: () => Result): Result {
  try {
    return step()
  } catch (error) {
    throw located(place, error)
  }
}
