export const GLOSSARY = {
  gap: 'The most that a player can gain by cheating instead of obeying, in the game’s own payoff units. Zero is an exact equilibrium.',
  mediator:
    'A trusted party who draws a strategy for every player from a known distribution, and advises each in private.',
  infoset:
    'A situation in which a player moves: all the points of the game that they cannot tell apart. In its name, a “?” is a move that they did not see.',
  sequence: 'A player’s own moves up to some point. Time and memory grow with the number of these.',
  width:
    'The number of mediators that it takes to learn this player’s whole strategy. From there on, k equals full swap.',
  delta:
    'How the learner turns average play into a lottery over pure strategies. The certificate is exact with either.',
  rung: 'A step on the ladder of concepts. Each allows a smarter cheater than the last, so gaps can only grow.',
  welfare: 'The sum of all players’ expected payoffs.',
  uniform: 'What the player expects if everyone picks each action with equal chance.',
  reach: 'The chance that play gets here when everyone obeys.',
  advisedValue: 'The player’s expected payoff when play gets here, this action is advised, and they obey.',
  unadvisedValue:
    'What the player expects by taking this action whatever the advice, and then playing as well as they can with no more advice.',
  marginals:
    'Each infoset’s own advice, seen by itself. Their product is what the joint advice would be with no correlation.',
  dependence:
    'The share of probability that would have to move to make the two independent (total variation distance).',
  steps:
    'Each round looks for a fixed point of the cheater’s best guess. The paper mixes exactly L iterates; adaptive steps stop as soon as they are close enough.',
  dag: 'All the questions that a cheater could ask. Growing a large one on demand is several times faster, and the certificate is the same.',
  rule: 'The no-regret algorithm at each of the cheater’s decisions. Predictive RM+ is nearly always the fastest.',
  region: 'All the pairs of payoffs that a mediator can achieve in equilibrium.',
  departure: 'The chance that the drawn advice makes this move the cheater’s first disobedience on its path.',
  bound: 'No equilibrium can do better than this. The search is proved optimal when it meets the best value found.',
  type: 'What a player privately knows before choosing, such as a card or a valuation.',
}
