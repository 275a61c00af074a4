<script setup lang="ts" generic="Value">
import { LoaderCircle } from '@lucide/vue'
import type { Answer } from './use-answer.ts'

const { waiting = 'Loading…' } = defineProps<{ answer: Answer<Value>; waiting?: string }>()
defineSlots<{ default(props: { value: Value }): unknown }>()
</script>

<template>
  <div v-if="answer.error" class="empty" role="alert">
    <p>{{ answer.error }}</p>
    <button type="button" @click="answer.retry()">Try again</button>
  </div>
  <slot v-else-if="answer.value !== undefined" :value="answer.value" />
  <div v-else class="empty loading" role="status">
    <LoaderCircle />
    <p>{{ waiting }}</p>
  </div>
</template>

<style scoped>
/* It appears late, so that a quick answer causes no flicker. */
.loading {
  animation: appear 0s 0.25s both;
}

svg {
  animation: turn 1s linear infinite;
}

@keyframes appear {
  from {
    opacity: 0;
  }
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
