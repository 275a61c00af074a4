import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { JobView } from '../../src-shared/library.ts'
import { api } from '../api.ts'
import { useMessages } from './messages.ts'

export const useLibrary = defineStore('library', () => {
  /** Goes up whenever the library changes. Whatever reads it is fetched again. */
  const version = ref(0)
  const jobs = shallowRef<JobView[]>([])
  /** The runs that are ticked, for comparing or deleting. */
  const selected = ref<number[]>([])

  const jobOf = (runId: number): JobView | undefined => jobs.value.find((job) => job.runId === runId)

  async function remove(selection: { gameIds: number[]; runIds: number[] }, what: string): Promise<void> {
    await api.remove(selection)
    selected.value = selection.gameIds.length > 0 ? [] : selected.value.filter((id) => !selection.runIds.includes(id))
    useMessages().notice(`Deleted ${what}.`, { label: 'Undo', act: () => api.undoRemove(selection) })
  }

  return { version, jobs, selected, jobOf, remove }
})
