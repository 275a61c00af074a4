import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../run.mjs'
import { ensureFallback, FALLBACK_VERSION } from './fallback.ts'
import { ensureSystemLibraries } from './system-libraries.ts'

export interface Runtime {
  executable: string
  isFallback: boolean
}

const UNREACHABLE = /fetch failed|ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ECONNRESET|ETIMEDOUT|ENETUNREACH/

/** Electron's own binary, or the fallback when its download is out of reach. */
export async function ensureElectron(): Promise<Runtime> {
  ensureSystemLibraries()
  const official = join(root, 'node_modules/electron')
  const download = spawnSync(process.execPath, [join(official, 'install.js')], {
    encoding: 'utf8',
    stdio: ['ignore', 'inherit', 'pipe'],
  })
  if (download.status === 0) {
    return { executable: join(official, 'dist', readFileSync(join(official, 'path.txt'), 'utf8')), isFallback: false }
  }
  const hasStandIn = process.platform === 'linux' && process.arch === 'x64' && UNREACHABLE.test(download.stderr)
  if (!hasStandIn || process.env.MEDIANT_NO_FALLBACK) {
    console.error(`Electron could not be downloaded.\n${download.stderr}`)
    process.exit(1)
  }
  console.log(
    `Electron's download is unreachable, so the fallback runtime is used: Electron ${FALLBACK_VERSION}, which gets ` +
      'no security fixes. Set MEDIANT_NO_FALLBACK=1 to forbid this.',
  )
  return { executable: await ensureFallback(), isFallback: true }
}

/** Chromium's sandbox refuses to start as root; everyone else keeps it. */
export const sandboxFlags = (): string[] => (process.getuid?.() === 0 ? ['--no-sandbox'] : [])
