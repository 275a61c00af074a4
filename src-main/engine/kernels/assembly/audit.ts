// The exact gap, four rows at a time: their moments under every component, the product of those with the
// components' utilities, and a backward pass of maxima. No more of that product is ever held than the four rows.
import { sumAnswers } from './answers'
import { Auditor } from './layout'
import { addTo, clear, doubleAt, intAt, multiplyAdd, VECTOR, zero } from './vector'

const ROWS = 4
/** Four doubles: one for each row, or for each sequence of a group. */
const QUAD: usize = 32

/** Adds each atom's chance of holding a knowledge set into its component's entry in `moments`. */
function addMoments(auditor: Auditor, knowledge: i32, moments: usize, chances: usize): void {
  const behavioralBytes = (<usize>auditor.behavioralAtoms) << 3
  const caratheodoryBytes = (<usize>auditor.caratheodoryAtoms) << 3
  const highs = chances + behavioralBytes
  const lows = highs + caratheodoryBytes
  for (let at = chances; at < lows; at += VECTOR) v128.store(at, f64x2.splat(1))
  clear(lows, caratheodoryBytes)

  for (let set = knowledge; set > 0; set = intAt(auditor.from, set)) {
    const sequence = <usize>intAt(auditor.via, set)
    const odds = auditor.odds + sequence * behavioralBytes
    for (let at: usize = 0; at < behavioralBytes; at += VECTOR) {
      v128.store(chances + at, f64x2.mul(v128.load(chances + at), v128.load(odds + at)))
    }
    const low = auditor.low + sequence * caratheodoryBytes
    const high = auditor.high + sequence * caratheodoryBytes
    for (let at: usize = 0; at < caratheodoryBytes; at += VECTOR) {
      v128.store(lows + at, f64x2.pmax(v128.load(lows + at), v128.load(low + at)))
      v128.store(highs + at, f64x2.pmin(v128.load(highs + at), v128.load(high + at)))
    }
  }
  for (let at: usize = 0; at < caratheodoryBytes; at += VECTOR) {
    v128.store(highs + at, f64x2.pmax(f64x2.sub(v128.load(highs + at), v128.load(lows + at)), zero()))
  }

  const atomComponent = auditor.atomComponent
  const atomWeight = auditor.atomWeight
  for (let atom = 0, count = auditor.behavioralAtoms + auditor.caratheodoryAtoms; atom < count; atom++) {
    const entry = moments + <usize>intAt(atomComponent, atom) * QUAD
    store<f64>(entry, load<f64>(entry) + doubleAt(atomWeight, atom) * doubleAt(chances, atom))
  }
}

/** Drops the components in which all four rows are impossible. Returns how many stay, and lists their offsets. */
function keepLive(auditor: Auditor, moments: usize, offsets: usize): i32 {
  let live = 0
  for (let component = 0, count = auditor.componentCount; component < count; component++) {
    const upper = v128.load(moments + <usize>component * QUAD)
    const lower = v128.load(moments + <usize>component * QUAD, 16)
    v128.store(moments + <usize>live * QUAD, upper)
    v128.store(moments + <usize>live * QUAD, lower, 16)
    store<u32>(offsets + ((<usize>live) << 2), <u32>(<usize>component * QUAD))
    live += <i32>v128.any_true(v128.or(upper, lower))
  }
  return live
}

/** worth[σ][row] = Σ moment[component][row] · utility[component][σ], four by four so that the sums stay in registers. */
function multiply(auditor: Auditor, live: i32, moments: usize, offsets: usize, worth: usize): void {
  const panelBytes = <usize>auditor.componentCount * QUAD
  const end = moments + <usize>live * QUAD
  for (let group = 0, groups = (auditor.sequenceCount + 3) >> 2; group < groups; group++) {
    const panel = auditor.utility + <usize>group * panelBytes
    let upper0 = zero()
    let upper1 = zero()
    let upper2 = zero()
    let upper3 = zero()
    let lower0 = zero()
    let lower1 = zero()
    let lower2 = zero()
    let lower3 = zero()
    for (let at = moments, offset = offsets; at < end; at += QUAD, offset += 4) {
      const upper = v128.load(at)
      const lower = v128.load(at, 16)
      const utilities = panel + <usize>load<u32>(offset)
      let utility = v128.load64_splat(utilities)
      upper0 = multiplyAdd<f64>(upper0, upper, utility)
      lower0 = multiplyAdd<f64>(lower0, lower, utility)
      utility = v128.load64_splat(utilities, 8)
      upper1 = multiplyAdd<f64>(upper1, upper, utility)
      lower1 = multiplyAdd<f64>(lower1, lower, utility)
      utility = v128.load64_splat(utilities, 16)
      upper2 = multiplyAdd<f64>(upper2, upper, utility)
      lower2 = multiplyAdd<f64>(lower2, lower, utility)
      utility = v128.load64_splat(utilities, 24)
      upper3 = multiplyAdd<f64>(upper3, upper, utility)
      lower3 = multiplyAdd<f64>(lower3, lower, utility)
    }
    const target = worth + <usize>group * 4 * QUAD
    v128.store(target, upper0)
    v128.store(target, lower0, 16)
    v128.store(target, upper1, 32)
    v128.store(target, lower1, 48)
    v128.store(target, upper2, 64)
    v128.store(target, lower2, 80)
    v128.store(target, upper3, 96)
    v128.store(target, lower3, 112)
  }
}

