<script setup lang="ts">
import { ref, watch } from 'vue'
import { useRouter } from 'vue-router'
import { formatNumber, plural, shorten } from '../../src-shared/format.ts'
import type { ReadOptions, ReadQuestion } from '../../src-shared/game-input.ts'
import { sizeText } from '../../src-shared/game-words.ts'
import type { Draft } from '../../src-shared/library.ts'
import { api } from '../api.ts'
import ModalDialog from '../common/ModalDialog.vue'
import NameTag from '../common/NameTag.vue'
import { useAnswer } from '../common/use-answer.ts'
import WhenReady from '../common/WhenReady.vue'
import PayoffGrid from '../game/PayoffGrid.vue'
import { useImporting } from '../stores/importing.ts'

const { draft } = defineProps<{ draft: Draft }>()
const emit = defineEmits<{ close: [] }>()
const [router, importing] = [useRouter(), useImporting()]
const options = ref<Partial<Record<keyof ReadOptions, string>>>({})
/** Each stays on screen once it is asked, so that the other answer can be tried. */
const questions = ref<ReadQuestion[]>([])
const title = ref('')
const isSaving = ref(false)
const preview = useAnswer(() => api.previewDraft({ draftId: draft.id, options: options.value as ReadOptions }))

watch(
  () => preview.value,
  (found) => {
    if (found?.kind === 'game') title.value ||= shorten(found.summary.title, 1000) || draft.name
    else if (found && !questions.value.some(({ option }) => option === found.question.option))
      questions.value.push(found.question)
  },
)

async function save(): Promise<void> {
  isSaving.value = true
  const gameId = await api
    .importDraft({ draftId: draft.id, options: options.value as ReadOptions, title: title.value })
    .finally(() => (isSaving.value = false))
  importing.dialog = undefined
  emit('close')
  await router.push(`/games/${gameId}`)
}
</script>

<template>
  <ModalDialog :title="`Preview of ${draft.name}`" :width="860" @close="emit('close')" @submit="save">
    <fieldset
      v-for="{ option, question, choices } in questions"
      :key="option"
      class="note tone-warn stack tight"
      :aria-label="question"
    >
      <strong>{{ question }}</strong>
      <label v-for="choice in choices" :key="choice.value" class="row">
        <input v-model="options[option]" type="radio" :name="option" :value="choice.value" />{{ choice.label }}
      </label>
    </fieldset>

    <p v-if="preview.error" class="note tone-bad" role="alert">{{ preview.error }}</p>
    <WhenReady v-else v-slot="{ value }" :answer="preview" waiting="Reading…">
      <p v-if="value.kind === 'question'" class="muted">
        This can be read in two ways. Choose one above to see the game that it gives.
      </p>
      <template v-else>
        <label class="field"><span>Title</span><input v-model="title" maxlength="1000" /></label>
        <p class="row wrap">
          <strong>{{ sizeText(value.summary, value.summary.players.length) }}.</strong>
          <span v-for="(player, index) in value.summary.players.slice(0, 6)" :key="index">
            <NameTag :name="player.name" :player="index" />
            ({{
              plural(
                player.infosets > 1 ? player.infosets : player.sequences - 1,
                player.infosets > 1 ? 'infoset' : 'action',
              )
            }})
          </span>
        </p>
        <p v-for="notice in value.notices" :key="notice" class="note">{{ notice }}</p>
        <PayoffGrid
          v-if="value.table"
          class="sample"
          :table="value.table"
          :players="value.summary.players.map(({ name }) => name)"
          :row-player="0"
          :column-player="1"
        />
        <div v-else class="scroll sample" tabindex="0" role="region" aria-label="The first outcomes">
          <table>
            <thead>
              <tr>
                <th>The first outcomes</th>
                <th v-for="(player, index) in value.summary.players" :key="index" class="figure">
                  <NameTag :name="player.name" :player="index" />
                </th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="(outcome, index) in value.outcomes" :key="index">
                <td>
                  <span class="two-lines">{{ outcome.name }}</span>
                </td>
                <td v-for="(paid, player) in outcome.payoffs" :key="player" class="figure">
                  {{ formatNumber(paid, 12) }}
                </td>
              </tr>
            </tbody>
          </table>
        </div>
      </template>
    </WhenReady>
    <template #actions>
      <button type="button" @click="emit('close')">{{ importing.dialog === 'paste' ? 'Back' : 'Cancel' }}</button>
      <button
        class="primary"
        :disabled="preview.value?.kind !== 'game' || preview.loading || isSaving || !title.trim()"
      >
        Import
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.sample {
  min-height: 120px;
  max-height: 380px;
}
</style>
