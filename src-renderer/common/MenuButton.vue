<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { useId, useTemplateRef } from 'vue'

export interface MenuItem {
  label: string
  act: () => unknown
}

defineProps<{ items: MenuItem[]; quiet?: boolean; label?: string }>()
const id = useId()
const menu = useTemplateRef<HTMLElement>('menu')

function move(step: number): void {
  const buttons = [...(menu.value?.querySelectorAll('button') ?? [])]
  buttons.at((buttons.findIndex((button) => button === document.activeElement) + step) % buttons.length)?.focus()
}

function choose(item: MenuItem): unknown {
  menu.value?.hidePopover()
  return item.act()
}

defineExpose({ open: () => menu.value?.showPopover() })
</script>

<template>
  <button
    type="button"
    :class="{ quiet }"
    :popovertarget="id"
    aria-haspopup="menu"
    :aria-label="label"
    :title="label"
    :style="{ anchorName: `--${id}` }"
  >
    <slot /><ChevronDown v-if="!quiet" />
  </button>
  <div
    :id="id"
    ref="menu"
    popover
    role="menu"
    :style="{ positionAnchor: `--${id}` }"
    @toggle="$event.newState === 'open' && move(1)"
    @keydown.down.prevent="move(1)"
    @keydown.up.prevent="move(-1)"
  >
    <button v-for="(item, index) in items" :key="index" type="button" role="menuitem" @click="choose(item)">
      {{ item.label }}
    </button>
  </div>
</template>

<style scoped>
[popover] {
  inset: auto;
  top: anchor(bottom);
  right: anchor(right);
  max-height: 44vh;
  margin: 4px 0;
  padding: 5px;
  border: 1px solid var(--line);
  border-radius: 9px;
  background: var(--surface);
  color: inherit;
  box-shadow: var(--shadow);
  position-try-fallbacks: flip-block;
}

[popover] button {
  display: flex;
  justify-content: flex-start;
  width: 100%;
  border: 0;
  font-weight: 450;
}
</style>
