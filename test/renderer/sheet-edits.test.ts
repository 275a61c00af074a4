import { expect, test } from 'vitest'
import { fingerprintOf } from '../../src-main/engine/game/fingerprint.ts'
import { gameOfSheet, sheetOf } from '../../src-main/engine/game/sheet.ts'
import {
  addChoice,
  addPlayer,
  blankSheet,
  pasteBlock,
  removeChoice,
  removePlayer,
} from '../../src-renderer/editor/sheet-edits.ts'
import { example } from '../support/games.ts'

const chicken = sheetOf(example('chicken.nfg'))
const CORNER = { types: [0, 0], actions: [0, 0], player: 0 }

test('adding and then removing gives the same game', () => {
  const game = example('six_rungs.efg')
  const sheet = sheetOf(game)
  const versions = [
    removePlayer(addPlayer(sheet), 2),
    removeChoice(addChoice(sheet, 0, 'actions'), 0, 'actions', 2),
    removeChoice(addChoice(sheet, 1, 'types'), 1, 'types', 2),
  ]
  for (const version of versions) expect(fingerprintOf(gameOfSheet(version))).toBe(fingerprintOf(game))
})

test('each payoff stays with its cell and its player', () => {
  expect(removeChoice(chicken, 0, 'actions', 0).payoffs).toEqual([
    [
      ['2', '7'],
      ['6', '6'],
    ],
  ])
  expect(addChoice(chicken, 0, 'actions').payoffs[0].map(String)).toEqual(['0,0', '2,7', '0,0', '7,2', '6,6', '0,0'])
  expect(removePlayer(chicken, 0).payoffs).toEqual([[['0'], ['2']]])
  expect(addChoice(chicken, 1, 'types').probabilities).toEqual(['1/2', '1/2'])
})

test('a pasted block fills pairs or one player, and adds the actions that it needs', () => {
  const pasted = pasteBlock(blankSheet(), CORNER, [0, 1], '1, 2\t(3,4)\t5; 6\r\n-7.5\t8,5\t1/3 | 0\r\n')
  expect(pasted.players.map(({ actions }) => actions.length)).toEqual([2, 3])
  expect(pasted.payoffs).toEqual([
    [
      ['1', '2'],
      ['-7.5', '0'],
      ['3', '4'],
      ['8,5', '0'],
      ['5', '6'],
      ['1/3', '0'],
    ],
  ])
  expect(pasteBlock(blankSheet(), CORNER, [0, 1], `${'1\t'.repeat(200)}\n`.repeat(200))).toBeUndefined()
})
