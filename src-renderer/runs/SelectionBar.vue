<script setup lang="ts">
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { MOST_COMPARED } from '../../src-shared/bridge.ts'
import { plural } from '../../src-shared/format.ts'
import { api } from '../api.ts'
import { useLibrary } from '../stores/library.ts'
import { useMessages } from '../stores/messages.ts'
import { repeatable } from './run-again.ts'

const [router, library, messages] = [useRouter(), useLibrary(), useMessages()]
const count = computed(() => library.selected.length)
const canCompare = computed(() => count.value >= 2 && count.value <= MOST_COMPARED)

async function runAgain(): Promise<void> {
  let started = 0
  for (const runId of library.selected) {
    const run = await api.getRun({ runId })
    const settings = repeatable(run)
    if (!settings) continue
    await api.startRun({ gameId: run.gameId, settings })
    started++
  }
  messages.notice(
    `Started ${plural(started, 'run')}.${started < count.value ? ' The others were not computed here.' : ''}`,
  )
}
</script>

<template>
  <div class="row bar">
    <template v-if="count > 0">
      <button
        type="button"
        class="primary"
        :disabled="!canCompare"
        :title="`Compare 2 to ${MOST_COMPARED} runs`"
        @click="router.push(`/compare/${library.selected.join(',')}`)"
      >
        Compare {{ count }}
      </button>
      <button type="button" @click="runAgain">Run again</button>
      <button
        type="button"
        class="danger"
        @click="library.remove({ gameIds: [], runIds: [...library.selected] }, plural(count, 'run'))"
      >
        Delete
      </button>
      <button type="button" class="quiet" @click="library.selected = []">Clear</button>
    </template>
    <p v-else class="muted small">Tick 2 to {{ MOST_COMPARED }} runs to compare them.</p>
    <span class="grow" />
    <slot />
  </div>
</template>

<style scoped>
.bar {
  flex-wrap: wrap;
  min-height: 38px;
  padding-left: 6px;
}
</style>
