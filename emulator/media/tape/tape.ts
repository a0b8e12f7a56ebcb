/** What the head meets next. */
export type TapeObject =
  /** `flagged` marks a block that was read from the real reel with an error. */
  | { kind: 'block'; data: Uint8Array; flagged: boolean }
  | { kind: 'mark' }
  /** Blank tape going forward, the load point going backward. The tape does not move. */
  | { kind: 'end' }
  /** The image cannot be read past this host offset. The tape does not move. */
  | { kind: 'damage'; offset: number; cause: string }

/**
 * A reel on a drive: a sequence of blocks and marks, whatever holds it on the host. Host failures
 * are thrown as UserErrors.
 */
export interface Tape {
  readonly path: string
  /** `simh`, `aws`, `directory` and so on. */
  readonly container: string
  /** Whether the write ring is in. Writing without it throws. */
  readonly ring: boolean
  /** Blocks and marks between the load point and the head. */
  readonly position: number
  /** Nothing at all is recorded. */
  readonly isBlank: boolean
  /** The head is past the end-of-reel marker. Writing still works, so that trailers fit. */
  readonly pastEndOfReel: boolean
  /** The serial in the reel's VOL1 label as it is now, without moving the tape. */
  readonly labelVsn: string | null
  /** What the operator should know, such as files of a directory that are not on the tape. */
  readonly notes: readonly string[]

  /** The data is the caller's to keep. */
  read(): TapeObject
  readBackward(): TapeObject
  /** As `read` and `readBackward`, without fetching the data. */
  space(): TapeObject['kind']
  spaceBackward(): TapeObject['kind']
  rewind(): void

  /** Like a real drive, writing ends the tape: all that lay beyond the head is gone. */
  write(data: Uint8Array, flagged?: boolean): void
  writeMark(): void
  /** Ends the tape at the head. */
  erase(): void

  /**
   * Puts all that was written on the host, where it survives a kill. Rewinding does too. Call it
   * when a file is closed, not after each block: a directory writes its last file out again.
   */
  flush(): void
  close(): void
}

/** What can be written to a tape. */
export type RecordedObject = Extract<TapeObject, { kind: 'block' | 'mark' }>

export const MARK: RecordedObject = { kind: 'mark' }

export function lengthOf(object: TapeObject): number {
  return object.kind === 'block' ? object.data.length : 0
}
