<script setup lang="ts">
import { HIGHEST_DEGREE, MOST_MEDIATORS, wordsFor } from '../../src-shared/concepts.ts'
import NumberStepper from '../common/NumberStepper.vue'
import { conceptOf, type SolveForm } from './solve-form.ts'

const form = defineModel<SolveForm>({ required: true })

const RUNGS: { rung: SolveForm['rung']; label: string; tag?: string }[] = [
  { rung: 'coarse', label: 'Ignore the mediator', tag: 'k = 0' },
  { rung: 'efcce', label: 'Quit before hearing advice', tag: 'EFCCE' },
  { rung: 'efce', label: 'Quit after hearing advice', tag: 'EFCE' },
  { rung: 'mediators', label: 'Question k mediators' },
  { rung: 'degree', label: 'Use a polynomial of degree' },
  { rung: 'swap', label: 'Read the whole strategy', tag: 'Full swap' },
]
</script>

<template>
  <fieldset>
    <legend class="caption">A cheating player may…</legend>
    <div
      v-for="{ rung, label, tag } in RUNGS"
      :key="rung"
      class="row rung"
      :class="{ chosen: form.rung === rung }"
      :title="wordsFor(conceptOf(form, rung)).explanation"
    >
      <label class="row grow">
        <input v-model="form.rung" type="radio" name="rung" :value="rung" />
        <span class="grow">{{ label }}</span>
        <span v-if="tag" class="small muted">{{ tag }}</span>
      </label>
      <NumberStepper
        v-if="rung === 'mediators'"
        v-model="form.k"
        label="k"
        :min="1"
        :max="MOST_MEDIATORS"
        @update:model-value="form.rung = rung"
      />
      <NumberStepper
        v-if="rung === 'degree'"
        v-model="form.degree"
        label="degree D"
        :min="1"
        :max="HIGHEST_DEGREE"
        @update:model-value="form.rung = rung"
      />
    </div>
    <p class="small muted">{{ wordsFor(conceptOf(form, form.rung)).explanation }}</p>
  </fieldset>
</template>

<style scoped>
.rung {
  gap: 4px;
  margin: 0 -6px;
  padding: 0 4px 0 6px;
  border-radius: 7px;
}

label {
  min-height: 27px;
  cursor: pointer;
}

.chosen {
  background: var(--accent-soft);
}

p {
  min-height: 38px;
  margin-top: 4px;
}
</style>
