import { InputError, located } from '../../src-shared/errors.ts'

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the folder is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'there is no room for a file this large',
  EBUSY: 'another program has it open',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links go round in a circle',
  EIO: 'the disk reported an error',
  Z_BUF_ERROR: 'the compressed data is cut short',
  Z_DATA_ERROR: 'the compressed data is damaged',
}

/** Says what went wrong with a file in the user's terms, with its name in front. */
export function fileError(path: string, doing: 'read' | 'written', error: unknown): unknown {
  const { code = '', syscall } = error as NodeJS.ErrnoException
  const cause = CAUSES[code] ?? (syscall ? code : undefined)
  return cause ? new InputError(`${path} cannot be ${doing}: ${cause}.`) : located(path, error)
}
