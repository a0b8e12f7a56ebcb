import type { ReferenceEntry } from '#protocol/reference'
import type { CircularBuffer } from '../files/circularBuffer'
import type { Fet } from '../files/fet'
import { ABNORMAL } from '../files/fileFault'
import type { LocalFile } from '../files/localFile'
import { EOF_LEVEL, type Awaitable, type Mark } from '../files/nosFile'
import type { ControlPoint } from '../job/controlPoint'

/** One request to CIO. */
export interface CioCall {
  controlPoint: ControlPoint
  fet: Fet
  buffer: CircularBuffer
  local: LocalFile
  /** The table entry's name, such as OPEN or READN. */
  name: string
  /** The function code, without the binary and completion bits. */
  code: number
  level: number
  /** The skip count from RA+1. */
  count: number
}

/** What goes back in FET+0. CIO adds the binary and completion bits. */
export interface CioStatus {
  /** Missing means the request's own code. */
  code?: number
  level?: number
  abnormal?: number
}

/** The request was done, and met no mark. */
export const DONE: CioStatus = {}

/** The status of a request that stopped at a mark. Some functions keep high bits of their code. */
export function statusAt(mark: Mark, baseCode: number = 0, level: number = 0): CioStatus {
  if (mark === 'EOR') return { code: baseCode + 0o20, level }
  const abnormal = mark === 'EOI' ? ABNORMAL.endOfInformation : 0
  return { code: baseCode + 0o30, level: EOF_LEVEL, abnormal }
}

export interface CioFunction extends ReferenceEntry {
  codes: readonly number[]
  /**
   * What CIO sees to before a tape's `serveCio` or `run`. For `read` and `write` it checks the
   * buffer's pointers and the file's mode. For `position` it empties the buffer.
   */
  kind: 'read' | 'write' | 'position' | 'other'
  needsDisk?: boolean
  worksOnExecuteOnly?: boolean
  run(call: CioCall): Awaitable<CioStatus>
}
