import { runWithWindow } from './runtime/with-window.ts'

await runWithWindow(...process.argv.slice(2))
