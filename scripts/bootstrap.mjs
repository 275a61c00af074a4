// Installs and builds what is missing or stale, then runs the named script on the project's own Node.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, run, runNpm } from './run.mjs'

const node = join(root, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node')

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>}
 */
function packagesIn(lockFile) {
  return existsSync(join(root, lockFile)) ? JSON.parse(readFileSync(join(root, lockFile), 'utf8')).packages : {}
}

const installed = packagesIn('node_modules/.package-lock.json')
const isCurrent = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional, devOptional }]) =>
    !path || optional || devOptional || installed[path]?.version === version,
)
if (!isCurrent || !existsSync(node)) {
  console.log('Installing dependencies…')
  runNpm(['ci', '--include=dev'])
}
run(node, ['scripts/build.mjs'])
run(node, process.argv.slice(2))
