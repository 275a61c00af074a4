<script setup lang="ts">
import { GitCompareArrows, List, Network, X } from '@lucide/vue'
import { computed } from 'vue'
import { RouterLink, useRoute } from 'vue-router'
import type { JobView } from '../../src-shared/library.ts'
import icon from '../../resources/icon.svg'
import { api } from '../api.ts'
import { STOP_VERBS } from '../common/run-states.ts'
import { useImporting } from '../stores/importing.ts'
import { useLibrary } from '../stores/library.ts'

const [route, library, importing] = [useRoute(), useLibrary(), useImporting()]
const places = computed(() => [
  { name: 'Games', to: '/games', icon: Network, isHere: /^\/(games|editor)/.test(route.path) },
  { name: 'Runs', to: '/runs', icon: List, isHere: route.path.startsWith('/runs') },
  { name: 'Compare', to: '/compare', icon: GitCompareArrows, isHere: route.path.startsWith('/compare') },
])
const statusOf = ({ state, progress }: JobView): string =>
  state === 'running' ? (progress?.text ?? 'Starting…') : state === 'queued' ? 'Waiting its turn' : 'Stopping…'
</script>

<template>
  <aside class="stack" aria-label="Sidebar">
    <div class="row brand"><img :src="icon" alt="" width="26" height="26" />Mediant</div>
    <nav class="stack tight" aria-label="Screens">
      <RouterLink v-for="place in places" :key="place.name" :to="place.to" class="row" :class="{ here: place.isHere }">
        <component :is="place.icon" :size="17" />{{ place.name }}
      </RouterLink>
    </nav>
    <section class="jobs stack tight" aria-label="Jobs">
      <p v-if="importing.underWay" class="job small" role="status">Importing…</p>
      <h2 v-if="library.jobs.length" class="caption">Jobs</h2>
      <ul class="stack tight">
        <li v-for="job in library.jobs" :key="job.id" class="job small">
          <div class="row">
            <RouterLink
              class="one-line grow"
              :title="job.title"
              :to="job.runId ? `/runs/${job.runId}` : `/games/${job.gameId}`"
              >{{ job.title }}</RouterLink
            >
            <button
              type="button"
              class="quiet"
              :title="STOP_VERBS[job.state]"
              :aria-label="`${STOP_VERBS[job.state]} ${job.title}`"
              @click="api.stopJob({ jobId: job.id, pause: false })"
            >
              <X />
            </button>
          </div>
          <p class="one-line muted" :title="job.gameTitle">{{ job.gameTitle }}</p>
          <p class="one-line muted">{{ statusOf(job) }}</p>
          <progress
            v-if="job.progress?.share !== undefined"
            :value="job.progress.share"
            :aria-label="`Progress of ${job.title}`"
          />
        </li>
      </ul>
    </section>
  </aside>
</template>

<style scoped>
aside {
  padding: 18px 10px 10px;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.brand {
  padding: 2px 8px 8px;
  font-size: 17px;
  font-weight: 680;
  letter-spacing: -0.02em;
}

nav a {
  gap: 10px;
  padding: 7px 10px;
  border-radius: 7px;
  color: var(--muted);
  font-weight: 540;
  text-decoration: none;
}

nav a:hover {
  background: var(--sunken);
}

nav a.here {
  background: var(--accent-soft);
  color: var(--accent);
}

.jobs {
  margin-top: auto;
  overflow: auto;
}

h2 {
  padding-left: 10px;
}

.job {
  padding: 4px 4px 8px 10px;
  border-radius: 8px;
  background: var(--page);
  font-variant-numeric: tabular-nums;
}

.job a {
  font-weight: 580;
}

progress {
  width: calc(100% - 6px);
  margin-top: 5px;
}
</style>
