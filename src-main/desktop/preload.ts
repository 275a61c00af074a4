import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { type Bridge, DROP_CHANNEL, EVENT_CHANNEL, REQUEST_CHANNEL, REQUESTS } from '../../src-shared/bridge.ts'

const requests = Object.keys(REQUESTS).map((name) => [
  name,
  (request: unknown) => ipcRenderer.invoke(REQUEST_CHANNEL, name, request),
])

const bridge: Bridge = {
  ...Object.fromEntries(requests),
  openDropped: (files, gameId) =>
    ipcRenderer.invoke(DROP_CHANNEL, { paths: files.map((file) => webUtils.getPathForFile(file)), gameId }),
  onEvent: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_sender, event) => listener(event)),
}

contextBridge.exposeInMainWorld('mediant', bridge)
