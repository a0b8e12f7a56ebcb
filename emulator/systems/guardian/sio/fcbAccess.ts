// The ways in which SET^FILE and CHECK^FILE reach the parts of an FCB.
import { byteAddress } from '../procedures/memory'
import { PROCESS_ID_BYTES } from '../processes/process'
import { SioErrors, SioFailure } from './errors'
import { FCB, flagBit, type Fcb, type FcbField, type Flag, type SuppliedAttribute } from './fcb'
import { EDIT_POSITION } from './read'
import type { ReceiveState, Sio } from './state'

export interface Access {
  /** Text is several words: SET^FILE copies it out, and CHECK^FILE gives its first word. */
  get(fcb: Fcb, sio: Sio): number | string
  /** Missing for what can only be checked. */
  set?(fcb: Fcb, value: number, sio: Sio): void
}

export const word = (offset: number): Access => ({
  get: (fcb) => fcb.get(offset),
  set: (fcb, value) => fcb.set(offset, value),
})

export const field = (part: FcbField): Access => ({
  get: (fcb) => fcb.field(part),
  set: (fcb, value) => fcb.setField(part, value),
})

export const state = (part: FcbField): Access => ({
  ...field(part),
  set: (fcb, value) => fcb.setField(part, Number(value !== 0)),
})

export const addressOf = (offset: number): Access => ({ get: (fcb) => fcb.wordAddress(offset) })

export const readOnly = ({ get }: Access): Access => ({ get })

export function text(offset: number, bytes: number): Access {
  return {
    get: ({ memory, address }) => memory.text(address + 2 * offset, bytes),
    set: ({ memory, address }, from) =>
      memory.setText(address + 2 * offset, memory.text(byteAddress(from), bytes)),
  }
}

export function assigned(attribute: SuppliedAttribute, access: Access): Access {
  return {
    get: access.get,
    set(fcb, value, sio) {
      access.set?.(fcb, value, sio)
      fcb.markSupplied(attribute)
    },
  }
}

export function flag(name: Flag): Access {
  return {
    get: (fcb) => Number(fcb.has(name)),
    set: (fcb, value) =>
      fcb.set(FCB.flags, value ? fcb.flags | flagBit(name) : fcb.flags & ~flagBit(name)),
  }
}

function receiveOf(fcb: Fcb, sio: Sio): ReceiveState {
  const { receive } = sio.opened(fcb)
  if (!receive) throw new SioFailure(SioErrors.INVALIDPARAM)
  return receive
}

export function receiving(
  key: 'systemMessages' | 'openCount' | 'userRepliesToOpens' | 'endsAtClose',
): Access {
  return {
    get: (fcb, sio) => Number(receiveOf(fcb, sio)[key]),
    set(fcb, value, sio) {
      const receive = receiveOf(fcb, sio)
      if (key === 'systemMessages' || key === 'openCount') receive[key] = value
      else receive[key] = value !== 0
      if (key === 'openCount' && value === 0) receive.openerId = ''
    },
  }
}

export const OPENER: Access = {
  get: (fcb, sio) => receiveOf(fcb, sio).openerId.padEnd(PROCESS_ID_BYTES, '\0'),
  set(fcb, from, sio) {
    receiveOf(fcb, sio).openerId = fcb.memory
      .text(byteAddress(from), PROCESS_ID_BYTES)
      .replace(/^\0+$/, '')
  },
}

export const REPOSITION: Access = {
  get: () => 0,
  set(fcb, _, sio) {
    const open = sio.opened(fcb)
    if (!open.edit || open.buffer === undefined) throw new SioFailure(SioErrors.INVALIDPARAM)
    open.edit.address = fcb.memory.doubleword(open.buffer + EDIT_POSITION)
  },
}
