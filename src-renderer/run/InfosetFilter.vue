<script setup lang="ts">
import PlayerSelect from '../common/PlayerSelect.vue'

defineProps<{ players: string[] }>()
const search = defineModel<string>('search', { required: true })
const player = defineModel<number>('player')
</script>

<template>
  <input v-model="search" type="search" aria-label="Search infosets" placeholder="Search infosets" maxlength="500" />
  <PlayerSelect v-model="player" :players="players" label="Show player" anyone />
</template>
