import type { Request } from '../fileSystem/request'
import type { LockName } from './locks'

/** The record specifiers of POSITION that are not places. */
export const APPEND = -1
export const ANY_EMPTY_SLOT = -2

/** How one open moves through a file's records. Locks are its caller's concern. */
export interface Access {
  /** What FILEINFO reports. */
  readonly currentPointer: number
  readonly nextPointer: number
  readonly endOfFile: number
  /** The name of the record that was last located or aimed at. */
  readonly target: LockName

  /** Finds the record that READ would give, without moving to it. */
  locateNext(): number
  /** Finds the record that the update calls work on. */
  locateCurrent(): number
  /** Delivers what was located. After `locateNext`, it `moves` there. */
  take(request: Request, moves: boolean): number
  /** Works out where a WRITE would go. */
  aim(request: Request): number
  /** After `aim`. */
  write(request: Request): number
  /** After `locateCurrent`. */
  update(request: Request): number
  /** The name of the current record, even if it has gone. */
  currentName(): LockName

  position(specifier: number): number
  /** Words, as SAVEPOSITION hands them to a program. */
  save(): Uint8Array
  restore(saved: Uint8Array): number
}
