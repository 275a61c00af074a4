<script setup lang="ts">
import { computed, ref } from 'vue'
import { type Concept, conceptName } from '../../src-shared/concepts.ts'
import type { Objective } from '../../src-shared/settings.ts'
import ModalDialog from '../common/ModalDialog.vue'
import NameTag from '../common/NameTag.vue'
import { parseNumber } from '../common/parse-number.ts'

const { players, obstacle = undefined } = defineProps<{ players: string[]; concept: Concept; obstacle?: string }>()
const emit = defineEmits<{ close: []; start: [objective: Objective, everyRung: boolean] }>()

const GOALS = [
  { value: 'welfare', label: 'Welfare', meaning: 'the sum of all payoffs' },
  { value: 'fairness', label: 'Fairness', meaning: 'the payoff of whoever gets least' },
  { value: 'weights', label: 'Weights', meaning: 'a weighted sum; a negative weight works against a player' },
] as const
const goal = ref<(typeof GOALS)[number]['value']>('welfare')
const weightTexts = ref(players.map(() => '1'))
const weights = computed(() => weightTexts.value.map((text) => parseNumber(text) ?? NaN))
const everyRung = ref(false)
const isValid = computed(
  () => (goal.value !== 'weights' || weights.value.every(Number.isFinite)) && (everyRung.value || !obstacle),
)
</script>

<template>
  <ModalDialog
    title="Find the best equilibrium"
    :width="540"
    @close="emit('close')"
    @submit="emit('start', goal === 'weights' ? weights : goal, everyRung)"
  >
    <p class="muted">
      Solving lands on some equilibrium. This finds the best one for {{ conceptName(concept) }}, exactly, by linear
      programming.
    </p>
    <fieldset class="stack tight">
      <legend class="caption">Make as large as possible</legend>
      <label v-for="{ value, label, meaning } in GOALS" :key="value" class="row">
        <input v-model="goal" type="radio" name="goal" :value="value" /><span
          ><strong>{{ label }}</strong
          >: {{ meaning }}</span
        >
      </label>
    </fieldset>
    <div v-if="goal === 'weights'" class="pair">
      <label v-for="(name, player) in players" :key="player" class="field">
        <NameTag :name="name" :player="player" />
        <input v-model="weightTexts[player]" :aria-invalid="!Number.isFinite(weights[player])" />
      </label>
    </div>
    <label class="row"
      ><input v-model="everyRung" type="checkbox" />Do so on every rung that fits, and compare them</label
    >
    <p v-if="obstacle && !everyRung" class="note tone-warn">{{ obstacle }}</p>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary" :disabled="!isValid">Find</button>
    </template>
  </ModalDialog>
</template>
