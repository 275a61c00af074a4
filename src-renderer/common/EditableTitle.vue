<script setup lang="ts">
import { Pencil } from '@lucide/vue'
import { ref } from 'vue'
import ModalDialog from './ModalDialog.vue'

defineProps<{ title: string; noun: string }>()
const emit = defineEmits<{ rename: [title: string] }>()
const draft = ref<string>()

function save(): void {
  if (!draft.value?.trim()) return
  emit('rename', draft.value)
  draft.value = undefined
}
</script>

<template>
  <div class="row">
    <h1 class="one-line" :title="title">{{ title }}</h1>
    <button type="button" class="quiet" :aria-label="`Rename the ${noun}`" title="Rename" @click="draft = title">
      <Pencil />
    </button>
    <slot />
    <ModalDialog v-if="draft !== undefined" :title="`Rename the ${noun}`" @close="draft = undefined" @submit="save">
      <label class="field"><span>Name</span><input v-model="draft" maxlength="1000" /></label>
      <template #actions>
        <button type="button" @click="draft = undefined">Cancel</button>
        <button class="primary" :disabled="!draft.trim()">Rename</button>
      </template>
    </ModalDialog>
  </div>
</template>
