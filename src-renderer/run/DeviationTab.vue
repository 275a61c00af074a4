<script setup lang="ts">
import { computed, ref } from 'vue'
import { conceptKey, conceptName, wordsFor } from '../../src-shared/concepts.ts'
import { formatPercent, plural, shorten } from '../../src-shared/format.ts'
import { formatGap, isRounding } from '../../src-shared/verdict.ts'
import { api } from '../api.ts'
import PageTurner from '../common/PageTurner.vue'
import PlayerSelect from '../common/PlayerSelect.vue'
import TermHint from '../common/TermHint.vue'
import { useAnswer, usePage } from '../common/use-answer.ts'
import WhenReady from '../common/WhenReady.vue'
import RuleSentence from './RuleSentence.vue'
import type { StoredRun } from './stored-run.ts'

const { run } = defineProps<{ run: StoredRun }>()
const { id: runId, players, payoffRange, record } = run
const player = ref(record.gaps.indexOf(record.gap))
const rungKey = ref(conceptKey(record.settings.concept))
const rungs = useAnswer(() => api.listRungs({ runId }))
const concept = computed(
  () => rungs.value?.find((rung) => conceptKey(rung.concept) === rungKey.value)?.concept ?? record.settings.concept,
)
const page = usePage(20, () => [player.value, rungKey.value])

// The sentence comes with the answer, so that it never describes the rules of another choice.
const deviation = useAnswer(async () => {
  const [who, how] = [shorten(players[player.value], 40), wordsFor(concept.value).cheat]
  const view = await api.bestDeviation({ runId, player: player.value, concept: concept.value })
  const gain = formatGap(Math.abs(view.gap), payoffRange)
  if (isRounding(view.gap, payoffRange))
    return { ...view, finding: `${who} gains nothing by ${how}: obeying is as good as any cheat.` }
  return {
    ...view,
    finding:
      view.gap > 0
        ? `${who} can gain ${gain} by ${how}.`
        : `${who} loses at least ${gain} by ${how}. This is the least bad way.`,
  }
})
</script>

<template>
  <section class="card stack" aria-label="Best deviation">
    <div class="row">
      <h2 class="grow">How would a player cheat?</h2>
      <span v-if="deviation.loading" class="muted" role="status">Searching…</span>
      <PlayerSelect v-model="player" :players="players" label="Player" />
      <select v-model="rungKey" aria-label="Rung">
        <option
          v-for="(rung, index) in rungs.value"
          :key="index"
          :value="conceptKey(rung.concept)"
          :disabled="Boolean(rung.obstacle)"
        >
          {{ conceptName(rung.concept) }}{{ rung.obstacle ? ' (too large)' : rung.slow ? ' (slow)' : '' }}
        </option>
      </select>
    </div>
    <WhenReady v-slot="{ value }" :answer="deviation" waiting="Finding the best deviation…">
      <p class="lead">{{ value.finding }}</p>
      <p v-if="value.rules.length === 0" class="muted">
        Choose a rung further down the ladder to see whether a smarter cheater does better.
      </p>
      <template v-else>
        <p class="muted">
          The gains of the rules add up to the whole. Wherever no rule applies, the cheater does as well as by obeying.
        </p>
        <table class="fixed">
          <thead>
            <tr>
              <th>Rule</th>
              <th class="figure narrow"><TermHint term="departure">Applies</TermHint></th>
              <th class="figure narrow">Gain</th>
            </tr>
          </thead>
          <tbody>
            <tr
              v-for="(rule, index) in value.rules.slice(page.offset, page.offset + page.limit)"
              :key="page.offset + index"
            >
              <td>
                <RuleSentence :rule="rule" />
                <details v-if="rule.then.length" class="small">
                  <summary>Then {{ plural(rule.then.length + rule.moreAfter, 'later move') }}</summary>
                  <p v-for="(move, step) in rule.then" :key="step"><RuleSentence :rule="move" /></p>
                  <p v-if="rule.moreAfter" class="muted">And {{ rule.moreAfter }} more.</p>
                </details>
              </td>
              <td class="figure">{{ formatPercent(rule.chance) }}</td>
              <td class="figure">
                <strong>{{ formatGap(rule.gain, payoffRange) }}</strong>
              </td>
            </tr>
          </tbody>
        </table>
        <p v-if="value.omitted" class="muted">
          {{ plural(value.omitted, 'smaller rule') }} gain {{ formatGap(value.omittedGain, payoffRange) }} together.
        </p>
        <PageTurner v-model="page" :total="value.rules.length" noun="rules" />
      </template>
    </WhenReady>
  </section>
</template>

<style scoped>
.narrow {
  width: 110px;
}
</style>
