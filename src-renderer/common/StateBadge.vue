<script setup lang="ts">
import type { RunState } from '../../src-shared/library.ts'
import { STATES } from './run-states.ts'

defineProps<{ state: RunState }>()
</script>

<template>
  <span class="badge" :class="STATES[state].tone">{{ STATES[state].label }}</span>
</template>
