import * as backup from '../../library/backup.ts'
import type { TaskContext } from '../context.ts'

export const purge = ({ library }: TaskContext, { before }: { before: number }): void => library.purge(before)

export const backUp = ({ library }: TaskContext, { path }: { path: string }): void =>
  backup.backUp(library.database, library.home, path)

export const stageRestore = ({ library }: TaskContext, { path }: { path: string }): void =>
  backup.stageRestore(library.home, path)
