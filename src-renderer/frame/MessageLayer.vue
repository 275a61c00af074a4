<script setup lang="ts">
import { X } from '@lucide/vue'
import ModalDialog from '../common/ModalDialog.vue'
import { type Toast, useMessages } from '../stores/messages.ts'

const messages = useMessages()

function act({ id, action }: Toast): unknown {
  messages.dismiss(id)
  return action?.act()
}
</script>

<template>
  <section class="toasts stack" aria-label="Notices" aria-live="polite">
    <div v-for="toast in messages.toasts" :key="toast.id" class="toast row">
      <span class="grow">{{ toast.text }}</span>
      <button v-if="toast.action" type="button" @click="act(toast)">{{ toast.action.label }}</button>
      <button type="button" class="quiet" aria-label="Dismiss" @click="messages.dismiss(toast.id)"><X /></button>
    </div>
  </section>
  <ModalDialog
    v-if="messages.question"
    alert
    :title="messages.question.title"
    @close="messages.question.answer(false)"
    @submit="messages.question.answer(true)"
  >
    <p>{{ messages.question.text }}</p>
    <template #actions>
      <button type="button" @click="messages.question.answer(false)">Cancel</button>
      <button class="danger">{{ messages.question.yes }}</button>
    </template>
  </ModalDialog>
  <ModalDialog
    v-if="messages.problems.length"
    alert
    title="That did not work"
    :width="560"
    @close="messages.problems = []"
    @submit="messages.problems = []"
  >
    <p v-for="problem in messages.problems" :key="problem" class="note tone-bad">{{ problem }}</p>
    <template #actions><button class="primary">Close</button></template>
  </ModalDialog>
</template>

<style scoped>
.toasts {
  position: fixed;
  bottom: 16px;
  left: 212px;
  gap: 8px;
  max-width: 500px;
}

.toast {
  padding: 8px 8px 8px 14px;
  border: 1px solid var(--edge);
  border-radius: var(--radius);
  background: var(--surface);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}
</style>
