// Where the kernels find their data. The host fills these records in the order of the lists in ../layout.ts.

/** A player's tree and a dense DAG over it; see RowDag. Arrays hold i32. */
@unmanaged
export class Dag {
  infosetCount!: i32
  sequenceCount!: i32
  parent!: usize
  first!: usize
  from!: usize
  via!: usize
  rowKnowledge!: usize
  askStart!: usize
  answerStart!: usize
  answerRow!: usize
  /** The bytes of a line: one number for each infoset, padded to whole vectors. */
  lineBytes!: usize
  /** Each thread has `scratchBytes` of its own, from `scratch` on. */
  scratch!: usize
  scratchBytes!: usize
}

/**
 * A tile is as many rows as a vector has lanes, stored as one vector for each sequence, so that a pass over the tree
 * serves all of them at once. Asks differ from row to row, so each is a line, and is vectorized over infosets.
 */
@unmanaged
export class Learner extends Dag {
  knowledgeCount!: i32
  entryRows!: i32
  /** By row: the asks that lead to it, as (row that asks, ask) pairs. */
  incomingStart!: usize
  incoming!: usize
  /** Tiles. */
  regret!: usize
  policy!: usize
  flow!: usize
  /** Lines by ask. */
  askRegret!: usize
  askPolicy!: usize
  /** Lines by row: the flow into each decision on the way forward, and its value on the way back. */
  decisions!: usize
  /** By sequence, f64: β's odds, or γ's intervals. */
  odds!: usize
  low!: usize
  high!: usize
  /** By knowledge set, f64: β's moment, or γ's interval. */
  known!: usize
  /** By row: the latest iterate's moment, the sum over this round's iterates, and the one of them that was played. */
  moment!: usize
  momentSum!: usize
  playedMoment!: usize
  /** Tiles are dealt out in blocks. Block b adds to partial image b mod imageCount. */
  tileCount!: i32
  blockTiles!: i32
  imageCount!: i32
  /** By partial image, then sequence, f64. */
  images!: usize
  /** By sequence. */
  utility!: usize
  /** Three f64: the floor under regrets, the weight of the prediction, and the rate of multiplicative weights or 0. */
  rule!: usize
}

/** All numbers are f64. Atoms are columns, β's first and then γ's, each kind padded to an even count. */
@unmanaged
export class Auditor extends Dag {
  componentCount!: i32
  behavioralAtoms!: i32
  caratheodoryAtoms!: i32
  /** By atom: its component (i32), and its weight times that component's. */
  atomComponent!: usize
  atomWeight!: usize
  /** By sequence, then atom of that kind. */
  odds!: usize
  low!: usize
  high!: usize
  /** By group of four sequences, then component: four utilities. */
  utility!: usize
  /** Lines by row, biased so that absolute row numbers index them: this level's, and the next level's. */
  values!: usize
  nextValues!: usize
  /** Level 0 has no parents to need its lines, and writes one total for each row here. Zero on other levels. */
  entryValues!: usize
  /** The tiles to revisit (i32), and for each its worth, by sequence and then row. */
  batchTiles!: usize
  batchWorth!: usize
}
