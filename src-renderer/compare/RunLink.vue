<script setup lang="ts">
import { RouterLink } from 'vue-router'
import NameTag from '../common/NameTag.vue'
import { runColour } from '../common/theme.ts'
import { numbered } from './compared.ts'

defineProps<{ run: { id: number; name: string }; position: number }>()
</script>

<template>
  <RouterLink :to="`/runs/${run.id}`"
    ><NameTag :name="numbered(run.name, position)" :colour="runColour(position)"
  /></RouterLink>
</template>
