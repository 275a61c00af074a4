<script setup lang="ts">
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'

const { width = 480 } = defineProps<{ title: string; width?: number; alert?: boolean }>()
const emit = defineEmits<{ close: []; submit: [] }>()
const id = useId()
const dialog = useTemplateRef<HTMLDialogElement>('dialog')
onMounted(() => dialog.value?.showModal())
// Closing, unlike removing, gives the focus back to where it was.
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog
    ref="dialog"
    :role="alert ? 'alertdialog' : undefined"
    :aria-labelledby="id"
    :style="{ width: `${width}px` }"
    @cancel.prevent="emit('close')"
  >
    <form class="stack" novalidate @submit.prevent="emit('submit')">
      <h2 :id="id" class="two-lines">{{ title }}</h2>
      <div class="stack body"><slot /></div>
      <div class="row actions"><slot name="actions" /></div>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  padding: 20px 22px;
  border: 1px solid var(--line);
  border-radius: 14px;
  background: var(--surface);
  color: inherit;
  box-shadow: var(--shadow);
}

dialog::backdrop {
  background: #0b0e1880;
}

h2 {
  font-size: 17px;
}

.body {
  max-height: calc(100vh - 200px);
  margin: -4px;
  padding: 4px;
  overflow: auto;
  overflow-wrap: anywhere;
}

.actions {
  justify-content: flex-end;
  padding-top: 4px;
}
</style>
