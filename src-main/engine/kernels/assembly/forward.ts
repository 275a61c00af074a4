// The forward pass: from the policy at every decision to the flow on every play edge.
import { Learner } from './layout'
import { broadcast, clear, intAt, lanes, linesToTile, multiplyAdd, offsetAt, tileToLines, VECTOR } from './vector'

function massOf(learner: Learner, link: i32): usize {
  return learner.decisions + <usize>intAt(learner.incoming, 2 * link) * learner.lineBytes
}

function policyOf(learner: Learner, link: i32): usize {
  return learner.askPolicy + <usize>intAt(learner.incoming, 2 * link + 1) * learner.lineBytes
}

/** Pulls the flow that arrives by asks. Pulling, unlike pushing, lets threads share a level without locks. */
function gatherInflow<T>(learner: Learner, row: i32, line: usize): void {
  const lineBytes = learner.lineBytes
  const first = intAt(learner.incomingStart, row)
  const end = intAt(learner.incomingStart, row + 1)
  if (first == end) clear(line, lineBytes)
  // Two asks to a pass.
  for (let link = first; link < end; link += 2) {
    const adds = link > first
    const paired = link + 1 < end
    const mass = massOf(learner, link)
    const policy = policyOf(learner, link)
    const otherMass = massOf(learner, link + <i32>paired)
    const otherPolicy = policyOf(learner, link + <i32>paired)
    for (let at: usize = 0; at < lineBytes; at += VECTOR) {
      let flow = v128.mul<T>(v128.load(mass + at), v128.load(policy + at))
      if (paired) flow = multiplyAdd<T>(flow, v128.load(otherMass + at), v128.load(otherPolicy + at))
      if (adds) flow = v128.add<T>(flow, v128.load(line + at))
      v128.store(line + at, flow)
    }
  }
}

function spread<T>(flow: usize, policy: usize, sequence: usize, mass: v128): void {
  v128.store(flow + sequence, v128.mul<T>(mass, v128.load(policy + sequence)))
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
      const end = offsetAt(first, infoset + 1)
      // The first three actions stay out of the loop, which would cost more than their work.
      spread<T>(flow, policy, sequence, mass)
      if (sequence + VECTOR < end) spread<T>(flow, policy, sequence + VECTOR, mass)
      if (sequence + 2 * VECTOR < end) spread<T>(flow, policy, sequence + 2 * VECTOR, mass)
      for (sequence += 3 * VECTOR; sequence < end; sequence += VECTOR) spread<T>(flow, policy, sequence, mass)
      sequence = end
    }

    const hasAsks = intAt(learner.askStart, row) < intAt(learner.askStart, row + lanes<T>())
    if (hasAsks) tileToLines<T>(masses, learner.decisions + <usize>row * lineBytes, lineBytes)
  }
}
