<script setup lang="ts">
import type { TableView } from '../../src-shared/views.ts'
import NameTag from '../common/NameTag.vue'
import { playerColour } from '../common/theme.ts'

/** `paid` lists the players whose payoffs the cells hold, if that is not all of them. */
const { paid = undefined } = defineProps<{
  table: TableView
  players: string[]
  rowPlayer: number
  columnPlayer: number
  paid?: number[]
}>()
</script>

<template>
  <div class="scroll" tabindex="0" role="region" aria-label="Payoff table">
    <table>
      <thead>
        <tr v-if="players.length > 1">
          <td />
          <th :colspan="table.columns.rows.length" class="owner">
            <NameTag :name="players[columnPlayer]" :player="columnPlayer" />
          </th>
        </tr>
        <tr>
          <th class="owner"><NameTag :name="players[rowPlayer]" :player="rowPlayer" /></th>
          <th v-for="label in table.columns.rows" :key="label" scope="col" class="label one-line" :title="label">
            {{ label }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(label, row) in table.rows.rows" :key="label">
          <th scope="row" class="label one-line" :title="label">{{ label }}</th>
          <td v-for="(cell, column) in table.cells[row]" :key="column" class="cell">
            <template v-for="(payoff, index) in cell" :key="index">
              {{ ' ' }}<span :style="{ borderColor: playerColour(paid?.[index] ?? index) }">{{ payoff }}</span>
            </template>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
table {
  width: auto;
}

thead td,
.owner {
  max-width: 150px;
  border: 0;
}

table .label,
table tbody:last-child > tr > .cell,
table tbody:last-child > tr > .label {
  border: 1px solid var(--line);
}

.label {
  max-width: 150px;
  background: var(--sunken);
  color: var(--text);
  font-size: inherit;
  font-weight: 580;
}

thead .label,
.cell {
  text-align: center;
}

.cell {
  max-width: none;
  padding: 10px 14px;
  white-space: nowrap;
}

.cell span {
  display: inline-block;
  min-width: 20px;
  margin: 0 2px;
  border-bottom: 2px solid;
}
</style>
