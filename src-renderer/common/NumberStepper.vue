<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue'

const { min, max } = defineProps<{ label: string; min: number; max: number }>()
const value = defineModel<number>({ required: true })

function set(wanted: number): void {
  if (Number.isFinite(wanted)) value.value = Math.max(min, Math.min(max, Math.round(wanted)))
}

const field = (event: Event): HTMLInputElement => event.target as HTMLInputElement
</script>

<template>
  <span class="stepper">
    <button
      type="button"
      class="quiet"
      tabindex="-1"
      :aria-label="`Decrease ${label}`"
      :disabled="value <= min"
      @click="set(value - 1)"
    >
      <Minus />
    </button>
    <input
      type="number"
      :aria-label="label"
      :value="value"
      :min="min"
      :max="max"
      @input="set(field($event).valueAsNumber)"
      @blur="field($event).valueAsNumber = value"
    />
    <button
      type="button"
      class="quiet"
      tabindex="-1"
      :aria-label="`Increase ${label}`"
      :disabled="value >= max"
      @click="set(value + 1)"
    >
      <Plus />
    </button>
  </span>
</template>

<style scoped>
.stepper {
  display: inline-flex;
  flex: none;
  border: 1px solid var(--edge);
  border-radius: 7px;
  background: var(--surface);
}

.stepper button {
  min-height: 24px;
  padding: 0 4px;
}

input {
  width: 30px;
  min-height: 24px;
  padding: 0;
  border: 0;
  font-weight: 600;
  text-align: center;
}

input::-webkit-inner-spin-button {
  appearance: none;
}
</style>
