export const LONG_LABEL = 'W'.repeat(300)
export const AWKWARD_LABELS = ['=1+1', '<img src=x>', '{a|b}', 'Zoë, "y"', '', 'same', 'same', LONG_LABEL]

const quoted = (label) => `"${label.replaceAll('"', '\\"')}"`
const list = (labels) => `{ ${labels.map(quoted).join(' ')} }`
const paid = (row, column) => `${((row * 5 + column * 3) % 7) - 4.5} ${((row * 2 + column * 5) % 9) - 6}`
const title = quoted(`<img src=x> ${LONG_LABEL}`)
const players = list(['=1+1 <img src=x>', `{a|b} ${LONG_LABEL}`])

export const AWKWARD_TABLE = `NFG 1 R ${title} ${players} { ${list(AWKWARD_LABELS)} ${list(AWKWARD_LABELS)} }
${AWKWARD_LABELS.flatMap((_, column) => AWKWARD_LABELS.map((_, row) => paid(row, column))).join('\n')}`

export const AWKWARD_TREE = `EFG 2 R ${title} ${players} ${title}
p "" 1 1 ${quoted(LONG_LABEL)} ${list(AWKWARD_LABELS)} 0
${AWKWARD_LABELS.map((_, row) =>
  [
    `p "" 2 ${1 + (row % 4)} ${quoted(AWKWARD_LABELS[row % 4])} ${list(AWKWARD_LABELS)} 0`,
    ...AWKWARD_LABELS.map((_, column) => `t "" ${8 * row + column + 1} "" { ${paid(row, column)} }`),
  ].join('\n'),
).join('\n')}`
