<script setup lang="ts">
import { formatCount, formatPayoff } from '../../src-shared/format.ts'
import type { GameDetail } from '../../src-shared/library.ts'
import NameTag from '../common/NameTag.vue'
import PageTurner from '../common/PageTurner.vue'
import TermHint from '../common/TermHint.vue'
import { usePage } from '../common/use-answer.ts'

defineProps<{ game: GameDetail }>()
const page = usePage(50)
</script>

<template>
  <section class="card stack" aria-label="Players">
    <table class="fixed">
      <thead>
        <tr>
          <th class="player">Player</th>
          <th class="figure"><TermHint term="infoset">Infosets</TermHint></th>
          <th class="figure"><TermHint term="sequence">Sequences</TermHint></th>
          <th class="figure"><TermHint term="width">Width</TermHint></th>
          <th class="figure"><TermHint term="uniform">At random</TermHint></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(player, index) in game.summary.players.slice(page.offset, page.offset + page.limit)" :key="index">
          <th><NameTag :name="player.name" :player="page.offset + index" /></th>
          <td class="figure">{{ formatCount(player.infosets) }}</td>
          <td class="figure">{{ formatCount(player.sequences) }}</td>
          <td class="figure">{{ formatCount(player.width) }}</td>
          <td class="figure">
            {{ formatPayoff(game.summary.uniformPayoffs[page.offset + index], game.summary.payoffRange) }}
          </td>
        </tr>
      </tbody>
    </table>
    <PageTurner v-model="page" :total="game.playerCount" noun="players" />
  </section>
  <section v-if="game.summary.comment || game.notices.length" class="card stack">
    <h2>From the file</h2>
    <p v-if="game.summary.comment">{{ game.summary.comment }}</p>
    <p v-for="notice in game.notices" :key="notice" class="note">{{ notice }}</p>
  </section>
</template>

<style scoped>
.player {
  width: 27%;
}

th,
td {
  padding-inline: 4px;
}
</style>
