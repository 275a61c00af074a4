import { onUnmounted } from 'vue'
import type { MenuCommand } from '../../src-shared/bridge.ts'

const handlers = new Map<MenuCommand, () => unknown>()

/** Answers a command of the native menu for as long as the component is on screen. */
export function useMenuCommand(command: MenuCommand, handler: () => unknown): void {
  handlers.set(command, handler)
  onUnmounted(() => handlers.get(command) === handler && handlers.delete(command))
}

/** Returns false if nothing on this screen answers it. */
export function runMenuCommand(command: MenuCommand): boolean {
  handlers.get(command)?.()
  return handlers.has(command)
}
