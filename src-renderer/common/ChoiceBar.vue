<script setup lang="ts" generic="Value">
import { useId } from 'vue'

defineProps<{ label: string; choices: { value: Value; label: string }[] }>()
const chosen = defineModel<Value>({ required: true })
const name = useId()
</script>

<template>
  <div class="choices" role="radiogroup" :aria-label="label">
    <label v-for="choice in choices" :key="choice.label" :class="{ chosen: choice.value === chosen }">
      <input v-model="chosen" type="radio" :name="name" :value="choice.value" />{{ choice.label }}
    </label>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
  flex: none;
  padding: 2px;
  border-radius: 8px;
  background: var(--sunken);
}

label {
  position: relative;
  flex: auto;
  padding: 4px 10px;
  border-radius: 6px;
  color: var(--muted);
  font-weight: 520;
  text-align: center;
  white-space: nowrap;
}

.chosen {
  background: var(--surface);
  color: var(--text);
  box-shadow: 0 0 0 1px var(--edge);
}

label:has(:focus-visible) {
  outline: 2px solid var(--accent);
}

input[type='radio'] {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  opacity: 0;
  cursor: pointer;
}
</style>
