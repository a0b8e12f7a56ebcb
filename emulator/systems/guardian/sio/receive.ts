// SIO's protocol for $RECEIVE: one opener at a time, and a reply to every message.
import { BitField } from '../fileSystem/bitFields'
import { Errors } from '../fileSystem/errors'
import { modeOfFlags } from '../fileSystem/openMode'
import { MAX_TRANSFER_BYTES, Request } from '../fileSystem/request'
import { SystemMessage } from '../processes/mailbox'
import { FIELDS } from './fcb'
import { transfer } from './physical'
import type { ReceiveState, Sio, SioFile } from './state'

/** By one process, or by the two halves of a pair. */
const MAX_OPENS = 2

/** The bit of SET^SYSTEMMESSAGES for a message, other than those that have their own number's. */
const MASK_BITS: Readonly<Record<number, number>> = {
  [SystemMessage.break]: 0,
  [SystemMessage.open]: 10,
  [SystemMessage.close]: 11,
  [SystemMessage.control]: 12,
  [SystemMessage.setMode]: 13,
}

export function reply(
  { caller }: Sio,
  state: ReceiveState,
  error: number,
  text: Uint8Array = new Uint8Array(),
): void {
  if (state.owesReply) caller.process.mailbox.reply(text, error)
  state.owesReply = false
}

function admit(state: ReceiveState, flags: number, senderId: string): number {
  if ((modeOfFlags(flags)?.nowaitDepth ?? 0) > 1) return Errors.wrongKindOfFile
  const isStranger = state.openerId !== '' && state.openerId !== senderId
  if (isStranger || state.openCount >= MAX_OPENS) return Errors.inUse
  state.openerId = senderId
  state.openCount++
  return Errors.none
}

/** Deals with the message just read. Gives the error for the program, or undefined to read another. */
export function screen(sio: Sio, state: ReceiveState, error: number): number | undefined {
  const message = sio.caller.process.mailbox.last?.message
  state.owesReply = error === Errors.none || error === Errors.systemMessage
  if (error !== Errors.systemMessage || !message) return error
  const bytes = Buffer.from(message.bytes)
  const kind = bytes.readInt16BE()
  if (new BitField(MASK_BITS[kind] ?? -kind).isSet(state.systemMessages)) {
    if (kind === SystemMessage.close) state.closesPassedOn++
    return error
  }

  let answer: number = Errors.none
  let result: number | undefined
  if (kind === SystemMessage.break) sio.common?.setField(FIELDS.breakHit, 1)
  if (kind === SystemMessage.open) {
    answer = admit(state, bytes.readUInt16BE(2), message.senderId)
    if (answer === Errors.none && state.userRepliesToOpens) return error
  }
  if (kind === SystemMessage.close && state.openCount > 0) {
    state.openerId = ''
    if (--state.openCount === 0 && state.endsAtClose) result = Errors.endOfFile
  }
  reply(sio, state, answer)
  return result
}

/** At a close: refuses the opener's messages until it closes too. */
export async function dismissOpener(sio: Sio, open: SioFile, state: ReceiveState): Promise<void> {
  const refusal = open.canRead ? Errors.fileFull : Errors.endOfFile
  const buffer = new Uint8Array(MAX_TRANSFER_BYTES)
  Object.assign(state, { systemMessages: 0, userRepliesToOpens: false })
  reply(sio, state, refusal)
  while (state.openCount > state.closesPassedOn) {
    const { error } = await transfer(
      sio,
      open,
      new Request('readUpdate', buffer, 0, 0, buffer.length),
    )
    screen(sio, state, error)
    reply(sio, state, refusal)
  }
}