/** Fills `line` with the value of a row's best ask at each infoset. */
function bestAsks(auditor: Auditor, row: i32, line: usize, answers: usize): void {
  const lineBytes = auditor.lineBytes
  for (let at: usize = 0; at < lineBytes; at += VECTOR) v128.store(line + at, f64x2.splat(-Infinity))
  for (let ask = intAt(auditor.askStart, row); ask < intAt(auditor.askStart, row + 1); ask++) {
    sumAnswers<f64>(auditor, ask, auditor.nextValues, answers)
    for (let at: usize = 0; at < lineBytes; at += VECTOR) {
      v128.store(line + at, f64x2.pmax(v128.load(line + at), v128.load(answers + at)))
    }
  }
}

/** Bottom-up maxima for two rows. Their lines turn from the best asks into the best values. */
function maximize(auditor: Auditor, worth: usize, line: usize): void {
  const otherLine = line + auditor.lineBytes
  let end = <usize>auditor.sequenceCount * QUAD
  for (let infoset = auditor.infosetCount - 1; infoset >= 0; infoset--) {
    const start = <usize>intAt(auditor.first, infoset) * QUAD
    let best = f64x2(doubleAt(line, infoset), doubleAt(otherLine, infoset))
    for (let at = start; at < end; at += QUAD) best = f64x2.pmax(best, v128.load(worth + at))
    addTo<f64>(worth + <usize>intAt(auditor.parent, infoset) * QUAD, best)
    store<f64>(line + ((<usize>infoset) << 3), f64x2.extract_lane(best, 0))
    store<f64>(otherLine + ((<usize>infoset) << 3), f64x2.extract_lane(best, 1))
    end = start
  }
}

/** Leaves the last tile's worth, by sequence and then row, at the start of the thread's scratch. */
export function audit(auditor: Auditor, firstTile: i32, endTile: i32, thread: i32): void {
  const lineBytes = auditor.lineBytes
  const momentBytes = <usize>auditor.componentCount * QUAD
  const worth = auditor.scratch + <usize>thread * auditor.scratchBytes
  const entryLines = worth + <usize>((auditor.sequenceCount + 3) & ~3) * QUAD
  const answers = entryLines + <usize>ROWS * lineBytes
  const moments = answers + lineBytes
  const spare = moments + momentBytes

  for (let tile = firstTile; tile < endTile; tile++) {
    const row = tile * ROWS
    clear(moments, momentBytes)
    for (let lane = 0; lane < ROWS; lane++) {
      const knowledge = intAt(auditor.rowKnowledge, row + lane)
      if (knowledge >= 0) addMoments(auditor, knowledge, moments + ((<usize>lane) << 3), spare)
    }
    multiply(auditor, keepLive(auditor, moments, spare), moments, spare, worth)

    const lines = auditor.entryValues ? entryLines : auditor.values + <usize>row * lineBytes
    for (let lane = 0; lane < ROWS; lane++) bestAsks(auditor, row + lane, lines + <usize>lane * lineBytes, answers)
    maximize(auditor, worth, lines)
    maximize(auditor, worth + VECTOR, lines + 2 * lineBytes)
    if (auditor.entryValues) {
      v128.store(auditor.entryValues + <usize>tile * QUAD, v128.load(worth))
      v128.store(auditor.entryValues + <usize>tile * QUAD, v128.load(worth, 16), 16)
    }
  }
}

/** Audits a range of the batch's tiles again, and keeps their worth. */
export function revisit(auditor: Auditor, first: i32, end: i32, thread: i32): void {
  const worthBytes = <usize>((auditor.sequenceCount + 3) & ~3) * QUAD
  const worth = auditor.scratch + <usize>thread * auditor.scratchBytes
  for (let slot = first; slot < end; slot++) {
    const tile = intAt(auditor.batchTiles, slot)
    audit(auditor, tile, tile + 1, thread)
    const kept = auditor.batchWorth + <usize>slot * worthBytes
    for (let at: usize = 0; at < worthBytes; at += VECTOR) v128.store(kept + at, v128.load(worth + at))
  }
}
