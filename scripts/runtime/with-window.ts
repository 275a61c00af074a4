import { run } from '../run.mjs'
import { ensureElectron } from './electron.ts'
import { hasDisplay } from './system-libraries.ts'

/** Runs a Node script that drives the app: with Electron set up, and on a virtual display if there is no real one. */
export async function runWithWindow(...args: string[]): Promise<void> {
  const { executable } = await ensureElectron()
  const env = { ...process.env, MEDIANT_ELECTRON: executable, ELECTRON_RUN_AS_NODE: undefined }
  if (hasDisplay()) run(process.execPath, args, { env })
  else run('xvfb-run', ['-a', '-s', '-screen 0 1920x1200x24', process.execPath, ...args], { env })
}
