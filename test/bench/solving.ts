import { mediant } from '../support/command.ts'
import { figure, gameFile, measureSolve, type Row, timed } from './measure.ts'

const megabytes = (bytes: number): number => Math.round(bytes / 1e6)

function solveRow(game: string, flags: string, options = {}): Row {
  const { status, rounds, wall, bytes, estimate } = measureSolve(game, flags, options)
  return {
    Game: game,
    Flags: `\`${flags}\``,
    Edges: figure(estimate.edges, 2),
    Rounds: status === 'converged' ? rounds : `stopped at ${rounds}`,
    Seconds: figure(wall, 2),
    'Peak MB': megabytes(bytes),
    'Estimate MB': megabytes(estimate.bytes),
  }
}

export const benchConcepts = (): Row[] =>
  [
    ['Kuhn poker', '--k 2', 3],
    ['Kuhn poker', '--degree 2'],
    ['Kuhn, 3 players', '--concept swap'],
    ['Kuhn, 4 players', '--k 2', 3],
    ['Leduc', '--k 0'],
    ['Leduc', '--concept efcce'],
    ['Leduc', '--concept efce'],
    ['Leduc', '--k 1', 3],
    ['Leduc', '--k 1 --delta caratheodory'],
    ['Goofspiel 3, 3 players', '--k 2', 3],
    ['Bayesian, 22 types', '--k 3', 3],
    ['Leduc, suits merged', '--k 2', 3],
    ['Leduc', '--k 2'],
    ['Goofspiel 4', '--concept efce'],
    ['Sheriff, 4 rounds', '--concept efce'],
  ].map(([game, flags, repeats = 1]) => solveRow(game, flags, { repeats }))

export function benchThreads(): Row[] {
  return ['grow', 'whole'].map((dag) => {
    // Runs take turns, so that a slow spell of the machine falls on both sides of the ratio.
    const pairs = Array.from({ length: dag === 'grow' ? 9 : 3 }, () =>
      [1, 2].map((threads) => measureSolve('Leduc, suits merged', `--k 2 --dag ${dag} --threads ${threads}`)),
    ).sort(([one, two], [otherOne, otherTwo]) => one.wall / two.wall - otherOne.wall / otherTwo.wall)
    const speedUps = pairs.map(([one, two]) => figure(one.wall / two.wall))
    const [one, two] = pairs[pairs.length >> 1]
    return {
      DAG: `\`--dag ${dag}\``,
      Rounds: two.rounds,
      'Seconds, 1 thread': figure(one.wall),
      'Seconds, 2 threads': figure(two.wall),
      'Speed-up': figure(one.wall / two.wall),
      'Least to most': `${speedUps[0]} to ${speedUps.at(-1)}`,
      'Peak MB': megabytes(two.bytes),
      'Same gaps': String(one.gaps) === String(two.gaps) ? 'yes' : 'NO',
    }
  })
}

export function benchGrowth(): Row[] {
  const cases = [...[4, 8, 16, 32].map((types) => [types, 2]), ...[1, 3, 4].map((k) => [16, k])]
  return cases.map(([types, k]) => {
    const run = measureSolve(
      `random-bayesian types=${types} actions=3 zeroSum=0.9`,
      `--k ${k} --dag whole --max-rounds 100`,
      { share: 1e-6 },
    )
    return {
      Sequences: run.sequences,
      k,
      Edges: figure(run.estimate.edges, 2),
      'ms a round': figure(run.msPerRound, 2),
      'Estimate, ms': figure(1000 * run.estimate.secondsPerRound, 2),
      'Peak MB': megabytes(run.bytes),
    }
  })
}

export const benchLongRuns = (): Row[] =>
  [200, 2000, 20_000].map((rounds) => {
    const { components, gap, payoffRange, wall, bytes } = measureSolve('Leduc', `--max-rounds ${rounds}`, {
      share: 1e-6,
    })
    return {
      Rounds: rounds,
      'Components stored': components,
      'Gap, share of range': (gap / payoffRange).toExponential(1),
      Seconds: figure(wall, 2),
      'Peak MB': megabytes(bytes),
    }
  })

export const benchPolymatrix = (): Row[] =>
  [
    [100, 'predictive'],
    [1000, 'predictive'],
    [100, 'mwu'],
  ].map(([players, rule]) => {
    const recipe = `random-polymatrix players=${players} actions=20 edges=${5 * Number(players)}`
    const { status, rounds, msPerRound, wall, bytes } = measureSolve(recipe, `--rule ${rule} --max-seconds 120`, {
      share: 0.01,
      repeats: rule === 'mwu' ? 1 : 3,
    })
    return {
      Players: players,
      Edges: 5 * Number(players),
      Rule: rule,
      Rounds: status === 'converged' ? rounds : `stopped at ${rounds}`,
      'ms a round': figure(msPerRound, 2),
      Seconds: figure(wall, 2),
      'Peak MB': megabytes(bytes),
    }
  })

export function benchOthers(): Row[] {
  const { payoffRange } = mediant('info', gameFile('Leduc'), '--json').json
  const nash = measureSolve('Leduc', '--method nash', { share: 0.0005 / payoffRange, repeats: 3 })
  const refusal = timed('solve', gameFile('Leduc'), '--k', 6)
  return [
    {
      Task: 'Leduc, `--method nash --eps 0.0005`',
      Result: `NashConv ${figure(nash.gaps[0] + nash.gaps[1], 2)}, value ${figure(nash.payoffs[0])}, ${nash.rounds} rounds`,
      Seconds: figure(nash.wall, 2),
    },
    { Task: 'Leduc, `--k 6`', Result: `exit code ${refusal.status}`, Seconds: figure(refusal.seconds, 2) },
  ]
}
