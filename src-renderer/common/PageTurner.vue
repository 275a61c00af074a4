<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { watch } from 'vue'
import { formatCount } from '../../src-shared/format.ts'
import type { PageRequest } from '../../src-shared/views.ts'

const { total } = defineProps<{ total: number; noun: string }>()
const page = defineModel<PageRequest>({ required: true })
const turn = (step: number): void =>
  void (page.value = { ...page.value, offset: page.value.offset + step * page.value.limit })

// Deleting can leave the last page empty.
watch(
  () => total,
  () => page.value.offset > 0 && page.value.offset >= total && turn(-1),
)
</script>

<template>
  <div v-if="total > page.limit" class="row turner small muted">
    {{ formatCount(page.offset + 1) }}–{{ formatCount(Math.min(total, page.offset + page.limit)) }} of
    {{ formatCount(total) }} {{ noun }}
    <button
      type="button"
      class="quiet"
      :aria-label="`Previous ${noun}`"
      :disabled="page.offset === 0"
      @click="turn(-1)"
    >
      <ChevronLeft />
    </button>
    <button
      type="button"
      class="quiet"
      :aria-label="`Next ${noun}`"
      :disabled="page.offset + page.limit >= total"
      @click="turn(1)"
    >
      <ChevronRight />
    </button>
  </div>
</template>

<style scoped>
.turner {
  flex: none;
  justify-content: flex-end;
  gap: 4px;
}
</style>
