import { actionCount, type DecisionProblem, foldUp } from '../game/decision-problem.ts'

/** The part of a player's tree that is worth asking about: infosets with a real choice at or below them. */
export interface Questions {
  /** By infoset. */
  worthAsking: Uint8Array
  /** By sequence: its children that are worth asking about. */
  below: number[][]
  /** The mediators that it takes to learn a whole strategy. At most the player's width. */
  mediatorsForAll: number
  /** The most sequences in one knowledge set. */
  mostFacts: number
  /** The most sequences on one path. */
  depth: number
}

const cache = new WeakMap<DecisionProblem, Questions>()

export function questionsOf(problem: DecisionProblem): Questions {
  let questions = cache.get(problem)
  if (questions) return questions
  const worthAsking = new Uint8Array(problem.infosetCount)
  const [root] = foldUp(problem, { leaves: 0, facts: 0, depth: 0 }, (soFar, byAction, infoset) => {
    if (actionCount(problem, infoset) === 1 && byAction[0].leaves === 0) return soFar
    worthAsking[infoset] = 1
    const most = (key: keyof typeof soFar): number => byAction.reduce((top, below) => Math.max(top, below[key]), 0)
    return {
      leaves: soFar.leaves + Math.max(1, most('leaves')),
      facts: soFar.facts + 1 + most('facts'),
      depth: Math.max(soFar.depth, 1 + most('depth')),
    }
  })
  const below = problem.children.map((all) => (all.length ? all.filter((infoset) => worthAsking[infoset]) : all))
  questions = { worthAsking, below, mediatorsForAll: root.leaves, mostFacts: root.facts, depth: root.depth }
  cache.set(problem, questions)
  return questions
}
