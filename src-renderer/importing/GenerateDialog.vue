<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { useRouter } from 'vue-router'
import { formatCount } from '../../src-shared/format.ts'
import type { FamilyParameters } from '../../src-shared/game-input.ts'
import { api } from '../api.ts'
import ModalDialog from '../common/ModalDialog.vue'
import { useAnswer } from '../common/use-answer.ts'
import WhenReady from '../common/WhenReady.vue'
import { useImporting } from '../stores/importing.ts'

const [router, importing] = [useRouter(), useImporting()]
const families = useAnswer(() => api.listFamilies({}))
const name = ref('kuhn')
const family = computed(() => families.value?.find((candidate) => candidate.name === name.value))
const parameters = ref<FamilyParameters>({})
watch(
  family,
  (chosen) =>
    (parameters.value = Object.fromEntries(chosen?.parameters.map((each) => [each.name, each.default]) ?? [])),
  { flush: 'sync' },
)
const size = useAnswer(() => api.familySize({ family: name.value, parameters: parameters.value }))
const isBusy = ref(false)

async function generate(): Promise<void> {
  isBusy.value = true
  const gameId = await api
    .generateGame({ family: name.value, parameters: parameters.value })
    .finally(() => (isBusy.value = false))
  importing.dialog = undefined
  await router.push(`/games/${gameId}`)
}
</script>

<template>
  <ModalDialog title="Generate a game" :width="540" @close="importing.dialog = undefined" @submit="generate">
    <WhenReady v-slot="{ value }" :answer="families">
      <label class="field">
        <span>Family</span>
        <select v-model="name">
          <option v-for="each in value" :key="each.name" :value="each.name">{{ each.title }}</option>
        </select>
      </label>
      <p class="muted">{{ family?.summary }}</p>
      <div class="pair">
        <template v-for="parameter in family?.parameters" :key="`${name} ${parameter.name}`">
          <label v-if="parameter.kind === 'switch'" class="row"
            ><input v-model="parameters[parameter.name]" type="checkbox" />{{ parameter.label }}</label
          >
          <label v-else class="field">
            <span>{{ parameter.label }}</span>
            <input
              v-model="parameters[parameter.name]"
              type="number"
              :min="parameter.min"
              :max="parameter.max"
              :step="parameter.kind === 'integer' ? 1 : 'any'"
            />
          </label>
        </template>
      </div>
      <p class="note" :class="{ 'tone-bad': size.error || size.value?.fits === false }" role="status">
        <template v-if="size.value">
          The game has {{ size.value.exact ? '' : 'at most ' }}{{ formatCount(size.value.count) }}
          {{ size.value.unit }}.
          {{ size.value.fits ? '' : 'That is past the limit: choose smaller numbers.' }}
        </template>
        <template v-else>{{ size.error ?? 'Counting…' }}</template>
      </p>
    </WhenReady>
    <template #actions>
      <button type="button" @click="importing.dialog = undefined">Cancel</button>
      <button class="primary" :disabled="!size.value?.fits || isBusy">{{ isBusy ? 'Generating…' : 'Generate' }}</button>
    </template>
  </ModalDialog>
</template>
