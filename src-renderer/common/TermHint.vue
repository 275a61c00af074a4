<script setup lang="ts">
import { computed, useId, useTemplateRef } from 'vue'
import { GLOSSARY } from './glossary.ts'

const { term = undefined, text = undefined } = defineProps<{ term?: keyof typeof GLOSSARY; text?: string }>()
const id = useId()
const tip = useTemplateRef<HTMLElement>('tip')
const explanation = computed(() => text ?? (term ? GLOSSARY[term] : ''))
const show = (visible: boolean): unknown => tip.value?.togglePopover(visible)
</script>

<template>
  <span>
    <span
      class="term"
      tabindex="0"
      :aria-describedby="id"
      :style="{ anchorName: `--${id}` }"
      @mouseenter="show(true)"
      @mouseleave="show(false)"
      @focus="show(true)"
      @blur="show(false)"
      @keydown.esc="show(false)"
      ><slot
    /></span>
    <span :id="id" ref="tip" role="tooltip" popover="manual" :style="{ positionAnchor: `--${id}` }">{{
      explanation
    }}</span>
  </span>
</template>

<style scoped>
.term {
  border-radius: 2px;
  text-decoration: underline dotted var(--muted);
  text-underline-offset: 3px;
  cursor: help;
}

[popover] {
  inset: auto;
  top: anchor(bottom);
  left: anchor(left);
  width: 290px;
  margin: 6px 0;
  padding: 8px 11px;
  border: 0;
  border-radius: 7px;
  background: var(--text);
  color: var(--surface);
  font-size: 12.5px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
  pointer-events: none;
  position-try-fallbacks:
    flip-inline,
    flip-block,
    flip-block flip-inline;
}
</style>
