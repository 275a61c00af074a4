import { defineStore } from 'pinia'
import { ref } from 'vue'

export interface Toast {
  id: number
  text: string
  action?: { label: string; act: () => unknown }
}

export interface Question {
  title: string
  text: string
  yes: string
  answer: (agreed: boolean) => void
}

const TOAST_MS = 6000
const TOAST_WITH_ACTION_MS = 30_000
const MOST_TOASTS = 3

/** Passing notices, problems that wait to be read, and questions that wait for an answer. */
export const useMessages = defineStore('messages', () => {
  const toasts = ref<Toast[]>([])
  const problems = ref<string[]>([])
  const question = ref<Question>()
  let nextId = 1

  function dismiss(id: number): void {
    toasts.value = toasts.value.filter((toast) => toast.id !== id)
  }

  function notice(text: string, action?: Toast['action']): void {
    const id = nextId++
    toasts.value = [...toasts.value, { id, text, action }].slice(-MOST_TOASTS)
    setTimeout(() => dismiss(id), action ? TOAST_WITH_ACTION_MS : TOAST_MS)
  }

  function problem(text: string): void {
    if (!problems.value.includes(text)) problems.value.push(text)
  }

  function saved(path: string | null): void {
    if (path) notice(`Saved ${path}`)
  }

  function confirm(title: string, text: string, yes: string): Promise<boolean> {
    return new Promise((resolve) => {
      const answer = (agreed: boolean): void => {
        question.value = undefined
        resolve(agreed)
      }
      question.value = { title, text, yes, answer }
    })
  }

  return { toasts, problems, question, dismiss, notice, problem, saved, confirm }
})
