<script setup lang="ts">
import { Plus, Redo2, Undo2 } from '@lucide/vue'
import { typed, useEditor } from './editor-store.ts'
import PayoffEditor from './PayoffEditor.vue'
import PlayerEditor from './PlayerEditor.vue'
import { addPlayer } from './sheet-edits.ts'

const editor = useEditor()

function onKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase()
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return
  event.preventDefault()
  if (key === 'y' || event.shiftKey) editor.redo()
  else editor.undo()
}
</script>

<template>
  <div class="screen" @keydown="onKey">
    <header class="row top">
      <div class="grow">
        <h1>Table editor</h1>
        <p class="muted">Saving makes a new game, so earlier runs stay true to theirs.</p>
      </div>
      <button type="button" aria-label="Undo" title="Undo" :disabled="editor.past.length === 0" @click="editor.undo()">
        <Undo2 />
      </button>
      <button
        type="button"
        aria-label="Redo"
        title="Redo"
        :disabled="editor.future.length === 0"
        @click="editor.redo()"
      >
        <Redo2 />
      </button>
      <button type="button" @click="editor.discard()">Discard</button>
      <button type="button" class="primary" @click="editor.save()">Save as a new game</button>
    </header>
    <div class="columns">
      <div class="stack">
        <label class="field">
          <span>Title</span>
          <input
            :value="editor.sheet.title"
            maxlength="1000"
            @input="editor.change({ ...editor.sheet, title: typed($event) }, 'title')"
          />
        </label>
        <PlayerEditor v-for="(_, player) in editor.sheet.players" :key="player" :player="player" />
        <button type="button" @click="editor.change(addPlayer(editor.sheet))"><Plus />Add a player</button>
      </div>
      <PayoffEditor :key="editor.sheet.players.length" />
    </div>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 270px minmax(0, 1fr);
  align-items: start;
  gap: 16px;
}
</style>
