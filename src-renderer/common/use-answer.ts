import { reactive, type Ref, ref, shallowRef, watch, watchEffect } from 'vue'
import { messageOf } from '../../src-shared/errors.ts'
import type { PageRequest } from '../../src-shared/views.ts'
import { useLibrary } from '../stores/library.ts'

export interface Answer<Value> {
  /** The last one stays while the next is on its way. */
  value?: Value
  error?: string
  loading: boolean
  retry(): void
}

/** Asks again whenever something that `ask` reads changes. With `live`, also whenever the library does. */
export function useAnswer<Value>(ask: () => Promise<Value> | undefined, live = false): Answer<Value> {
  const library = useLibrary()
  const value = shallowRef<Value>()
  const error = ref<string>()
  const loading = ref(true)
  const attempt = ref(0)

  watchEffect(async (onCleanup) => {
    let isCurrent = true
    onCleanup(() => (isCurrent = false))
    void [attempt.value, live && library.version]
    loading.value = true
    try {
      const answer = await ask()
      if (isCurrent) [value.value, error.value] = [answer, undefined]
    } catch (failure) {
      if (isCurrent) [value.value, error.value] = [undefined, messageOf(failure)]
    }
    if (isCurrent) loading.value = false
  })
  return reactive({ value, error, loading, retry: () => attempt.value++ }) as Answer<Value>
}

/** Goes back to the first page when `resetOn` changes. */
export function usePage(limit: number, resetOn: () => unknown = () => 0): Ref<PageRequest> {
  const page = ref({ offset: 0, limit })
  watch(resetOn, () => (page.value = { offset: 0, limit }), { flush: 'sync' })
  return page
}
