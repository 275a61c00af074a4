import { onTestFinished } from 'vitest'
import { TaskContext } from '../../src-main/jobs/context.ts'
import { TASKS } from '../../src-main/jobs/tasks/index.ts'
import { Library } from '../../src-main/library/library.ts'
import { openLibrary } from '../../src-main/library/open.ts'
import { solveSettingsSchema } from '../../src-shared/settings.ts'
import { examplePath, scratch } from './games.ts'

export function libraryIn(folder = scratch()) {
  const library = new Library({ folder }, openLibrary({ folder }).database)
  onTestFinished(() => library.database.close())
  return library
}

/** As a fresh utility process would run it. */
export function task(library, name, input, onReport = () => {}) {
  const context = new TaskContext(library, (report) => onReport(report, context))
  return TASKS[name](context, input)
}

export const addExample = async (library, name) =>
  (await task(library, 'importPaths', { paths: [examplePath(name)] })).gameIds[0]

export async function addRun(library, gameId, options = {}, onReport = undefined) {
  const runId = library.runs.create(gameId, solveSettingsSchema.parse(options))
  await task(library, 'solveRun', { runId }, onReport)
  return runId
}
