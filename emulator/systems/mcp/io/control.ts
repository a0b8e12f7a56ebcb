/** What stands in brackets after the file in an I/O statement. */
export interface Control {
  /** `[n]` */
  record?: number
  /** `[NO]`: do not advance. */
  no?: boolean
  space?: number
  skip?: number
  line?: number
  stacker?: number
  station?: number
  timeLimit?: number
  stop?: boolean
  subfile?: number
  dontWait?: boolean
  /** Under WRITEAFTER the paper moves first. */
  writeAfter?: boolean
  /** The statement is binary, `(F, *, list)`, which some files refuse. */
  binary?: boolean
}

export const SERIAL: Control = {}

/** PRESENT waits only for a file that is locked out. */
export type OpenOption = 'WAIT' | 'AVAILABLE' | 'PRESENT' | 'OFFER' | 'DONTWAIT' | 'ATEND'

/** RELEASE is the plain CLOSE. */
export type CloseOption =
  'RELEASE' | 'REWIND' | '*' | 'LOCK' | 'CRUNCH' | 'PURGE' | 'REEL' | 'DONTWAIT'

export function retains(option: CloseOption): boolean {
  return option === 'REWIND' || option === '*'
}
