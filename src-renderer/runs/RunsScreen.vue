<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { useImporting } from '../stores/importing.ts'
import RunTable from './RunTable.vue'

const importing = useImporting()
</script>

<template>
  <div class="screen">
    <header class="row">
      <h1 class="grow">Runs</h1>
      <button type="button" @click="importing.choose()">Import a profile…</button>
      <button type="button" @click="importing.choose(true)"><FolderOpen />Import a folder…</button>
    </header>
    <RunTable />
  </div>
</template>
