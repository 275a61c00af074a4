import * as fs from 'node:fs'
import { InputError } from '../../src-shared/errors.ts'
import { fileError } from '../files/file-errors.ts'
import { checkWritable } from '../files/write-file.ts'
import { type Database, type Home, libraryError, libraryPath } from './database.ts'
import { MIGRATIONS } from './migrations.ts'
import { examine, setAside } from './open.ts'

const stagedPath = (home: Home): string => `${libraryPath(home)}.restoring`

/** A consistent copy, even while jobs write. It replaces an older backup only once it is complete. */
export function backUp(database: Database, home: Home, path: string): void {
  checkWritable(path, [libraryPath(home)])
  const draft = `${path}.${process.pid}.part`
  try {
    database.prepare('VACUUM INTO ?').run(draft)
    const file = fs.openSync(draft, 'r+')
    fs.fsyncSync(file)
    fs.closeSync(file)
    fs.renameSync(draft, path)
  } catch (error) {
    fs.rmSync(draft, { force: true })
    const cause = libraryError(error)
    if (cause instanceof InputError) cause.message = cause.message.replace('The library cannot', 'The backup cannot')
    throw fileError(path, 'written', cause)
  }
}

/** Copies a backup next to the library and checks the copy, so that a bad backup never displaces anything. */
export function stageRestore(home: Home, path: string): void {
  const staged = stagedPath(home)
  const discard = (): void => ['', '-wal', '-shm'].forEach((ending) => fs.rmSync(staged + ending, { force: true }))
  try {
    discard()
    fs.copyFileSync(path, staged)
    fs.chmodSync(staged, 0o644)
    // A library that was set aside may have its last changes in its log.
    if (fs.existsSync(`${path}-wal`)) fs.copyFileSync(`${path}-wal`, `${staged}-wal`)
    const found = examine(staged, home, MIGRATIONS.length, true)
    if (found === 'damaged' || found === 0)
      throw new InputError('this is not a Mediant library, or it is damaged. Nothing was restored.')
  } catch (error) {
    discard()
    if (error instanceof InputError) error.message = error.message.replace(staged, 'it')
    throw fileError(path, 'read', error)
  }
}

/** Swaps the staged backup in, with no connection open. Returns where the replaced library is kept. */
export function finishRestore(home: Home): string {
  const kept = setAside(home, 'before-restore')
  fs.rmSync(`${stagedPath(home)}-shm`, { force: true })
  for (const ending of ['-wal', '']) {
    if (fs.existsSync(stagedPath(home) + ending)) fs.renameSync(stagedPath(home) + ending, libraryPath(home) + ending)
  }
  return kept
}
