/** A refusal whose message is for the user as it stands: it names the file or line, and the cause. */
export class UserError extends Error {
  override name = 'UserError'
}

const HOST_FAULTS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'another program is using it',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'it already exists',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large for the disk',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'it is a symbolic link that cannot be followed',
  EMFILE: 'too many files are open',
  EIO: 'the disk gave an input or output error',
}

/** The `code` of an error from Node or SQLite, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code = error instanceof Error && 'code' in error ? error.code : undefined
  return typeof code === 'string' ? code : undefined
}

/** Any thrown value as a sentence fragment, never a stack trace. */
export function messageOf(error: unknown): string {
  const fault = HOST_FAULTS[errorCode(error) ?? '']
  if (fault) return fault
  return error instanceof Error ? error.message : String(error)
}

/** Runs host file operations, turning a failure into a UserError that names the path. */
export function onHostPath<T>(path: string, operation: () => T): T {
  try {
    return operation()
  } catch (error) {
    if (errorCode(error) === undefined) throw error
    throw new UserError(`${path}: ${messageOf(error)}`, { cause: error })
  }
}
