import { Dag } from './layout'
import { addTo, intAt, VECTOR } from './vector'

/** Writes an ask's value at every infoset to the line `target`: the sum of the lines of its answers. */
export function sumAnswers<T>(dag: Dag, ask: i32, lines: usize, target: usize): void {
  const lineBytes = dag.lineBytes
  const firstAnswer = intAt(dag.answerStart, ask)
  const endAnswer = intAt(dag.answerStart, ask + 1)
  // Most asks have two answers, so those take one pass.
  const one = lines + <usize>intAt(dag.answerRow, firstAnswer) * lineBytes
  if (endAnswer - firstAnswer == 1) {
    for (let at: usize = 0; at < lineBytes; at += VECTOR) v128.store(target + at, v128.load(one + at))
    return
  }
  const two = lines + <usize>intAt(dag.answerRow, firstAnswer + 1) * lineBytes
  for (let at: usize = 0; at < lineBytes; at += VECTOR) {
    v128.store(target + at, v128.add<T>(v128.load(one + at), v128.load(two + at)))
  }
  for (let answer = firstAnswer + 2; answer < endAnswer; answer++) {
    const line = lines + <usize>intAt(dag.answerRow, answer) * lineBytes
    for (let at: usize = 0; at < lineBytes; at += VECTOR) addTo<T>(target + at, v128.load(line + at))
  }
}
