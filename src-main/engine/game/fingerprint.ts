// Fingerprints are stored in users' files. The stream of numbers that is hashed here must never change.
import { createHash } from 'node:crypto'
import { cellsInTreeOrder, firstNewMover } from './cells.ts'
import { toNumber } from './exact.ts'
import { CHANCE, LEAF, type Game, type PolymatrixGame, type TableGame, type TreeGame } from './game.ts'
import { actionCountsOf } from './players.ts'
import { linksOf } from './polymatrix-game.ts'

type Put = (value: number) => void

const CHANCE_TAG = -1
const LEAF_TAG = -2
const POLYMATRIX_TAG = -3

function putTree({ tree, leaves, players }: TreeGame, put: Put): void {
  for (let node = 0; node < tree.nodeCount; node++) {
    const mover = tree.mover[node]
    const index = tree.infoset[node]
    if (mover === LEAF) {
      put(LEAF_TAG)
      for (const paid of leaves.payoff) put(paid[index])
    } else if (mover === CHANCE) {
      const { probabilities } = tree.chanceMoves[index]
      put(CHANCE_TAG)
      put(probabilities.length)
      for (const probability of probabilities) put(toNumber(probability))
    } else {
      put(mover)
      put(index)
      put(players[mover].infosets[index].actions.length)
    }
  }
}

/** As the tree in which the players move in turn, unseen. */
function putTable({ players, payoffs }: TableGame, put: Put): void {
  const counts = actionCountsOf(players)
  cellsInTreeOrder(counts).forEach((cell, leaf) => {
    for (let mover = firstNewMover(counts, leaf); mover < counts.length; mover++) {
      put(mover)
      put(0)
      put(counts[mover])
    }
    put(LEAF_TAG)
    for (const paid of payoffs) put(toNumber(paid[cell]))
  })
}

/** By player and neighbour, so that neither the order nor the direction of edges counts. */
function putPolymatrix({ players, edges }: PolymatrixGame, put: Put): void {
  const counts = actionCountsOf(players)
  put(POLYMATRIX_TAG)
  linksOf(counts, edges).forEach((links, player) => {
    put(counts[player])
    put(links.length)
    for (const { neighbour, payoffs } of links) {
      put(neighbour)
      for (const paid of payoffs) put(paid)
    }
  })
}

function hashOf(game: Game): string {
  const hash = createHash('sha256')
  const block = new DataView(new ArrayBuffer(1 << 16))
  let used = 0
  const put: Put = (value) => {
    // Adding zero turns −0 into 0.
    block.setFloat64(used, value + 0, true)
    used = (used + 8) % block.byteLength
    if (used === 0) hash.update(block)
  }
  put(game.players.length)
  if (game.kind === 'tree') putTree(game, put)
  else if (game.kind === 'table') putTable(game, put)
  else putPolymatrix(game, put)
  return hash.update(new Uint8Array(block.buffer, 0, used)).digest('hex')
}

const fingerprints = new WeakMap<Game, string>()

/** SHA-256 of the structure, probabilities and payoffs. Labels, numbering and the spelling of numbers do not count. */
export function fingerprintOf(game: Game): string {
  const fingerprint = fingerprints.get(game) ?? hashOf(game)
  fingerprints.set(game, fingerprint)
  return fingerprint
}
