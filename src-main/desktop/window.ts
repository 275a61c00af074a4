import { join } from 'node:path'
import { app, BrowserWindow, nativeTheme, session } from 'electron'
import type { Preferences } from './preferences.ts'

const SMALLEST = { minWidth: 1100, minHeight: 700 }
/** A window that crashes again this soon would only loop if it were reloaded at once. */
const CRASH_PAUSE_MS = 2000

/** The app uses no network and no devices, and its one page goes nowhere else. */
export function lockDown(): void {
  const { defaultSession } = session
  defaultSession.setSpellCheckerLanguages([])
  defaultSession.setPermissionRequestHandler((_contents, _permission, allow) => allow(false))
  defaultSession.setPermissionCheckHandler(() => false)
  defaultSession.on('will-download', (event) => event.preventDefault())
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !/^(file|data|blob|devtools):/.test(url) }),
  )
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-frame-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
  })
}

export function createWindow(preferences: Preferences): BrowserWindow {
  const { width, height, maximized } = preferences.values.window
  const window = new BrowserWindow({
    ...SMALLEST,
    width,
    height,
    title: 'Mediant',
    icon: join(app.getAppPath(), 'resources/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#12151e' : '#f5f6fa',
    webPreferences: {
      preload: join(app.getAppPath(), 'out/preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  if (maximized) window.maximize()
  window.on('close', () => {
    const { width, height } = window.getNormalBounds()
    preferences.update({ window: { width, height, maximized: window.isMaximized() } })
  })

  // Jobs belong to the main process, so they go on while the page comes back.
  let crashedAt = -Infinity
  window.webContents.on('render-process-gone', () => {
    const pause = Date.now() - crashedAt < CRASH_PAUSE_MS ? CRASH_PAUSE_MS : 0
    crashedAt = Date.now()
    setTimeout(() => window.isDestroyed() || window.webContents.reload(), pause)
  })
  void window.loadFile(join(app.getAppPath(), 'out/renderer/index.html'))
  return window
}
