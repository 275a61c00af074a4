import type { RuleRow } from './views.ts'

/** A piece of a sentence. Labels are marked, so that each medium can set them apart from the words around them. */
export interface Phrase {
  text: string
  label?: boolean
}

/** "At King: ask what Queen is told. If bet, play check." */
export function rulePhrases({ at, heard, play }: Pick<RuleRow, 'at' | 'heard' | 'play'>): Phrase[] {
  const label = (text: string): Phrase => ({ text, label: true })
  const phrases: Phrase[] = [{ text: 'At ' }, label(at), { text: ': ' }]
  const [only] = heard
  if (heard.length === 0) phrases.push({ text: 'whatever the advice, play ' })
  else if (heard.length === 1 && only.at === at)
    phrases.push({ text: 'if told ' }, label(only.action), { text: ', play ' })
  else if (heard.length === 1) {
    phrases.push({ text: 'ask what ' }, label(only.at), { text: ' is told. If ' }, label(only.action), {
      text: ', play ',
    })
  } else {
    phrases.push({ text: 'if the advice is ' })
    heard.forEach((advice, index) => {
      if (index > 0) phrases.push({ text: index === heard.length - 1 ? ' and ' : ', ' })
      phrases.push(
        label(advice.action),
        ...(advice.at === at ? [{ text: ' here' }] : [{ text: ' at ' }, label(advice.at)]),
      )
    })
    phrases.push({ text: ', play ' })
  }
  return [...phrases, label(play), { text: '.' }]
}

export const ruleText = (rule: Pick<RuleRow, 'at' | 'heard' | 'play'>): string =>
  rulePhrases(rule)
    .map(({ text, label }) => (label ? `“${text}”` : text))
    .join('')
