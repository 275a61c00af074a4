// The forward pass: from the policy at every decision to the flow on every play edge.
import { Learner } from './layout'
import { broadcast, clear, intAt, lanes, linesToTile, multiplyAdd, offsetAt, tileToLines, VECTOR } from './vector'

/** Pulls the flow that arrives by asks. Pulling, unlike pushing, lets threads share a level without locks. */
function gatherInflow<T>(learner: Learner, row: i32, line: usize): void {
  const lineBytes = learner.lineBytes
  clear(line, lineBytes)
  for (let link = intAt(learner.incomingStart, row); link < intAt(learner.incomingStart, row + 1); link++) {
    const mass = learner.decisions + <usize>intAt(learner.incoming, 2 * link) * lineBytes
    const policy = learner.askPolicy + <usize>intAt(learner.incoming, 2 * link + 1) * lineBytes
    for (let at: usize = 0; at < lineBytes; at += VECTOR) {
      v128.store(line + at, multiplyAdd<T>(v128.load(line + at), v128.load(mass + at), v128.load(policy + at)))
    }
  }
}

export function forward<T>(learner: Learner, firstTile: i32, endTile: i32, thread: i32): void {
  const lineBytes = learner.lineBytes
  const infosetCount = learner.infosetCount
  const parent = learner.parent
  const first = learner.first
  const tileBytes = <usize>learner.sequenceCount * VECTOR
  const inflow = learner.scratch + <usize>thread * learner.scratchBytes
  const masses = inflow + <usize>lanes<T>() * lineBytes

  for (let tile = firstTile; tile < endTile; tile++) {
    const row = tile * lanes<T>()
    for (let lane = 0; lane < lanes<T>(); lane++) gatherInflow<T>(learner, row + lane, inflow + <usize>lane * lineBytes)
    linesToTile<T>(inflow, masses, lineBytes)

    const policy = learner.policy + <usize>tile * tileBytes
    const flow = learner.flow + <usize>tile * tileBytes
    v128.store(flow, broadcast<T>(row < learner.entryRows ? 1 : 0))
    let sequence = VECTOR
    for (let infoset = 0; infoset < infosetCount; infoset++) {
      const slot = masses + <usize>infoset * VECTOR
      const mass = v128.add<T>(v128.load(slot), v128.load(flow + offsetAt(parent, infoset)))
      v128.store(slot, mass)
      for (const end = offsetAt(first, infoset + 1); sequence < end; sequence += VECTOR) {
        v128.store(flow + sequence, v128.mul<T>(mass, v128.load(policy + sequence)))
      }
    }

    const hasAsks = intAt(learner.askStart, row) < intAt(learner.askStart, row + lanes<T>())
    if (hasAsks) tileToLines<T>(masses, learner.decisions + <usize>row * lineBytes, lineBytes)
  }
}
