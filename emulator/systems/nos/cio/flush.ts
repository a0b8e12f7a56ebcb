import type { Memory } from '../cpu/memory'
import { CircularBuffer } from '../files/circularBuffer'
import { FET, Fet } from '../files/fet'
import type { ControlPoint } from '../job/controlPoint'
import { isName } from '../text'
import { functionCodeOf, serveCio } from './index'

const WRITER = 0o024
/** WRITECW and WRITEN: their buffers hold control words, so the same function flushes them. */
const REISSUED = [0o204, 0o264]
/** A new FET, a write, a rewind or an open for writing: what is in the buffer is on its way out. */
const OUTGOING = [0o000, 0o004, 0o014, 0o024, 0o034, 0o050, 0o054, 0o104, 0o120, 0o144, 0o160]

/** At a step's end, writes what is left in the buffer of a FET that asks for it and is sound. */
export async function flushFet(
  controlPoint: ControlPoint,
  memory: Memory,
  address: number,
): Promise<void> {
  if (!Fet.fits(memory, address)) return
  const fet = new Fet(memory, address)
  const buffer = new CircularBuffer(fet)
  const code = functionCodeOf(fet)
  const isSound = isName(fet.name) && buffer.isValid && !fet.isSet(FET.abnormalCode)
  const isOutgoing = OUTGOING.includes(code) || REISSUED.includes(code)
  if (!fet.isSet(FET.flush) || !isSound || !isOutgoing || buffer.count === 0) return
  const binary = fet.isSet(FET.binary)
  fet.set(FET.status, REISSUED.includes(code) ? code : WRITER)
  fet.set(FET.binary, binary)
  await serveCio(controlPoint, fet, 0)
}
