import { computed, ref } from 'vue'
import { colourAt, DARK, LIGHT } from '../../src-shared/charts/theme.ts'

const darkMode = window.matchMedia('(prefers-color-scheme: dark)')
const isDark = ref(darkMode.matches)
darkMode.addEventListener('change', () => (isDark.value = darkMode.matches))

export const theme = computed(() => (isDark.value ? DARK : LIGHT))
export const playerColour = (player: number): string => colourAt(theme.value.players, player)
export const runColour = (position: number): string => colourAt(theme.value.runs, position)
