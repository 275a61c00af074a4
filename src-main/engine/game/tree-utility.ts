import type { GameOracle, Leaves, Player } from './game.ts'

type Utility = (plans: Float64Array[], out: Float64Array) => void

/** A sparse matrix by rows: the leaves that pay something, grouped by the player's own sequence. */
function againstOne(leaves: Leaves, weights: Float64Array, player: number, sequenceCount: number): Utility {
  const own = leaves.sequence[player]
  const starts = new Int32Array(sequenceCount + 1)
  for (let leaf = 0; leaf < leaves.count; leaf++) if (weights[leaf] !== 0) starts[own[leaf] + 1]++
  for (let sequence = 0; sequence < sequenceCount; sequence++) starts[sequence + 1] += starts[sequence]
  const columns = new Int32Array(starts[sequenceCount])
  const entries = new Float64Array(columns.length)
  const next = starts.slice()
  for (let leaf = 0; leaf < leaves.count; leaf++) {
    if (weights[leaf] === 0) continue
    const at = next[own[leaf]]++
    columns[at] = leaves.sequence[1 - player][leaf]
    entries[at] = weights[leaf]
  }
  return (plans, out) => multiplyRows(starts, columns, entries, plans[1 - player], out)
}

function multiplyRows(
  starts: Int32Array,
  columns: Int32Array,
  entries: Float64Array,
  plan: Float64Array,
  out: Float64Array,
): void {
  for (let row = 0, at = 0; row < starts.length - 1; row++) {
    let total = 0
    for (const end = starts[row + 1]; at < end; at++) total += entries[at] * plan[columns[at]]
    out[row] = total
  }
}

function againstTwo({ count, sequence }: Leaves, weights: Float64Array, player: number): Utility {
  const [left, right] = [0, 1, 2].filter((other) => other !== player)
  return (plans, out) => {
    const own = sequence[player]
    const leftSequence = sequence[left]
    const rightSequence = sequence[right]
    const leftPlan = plans[left]
    const rightPlan = plans[right]
    out.fill(0)
    for (let leaf = 0; leaf < count; leaf++) {
      out[own[leaf]] += weights[leaf] * leftPlan[leftSequence[leaf]] * rightPlan[rightSequence[leaf]]
    }
  }
}

function againstAny({ count, sequence }: Leaves, weights: Float64Array, player: number, worth: Float64Array): Utility {
  return (plans, out) => {
    worth.set(weights)
    for (let other = 0; other < sequence.length; other++) {
      if (other === player) continue
      const theirs = sequence[other]
      const plan = plans[other]
      for (let leaf = 0; leaf < count; leaf++) worth[leaf] *= plan[theirs[leaf]]
    }
    const own = sequence[player]
    out.fill(0)
    for (let leaf = 0; leaf < count; leaf++) out[own[leaf]] += worth[leaf]
  }
}

/** A player's tables are made at their first call, so that a game that is only converted does not pay for them. */
export function treeUtility(leaves: Leaves, players: Player[]): GameOracle['utility'] {
  const prepared: (Utility | undefined)[] = players.map(() => undefined)
  let scratch: Float64Array | undefined
  const prepare = (player: number): Utility => {
    const { offset, problem } = players[player]
    const weights = leaves.payoff[player].map((paid, leaf) => leaves.chance[leaf] * (paid - offset))
    if (players.length === 2) return againstOne(leaves, weights, player, problem.sequenceCount)
    if (players.length === 3) return againstTwo(leaves, weights, player)
    return againstAny(leaves, weights, player, (scratch ??= new Float64Array(leaves.count)))
  }
  return (player, plans, out) => (prepared[player] ??= prepare(player))(plans, out)
}
