import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { formatCount } from '../../src-shared/format.ts'
import type { GameSheet } from '../../src-shared/game-input.ts'
import { api } from '../api.ts'
import { useMessages } from '../stores/messages.ts'
import { blankSheet, cellCount, MOST_CELLS } from './sheet-edits.ts'

const UNDO_STEPS = 200

/** The game being edited. It outlives the editor's screen, so that looking at another loses nothing. */
export const useEditor = defineStore('editor', () => {
  const [router, messages] = [useRouter(), useMessages()]
  const sheet = shallowRef(blankSheet())
  const [past, future] = [shallowRef<GameSheet[]>([]), shallowRef<GameSheet[]>([])]
  const isDirty = computed(() => past.value.length > 0)
  let lastField: string | undefined

  function reset(to: GameSheet): void {
    ;[sheet.value, past.value, future.value, lastField] = [to, [], [], undefined]
  }

  /** With no sheet, unsaved work is taken up again. */
  async function open(start?: GameSheet): Promise<void> {
    const replace = 'The editor holds a game that you have not saved.'
    if (start && isDirty.value && !(await messages.confirm('Discard the unsaved game?', replace, 'Discard'))) return
    if (start || !isDirty.value) reset(start ?? blankSheet())
    await router.push('/editor')
  }

  /** Typing on in one `field` is a single step to undo. */
  function change(next: GameSheet | undefined, field?: string): void {
    if (!next || cellCount(next.players) > MOST_CELLS) {
      return messages.problem(
        `The editor holds up to ${formatCount(MOST_CELLS)} cells. For a larger game, import a spreadsheet.`,
      )
    }
    if (!field || field !== lastField) past.value = [...past.value, sheet.value].slice(-UNDO_STEPS)
    ;[sheet.value, future.value, lastField] = [next, [], field]
  }

  function travel(from: typeof past, to: typeof past): void {
    const target = from.value.at(-1)
    if (target)
      [to.value, from.value, sheet.value, lastField] = [
        [...to.value, sheet.value],
        from.value.slice(0, -1),
        target,
        undefined,
      ]
  }

  async function save(): Promise<void> {
    await router.push(`/games/${await api.importSheet({ sheet: sheet.value })}`)
    reset(blankSheet())
  }

  async function discard(): Promise<void> {
    if (isDirty.value && !(await messages.confirm('Discard this game?', 'It has not been saved.', 'Discard'))) return
    await router.push('/games')
    reset(blankSheet())
  }

  return {
    sheet,
    past,
    future,
    isDirty,
    open,
    change,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    save,
    discard,
  }
})

export const typed = (event: Event): string => (event.target as HTMLInputElement).value
