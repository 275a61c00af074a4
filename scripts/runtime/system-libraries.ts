import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { run } from '../run.mjs'

/** What Electron loads at start, with the Debian package of each. */
const LIBRARIES: Record<string, string> = {
  'libgtk-3.so.0': 'libgtk-3-0',
  'libnss3.so': 'libnss3',
  'libasound.so.2': 'libasound2',
  'libgbm.so.1': 'libgbm1',
  'libXss.so.1': 'libxss1',
  'libXtst.so.6': 'libxtst6',
}

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)

const hasCommand = (name: string): boolean => spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0

function install(packages: string[]): void {
  if (packages.length === 0) return
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) {
    console.error('Some system packages are missing. On Debian or Ubuntu, this installs them:\n')
    console.error(`  sudo apt-get install -y ${packages.join(' ')}\n`)
    process.exit(1)
  }
  console.log(`Installing system packages: ${packages.join(' ')}`)
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  run('apt-get', ['update', '-qq'], { env })
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], { env })
}

const packagesFor = (commands: Record<string, string>): string[] =>
  Object.entries(commands).flatMap(([command, name]) => (hasCommand(command) ? [] : [name]))

/** `commands` maps each needed command to its Debian package. */
export function ensureCommands(commands: Record<string, string>): void {
  if (process.platform === 'linux') install(packagesFor(commands))
}

export function ensureSystemLibraries(): void {
  if (process.platform !== 'linux') return
  const env = { ...process.env, PATH: `${process.env.PATH}:/sbin:/usr/sbin` }
  const known = spawnSync('ldconfig', ['-p'], { encoding: 'utf8', env }).stdout
  // Without a linker cache there is no telling; Electron then names what it misses.
  if (!known) return
  install([
    ...Object.entries(LIBRARIES).flatMap(([library, name]) => (known.includes(library) ? [] : [name])),
    ...(existsSync('/usr/share/fonts') ? [] : ['fonts-dejavu-core']),
    ...(hasDisplay() ? [] : packagesFor({ 'xvfb-run': 'xvfb', xauth: 'xauth' })),
  ])
}
