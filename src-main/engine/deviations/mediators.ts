// k-mediator deviations (Zhang, Anagnostides, Farina and Sandholm, "Interleaving decision problems"). The deviator
// walks k mediators, all holding the same strategy, down its own tree while it plays. Their positions matter only
// through what they reveal: a knowledge set, which is closed under parents and has at most k leaves.
import { type DecisionProblem, foldUp } from '../game/decision-problem.ts'
import { sum } from '../vectors.ts'
import { type DenseDeviations, type RowCounts, type RowDag, TILE_ROWS } from './dag.ts'
import { denseDeviations } from './graph-builder.ts'
import { IntList } from './int-list.ts'
import { questionsOf } from './questions.ts'

export function mediatorDeviations(problem: DecisionProblem, k: number): DenseDeviations {
  return denseDeviations(problem, countRows(problem, k), k <= 1, () => buildRows(problem, k))
}

/** Knowledge sets by their number of leaves, and the asks that lead into them. */
interface Census {
  sets: number[]
  asks: number[]
}

function countRows(problem: DecisionProblem, k: number): RowCounts {
  const { worthAsking, mostFacts, depth } = questionsOf(problem)
  const zeros = (length: number): number[] => new Array<number>(Math.min(length, k + 1)).fill(0)

  const [{ sets, asks }] = foldUp<Census>(problem, { sets: [1], asks: [0] }, (soFar, byAction, infoset) => {
    if (!worthAsking[infoset] || k === 0) return soFar
    // The infoset is unanswered; or its answer is a leaf, which one ask reveals; or more is known below the answer.
    const length = byAction.reduce((most, below) => Math.max(most, below.sets.length), 2)
    const here: Census = { sets: zeros(length), asks: zeros(length) }
    here.sets[0] = 1
    here.sets[1] = byAction.length
    here.asks[1] = 1
    for (const below of byAction) {
      for (let leaves = 1; leaves < below.sets.length; leaves++) {
        here.sets[leaves] += below.sets[leaves]
        here.asks[leaves] += below.asks[leaves]
      }
    }
    const joined: Census = { sets: zeros(soFar.sets.length + length - 1), asks: zeros(soFar.sets.length + length - 1) }
    soFar.sets.forEach((left, i) => {
      for (let j = 0; j < here.sets.length && i + j <= k; j++) {
        joined.sets[i + j] += left * here.sets[j]
        joined.asks[i + j] += left * here.asks[j] + soFar.asks[i] * here.sets[j]
      }
    })
    return joined
  })

  const total = (counts: number[]): number => (Number.isNaN(sum(counts)) ? Infinity : sum(counts))
  const rows = total(sets)
  const answers = total(sets.map((count, leaves) => count * leaves))
  return { rows, asks: total(asks), answers, knowledge: rows, levels: 1 + Math.min(mostFacts, k * depth) }
}

/**
 * Builds level by level, a level being the sets of one size. Each set is created once, from the set without its
 * highest sequence; the other asks that lead to it are then found through that same link, with no hashing.
 */
function buildRows(problem: DecisionProblem, k: number): RowDag {
  const { first, owner } = problem
  const openInfosets = openInfosetFinder(problem, k)
  const [from, via, setRow] = [new IntList(0), new IntList(0), new IntList()]
  const [rowKnowledge, levelStart, askStart] = [new IntList(), new IntList(0), new IntList(0)]
  const [askInfoset, answerStart, answerSet] = [new IntList(), new IntList(0), new IntList()]

  const withFact = (set: number, sequence: number): number => {
    const infoset = owner[sequence]
    let low = askStart.items[setRow.items[set]]
    let high = askStart.items[setRow.items[set] + 1] - 1
    while (low < high) {
      const middle = (low + high) >> 1
      if (askInfoset.items[middle] < infoset) low = middle + 1
      else high = middle
    }
    return answerSet.items[answerStart.items[low] + sequence - first[infoset]]
  }

  for (let start = 0, end = 1; start < end; start = end, end = from.length) {
    for (let set = start; set < end; set++) {
      setRow.push(rowKnowledge.length)
      rowKnowledge.push(set)
      for (const infoset of openInfosets(from.items, via.items, set)) {
        askInfoset.push(infoset)
        for (let sequence = first[infoset]; sequence < first[infoset + 1]; sequence++) {
          const isNew = sequence > via.items[set]
          answerSet.push(isNew ? from.length : -sequence)
          if (!isNew) continue
          from.push(set)
          via.push(sequence)
        }
        answerStart.push(answerSet.length)
      }
      askStart.push(askInfoset.length)
    }
    for (let set = start; set < end; set++) {
      const row = setRow.items[set]
      for (let at = answerStart.items[askStart.items[row]]; at < answerStart.items[askStart.items[row + 1]]; at++) {
        const pending = -answerSet.items[at]
        if (pending > 0) answerSet.items[at] = withFact(withFact(from.items[set], pending), via.items[set])
      }
    }
    while (rowKnowledge.length % TILE_ROWS) {
      rowKnowledge.push(-1)
      askStart.push(askInfoset.length)
    }
    levelStart.push(rowKnowledge.length)
  }

  return {
    knowledge: { from: from.toArray(), via: via.toArray() },
    rowKnowledge: rowKnowledge.toArray(),
    levelStart: levelStart.toArray(),
    askStart: askStart.toArray(),
    answerStart: answerStart.toArray(),
    answerRow: answerSet.toArray().map((set) => setRow.items[set]),
  }
}

/** Lists, in order, the infosets that a set may still ask about: below a leaf always, elsewhere with a spare mediator. */
function openInfosetFinder(
  problem: DecisionProblem,
  k: number,
): (from: Int32Array, via: Int32Array, set: number) => number[] {
  const { parent, owner } = problem
  const { below } = questionsOf(problem)
  const answeredIn = new Int32Array(problem.infosetCount).fill(-1)
  const innerIn = new Int32Array(problem.sequenceCount).fill(-1)

  return (from, via, set) => {
    if (set === 0) return k > 0 ? below[0] : []
    let leaves = 0
    for (let at = set; at > 0; at = from[at]) answeredIn[owner[via[at]]] = innerIn[parent[owner[via[at]]]] = set
    for (let at = set; at > 0; at = from[at]) if (innerIn[via[at]] !== set) leaves++
    const open: number[] = []
    // The last turn is that of the empty set, whose `via` is the empty sequence.
    for (let at = set; at >= 0; at = at > 0 ? from[at] : -1) {
      if (leaves >= k && innerIn[via[at]] === set) continue
      for (const infoset of below[via[at]]) if (answeredIn[infoset] !== set) open.push(infoset)
    }
    return open.length > 1 ? open.sort((left, right) => left - right) : open
  }
}
