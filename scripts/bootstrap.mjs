// Installs and builds what is missing or stale, then runs the named script on the project's own Node.
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, run, runNpm } from './run.mjs'

const node = join(root, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node')
const stamp = join(root, 'node_modules/.installed-lock')
const lock = createHash('sha256')
  .update(readFileSync(join(root, 'package-lock.json')))
  .digest('hex')

if (existsSync(node) && existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) {
  run(node, ['scripts/build.mjs'])
} else {
  console.log('Installing dependencies and building…')
  runNpm(['ci', '--include=dev'])
  writeFileSync(stamp, lock)
}
run(node, process.argv.slice(2))
