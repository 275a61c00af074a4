import { select } from 'd3-selection'
import { zoom, zoomIdentity, type ZoomTransform } from 'd3-zoom'
import { onMounted, onUnmounted, type Ref, shallowRef, watch } from 'vue'
import { drawTree, type TreeScene } from './tree-drawing.ts'
import { LEVEL_WIDTH, type PlacedNode, ROW_HEIGHT } from './tree-layout.ts'

export interface TreeCanvas {
  zoomBy(factor: number): void
  /** Shows as much as can still be read. A tree that is too tall for that is centred on the root, or on a given node. */
  fit(focusId?: number): void
  /** Moves the view by a distance in the tree's own units. */
  shift(across: number, down: number): void
  reveal(node: PlacedNode): void
  nodeAt(event: MouseEvent): PlacedNode | undefined
}

const SMALLEST_FIT = 0.8

/** Pans, zooms and redraws a canvas, at most once a frame. */
export function useTreeCanvas(
  canvas: Readonly<Ref<HTMLCanvasElement | null>>,
  scene: () => Omit<TreeScene, 'view'>,
): TreeCanvas {
  const view = shallowRef(zoomIdentity)
  /** Until the analyst moves the view, it follows the size of the window. */
  let fitted: { focusId?: number } | undefined
  const behaviour = zoom<HTMLCanvasElement, unknown>()
    .scaleExtent([0.03, 3])
    .clickDistance(4)
    .on('zoom', ({ transform }: { transform: ZoomTransform }) => {
      view.value = transform
      fitted = undefined
    })
  const moveTo = (target: ZoomTransform): void =>
    void (canvas.value && behaviour.transform(select(canvas.value), target))

  let frame = 0
  function redraw(): void {
    cancelAnimationFrame(frame)
    frame = requestAnimationFrame(() => canvas.value && drawTree(canvas.value, { ...scene(), view: view.value }))
  }
  const resizing = new ResizeObserver(() => {
    if (fitted) controls.fit(fitted.focusId)
    redraw()
  })
  watch([scene, view], redraw)
  onMounted(() => {
    if (!canvas.value) return
    select(canvas.value).call(behaviour).on('dblclick.zoom', null)
    resizing.observe(canvas.value)
    void document.fonts.ready.then(redraw)
  })
  onUnmounted(() => resizing.disconnect())

  const size = (): [number, number] => [canvas.value?.clientWidth ?? 0, canvas.value?.clientHeight ?? 0]
  const controls: TreeCanvas = {
    zoomBy: (factor) => void (canvas.value && behaviour.scaleBy(select(canvas.value), factor)),
    shift: (across, down) => moveTo(view.value.translate(across, down)),
    fit(focusId) {
      const { placed } = scene()
      const [width, height] = size()
      const most = (of: (node: PlacedNode) => number): number =>
        placed.reduce((top, node) => Math.max(top, of(node)), 0)
      const [above, below] = [most(({ x }) => -x), most(({ x }) => x)]
      const start = placed[0]?.data.mover >= 0 ? Math.min(LEVEL_WIDTH - 20, 30 + 6.5 * placed[0].data.name.length) : 24
      const wanted = Math.min(width / (start + most(({ y }) => y) + 100), height / (above + below + 2 * ROW_HEIGHT))
      const scale = Math.max(SMALLEST_FIT, Math.min(1.15, wanted))
      const slack = Math.max(0, (above + below + 2 * ROW_HEIGHT - height / scale) / 2)
      const middle = (below - above) / 2
      const focus = placed.find(({ data }) => data.id === focusId)?.x ?? 0
      const centre = Math.max(middle - slack, Math.min(middle + slack, focus))
      moveTo(zoomIdentity.translate(start * scale, height / 2 - centre * scale).scale(scale))
      fitted = { focusId }
    },
    reveal({ x, y }) {
      const [width, height] = size()
      const [across, down] = view.value.apply([y, x])
      const within = (at: number, length: number, margin: number): number =>
        Math.max(margin, Math.min(length - margin, at)) - at
      moveTo(
        view.value.translate(
          within(across, width, Math.min(width / 3, 160)) / view.value.k,
          within(down, height, 40) / view.value.k,
        ),
      )
    },
    nodeAt({ offsetX, offsetY }) {
      const [across, down] = view.value.invert([offsetX, offsetY])
      // The labels to the left of a node are part of it.
      return scene().placed.find(
        ({ x, y }) =>
          Math.abs(x - down) < ROW_HEIGHT / 2 && across > y - 0.7 * LEVEL_WIDTH && across < y + 0.25 * LEVEL_WIDTH,
      )
    },
  }
  return controls
}
