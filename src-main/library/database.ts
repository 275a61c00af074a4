import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { InputError } from '../../src-shared/errors.ts'

export type Database = Sqlite.Database

/** Where the library and the files around it live. Plain data, so that it can be handed to a job. */
export interface Home {
  folder: string
  /** A build of SQLite's binding for a runtime that the prebuilt one does not suit. */
  nativeBinding?: string
}

export const libraryPath = ({ folder }: Home): string => join(folder, 'library.sqlite')
export const checkpointFolder = ({ folder }: Home): string => join(folder, 'checkpoints')
export const checkpointPath = (home: Home, runId: number): string => join(checkpointFolder(home), `${runId}.checkpoint`)
export const logFolder = ({ folder }: Home): string => join(folder, 'logs')

/** For file names. */
export const timestamp = (): string => new Date().toISOString().replace(/[:.]/g, '-')

export function openFile(path: string, { nativeBinding }: Home, options: Sqlite.Options = {}): Database {
  // On an older Node-API the prebuilt binding does not fail to load: it crashes the process.
  if (!nativeBinding && Number(process.versions.napi) < 10) throw new Error('The library needs Node-API 10 or later.')
  return new Sqlite(path, { nativeBinding, timeout: 30_000, ...options })
}

/** A connection to a library that is already at the current version. The main process and each job have their own. */
export function connect(home: Home): Database {
  const database = openFile(libraryPath(home), home, { fileMustExist: true })
  database.pragma('foreign_keys = ON')
  database.pragma('synchronous = FULL')
  database.pragma('journal_size_limit = 16000000')
  return database
}

const codeOf = (error: unknown): string => (error instanceof Sqlite.SqliteError ? error.code : '')

export const isDamage = (error: unknown): boolean => /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error))

/** Says what SQLite's failures mean for the user. Its transactions have already undone the half-made change. */
export function libraryError(error: unknown): unknown {
  const code = codeOf(error)
  const unharmed = 'Nothing that was saved before is harmed.'
  if (code === 'SQLITE_FULL')
    return new InputError(`The library cannot be written: the disk is full. ${unharmed} Free some space and try again.`)
  if (code.startsWith('SQLITE_IOERR'))
    return new InputError(`The library cannot be written: the disk is full, or it failed. ${unharmed}`)
  if (/^SQLITE_(READONLY|CANTOPEN|PERM)/.test(code))
    return new InputError(`The library cannot be written: its folder or file is read-only. ${unharmed}`)
  if (code.startsWith('SQLITE_BUSY'))
    return new InputError('The library is busy with another program. Try again in a moment.')
  if (isDamage(error))
    return new InputError('The library is damaged. Restart Mediant to set it aside, and then restore a backup.')
  return error
}
