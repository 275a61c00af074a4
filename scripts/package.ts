// Makes the desktop app for this platform, in dist/.
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { build, type Configuration } from 'electron-builder'
import { root } from './run.mjs'
import { ensureElectron } from './runtime/electron.ts'
import { FALLBACK_VERSION } from './runtime/fallback.ts'

const association = (
  ext: string,
  name: string,
): { ext: string; name: string; description: string; mimeType: string } => ({
  ext,
  name,
  description: name,
  mimeType: `application/x-gambit-${ext}`,
})

const config: Configuration = {
  appId: 'app.mediant.desktop',
  icon: 'resources/icon.png',
  directories: { output: 'dist', buildResources: 'resources' },
  files: [
    ...['out/main', 'out/preload', 'out/renderer', 'resources/examples', 'resources/icon.png'],
    // It is a development dependency, so that installing the command never involves a native module.
    {
      from: 'node_modules/better-sqlite3',
      to: 'node_modules/better-sqlite3',
      filter: ['package.json', 'LICENSE', 'lib/**', 'prebuilds/**'],
    },
  ],
  asarUnpack: ['**/*.node'],
  npmRebuild: false,
  publish: null,
  fileAssociations: [
    association('efg', 'Gambit game tree'),
    association('nfg', 'Gambit game table'),
    association('gbt', 'Gambit workbook'),
  ],
  linux: { target: ['AppImage', 'tar.gz'], category: 'Science', executableName: 'mediant-desktop' },
  win: { target: 'nsis' },
  // File associations need an installation for the whole machine.
  nsis: { perMachine: true, oneClick: false },
  mac: { target: 'dmg', category: 'public.app-category.education' },
}

const { executable, isFallback } = await ensureElectron()
if (isFallback) {
  const runtime = mkdtempSync(join(tmpdir(), 'mediant-runtime-'))
  process.on('exit', () => rmSync(runtime, { recursive: true, force: true }))
  cpSync(dirname(executable), runtime, { recursive: true, filter: (path) => !path.endsWith('/resources/app') })
  const name = `mediant-for-testing-electron-${FALLBACK_VERSION}`
  // Installers need tools that are downloaded too, so this is a plain folder.
  Object.assign(config, {
    electronDist: runtime,
    electronVersion: FALLBACK_VERSION,
    productName: 'Mediant for testing',
    directories: { ...config.directories, output: join('dist', name) },
    linux: { ...config.linux, target: 'dir', executableName: name },
  })
}
await build({ projectDir: root, config, dir: process.argv.includes('--dir') })
