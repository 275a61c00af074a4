import type { ZoomTransform } from 'd3-zoom'
import { type ChartTheme, colourAt, FONT } from '../../src-shared/charts/theme.ts'
import { formatCount, formatPayoff, formatPercent, shortenMiddle } from '../../src-shared/format.ts'
import { CHANCE, LEAF, LEVEL_WIDTH, type PlacedNode, ROW_HEIGHT, shareInfoset } from './tree-layout.ts'

export interface TreeScene {
  placed: PlacedNode[]
  selected?: PlacedNode
  view: ZoomTransform
  theme: ChartTheme
  payoffRange: number
}

type Pen = CanvasRenderingContext2D

/** Below this zoom, text could not be read. */
const SMALLEST_ZOOM_WITH_TEXT = 0.45
const BEND = 34
const MOST_PAYOFFS = 6

const colourOf = (theme: ChartTheme, mover: number): string =>
  mover >= 0 ? colourAt(theme.players, mover) : theme.muted

function drawEdge(pen: Pen, node: PlacedNode, parent: PlacedNode, theme: ChartTheme): void {
  const { odds, reach } = node.data
  pen.globalAlpha = reach !== null && reach < 1e-4 ? 0.25 : 0.75
  pen.strokeStyle = colourOf(theme, parent.data.mover)
  pen.lineWidth = reach === null ? 1.25 : 1 + 4 * (odds ?? 0)
  pen.beginPath()
  pen.moveTo(parent.y, parent.x)
  pen.bezierCurveTo(parent.y + BEND / 2, parent.x, parent.y + BEND / 4, node.x, parent.y + BEND, node.x)
  pen.lineTo(node.y, node.x)
  pen.stroke()
  pen.globalAlpha = 1
}

function drawMark(pen: Pen, node: PlacedNode, theme: ChartTheme): void {
  const { mover } = node.data
  pen.beginPath()
  if (mover === CHANCE) pen.rect(node.y - 5, node.x - 5, 10, 10)
  else pen.arc(node.y, node.x, mover === LEAF ? 2.5 : 6, 0, 2 * Math.PI)
  pen.fillStyle = colourOf(theme, mover)
  pen.fill()
}

function drawText(pen: Pen, node: PlacedNode, { theme, payoffRange }: TreeScene): void {
  const { move, odds, name, payoffs, below, mover } = node.data
  const write = (text: string, colour: string, across: number, down: number, align: CanvasTextAlign): void => {
    pen.fillStyle = colour
    pen.textAlign = align
    pen.fillText(text, node.y + across, node.x + down, LEVEL_WIDTH - BEND - 6)
  }
  write(
    odds === null ? shortenMiddle(move, 22) : `${shortenMiddle(move, 16)}  ${formatPercent(odds)}`,
    theme.text,
    -11,
    -10,
    'right',
  )
  if (mover >= 0) write(shortenMiddle(name, 24), colourOf(theme, mover), -11, 11, 'right')
  if (!node.children && below > 0) write(`+${formatCount(below)}`, theme.muted, 13, 0, 'left')
  let across = 10
  payoffs?.slice(0, MOST_PAYOFFS).forEach((paid, player) => {
    const text = formatPayoff(paid, payoffRange)
    write(text, colourOf(theme, player), across, 0, 'left')
    across += pen.measureText(text).width + 10
  })
}

/** Rings the selected node and the others of its infoset, and joins them by a dashed line, as game theorists do. */
function drawSelection(pen: Pen, { placed, selected, theme }: TreeScene): void {
  if (!selected) return
  const members = placed
    .filter((node) => node === selected || shareInfoset(node.data, selected.data))
    .sort((one, other) => one.x - other.x)
  pen.strokeStyle = colourOf(theme, selected.data.mover)
  pen.lineWidth = 1.5
  pen.setLineDash([4, 4])
  pen.beginPath()
  for (const { x, y } of members) pen.lineTo(y, x)
  pen.stroke()
  pen.setLineDash([])
  for (const member of members) {
    pen.lineWidth = member === selected ? 2.5 : 1.5
    pen.beginPath()
    pen.arc(member.y, member.x, 10, 0, 2 * Math.PI)
    pen.stroke()
  }
}

/** Draws only what is in view. */
export function drawTree(canvas: HTMLCanvasElement, scene: TreeScene): void {
  const pen = canvas.getContext('2d')
  if (!pen) return
  const { view, placed, theme } = scene
  const { clientWidth, clientHeight } = canvas
  const [width, height] = [Math.round(clientWidth * devicePixelRatio), Math.round(clientHeight * devicePixelRatio)]
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
  pen.resetTransform()
  pen.clearRect(0, 0, width, height)
  pen.scale(devicePixelRatio, devicePixelRatio)
  pen.transform(view.k, 0, 0, view.k, view.x, view.y)
  pen.font = `500 11.5px ${FONT}`
  pen.textBaseline = 'middle'

  const [top, bottom] = [view.invertY(0) - ROW_HEIGHT, view.invertY(clientHeight) + ROW_HEIGHT]
  const [left, right] = [view.invertX(0) - 2 * LEVEL_WIDTH, view.invertX(clientWidth) + LEVEL_WIDTH]
  const across = placed.filter(({ y }) => y > left && y < right)
  for (const node of across) {
    const { parent } = node
    if (parent && Math.max(node.x, parent.x) > top && Math.min(node.x, parent.x) < bottom)
      drawEdge(pen, node, parent, theme)
  }
  drawSelection(pen, scene)
  for (const node of across.filter(({ x }) => x > top && x < bottom)) {
    drawMark(pen, node, theme)
    if (view.k >= SMALLEST_ZOOM_WITH_TEXT) drawText(pen, node, scene)
  }
}
