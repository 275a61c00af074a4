<script setup lang="ts">
import { playerColour } from './theme.ts'

const { player = 0, colour = undefined } = defineProps<{ name: string; player?: number; colour?: string }>()
</script>

<template>
  <span class="tag" :title="name">
    <span class="dot" :style="{ background: colour ?? playerColour(player) }" /><span class="one-line">{{ name }}</span>
  </span>
</template>

<style scoped>
.tag {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
  max-width: min(100%, 260px);
  vertical-align: bottom;
}
</style>
