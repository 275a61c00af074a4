<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { shorten } from '../../src-shared/format.ts'
import type { GameDetail } from '../../src-shared/library.ts'
import { api } from '../api.ts'
import PageTurner from '../common/PageTurner.vue'
import PlayerSelect from '../common/PlayerSelect.vue'
import { useAnswer, usePage } from '../common/use-answer.ts'
import WhenReady from '../common/WhenReady.vue'
import PayoffGrid from './PayoffGrid.vue'

const { game, players } = defineProps<{ game: GameDetail; players: string[] }>()
const gameId = game.id
const rowPlayer = ref(0)
const columnPlayer = ref(Math.min(1, players.length - 1))
// Choosing for one side the player who is on the other swaps the two.
watch(rowPlayer, (now, before) => now === columnPlayer.value && (columnPlayer.value = before), { flush: 'sync' })
watch(columnPlayer, (now, before) => now === rowPlayer.value && (rowPlayer.value = before), { flush: 'sync' })
const fixed = ref(players.map(() => 0))
const [rows, columns] = [usePage(30, () => rowPlayer.value), usePage(30, () => columnPlayer.value)]

const isPolymatrix = game.kind === 'polymatrix'
const infosets = useAnswer(() =>
  isPolymatrix ? undefined : api.findInfosets({ gameId, filter: { offset: 0, limit: 500 } }),
)
const others = computed(
  () => infosets.value?.rows.filter(({ player }) => player !== rowPlayer.value && player !== columnPlayer.value) ?? [],
)
const table = useAnswer(() =>
  api.tableView({
    gameId,
    rowPlayer: rowPlayer.value,
    columnPlayer: columnPlayer.value,
    fixed: fixed.value,
    rows: rows.value,
    columns: columns.value,
  }),
)
</script>

<template>
  <section class="card stack table" aria-label="Payoffs">
    <div v-if="players.length > 2" class="row wrap">
      <div class="field"><span>Rows</span><PlayerSelect v-model="rowPlayer" :players="players" label="Rows" /></div>
      <div class="field">
        <span>Columns</span><PlayerSelect v-model="columnPlayer" :players="players" label="Columns" />
      </div>
      <label v-for="other in others" :key="other.player" class="field">
        <span>{{ shorten(players[other.player], 24) }} plays</span>
        <select v-model="fixed[other.player]">
          <option v-for="(action, index) in other.actions" :key="index" :value="index">
            {{ shorten(action, 24) }}
          </option>
        </select>
      </label>
    </div>
    <p class="muted">
      {{
        isPolymatrix
          ? 'What the edge between these two pays them; all zeros if there is none. A player is paid the sum over their edges.'
          : 'Each cell has every player’s payoff, underlined in their colour.'
      }}
    </p>
    <WhenReady v-slot="{ value }" :answer="table">
      <PayoffGrid
        :table="value"
        :players="players"
        :row-player="rowPlayer"
        :column-player="columnPlayer"
        :paid="isPolymatrix ? [rowPlayer, columnPlayer] : undefined"
      />
      <PageTurner v-model="rows" :total="value.rows.total" noun="rows" />
      <PageTurner v-model="columns" :total="value.columns.total" noun="columns" />
    </WhenReady>
  </section>
</template>

<style scoped>
.table {
  min-height: 0;
}
</style>
