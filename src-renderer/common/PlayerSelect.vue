<script setup lang="ts">
import { shorten } from '../../src-shared/format.ts'

/** With `anyone`, there is also a choice of no player in particular. */
defineProps<{ players: string[]; label: string; anyone?: boolean }>()
const player = defineModel<number>()
</script>

<template>
  <select v-model="player" :aria-label="label">
    <option v-if="anyone" :value="undefined">All players</option>
    <option v-for="(name, index) in players" :key="index" :value="index">{{ shorten(name, 28) }}</option>
  </select>
</template>
