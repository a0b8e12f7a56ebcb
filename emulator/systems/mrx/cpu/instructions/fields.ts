import { BLANK } from '../../characters'
import { instruction, type Processor } from '../instruction'
import { ADDRESS, FIELD, LONG_FIELD } from '../operands'
import type { Field, Storage } from '../storage'

function moveField(from: Field, to: Field, { storage }: Processor): void {
  const moved = Math.min(from.length, to.length)
  storage.move(from.address, to.address, moved)
  if (moved < to.length) storage.fill(to.address + moved, to.length - moved, BLANK)
}

function paddedByte(storage: Storage, { address, length }: Field, index: number): number {
  return index < length ? storage.byte(address + index) : BLANK
}

export const fields = [
  instruction({
    name: 'MOVX',
    code: 0x80,
    operands: [FIELD, FIELD],
    help: 'Move the first field to the second, cutting it or filling with blanks',
    effect: moveField,
  }),
  instruction({
    name: 'MOVL',
    code: 0x81,
    operands: [LONG_FIELD, LONG_FIELD],
    help: 'As MOVX, for fields of up to 65535 bytes',
    effect: moveField,
  }),
  instruction({
    name: 'CMPX',
    code: 0x82,
    operands: [FIELD, FIELD],
    help: 'Compare two fields, unsigned, the shorter padded with blanks',
    effect(first, second, processor) {
      const { storage } = processor
      const length = Math.max(first.length, second.length)
      let difference = 0
      for (let index = 0; index < length && difference === 0; index++) {
        difference = paddedByte(storage, first, index) - paddedByte(storage, second, index)
      }
      processor.comparison = difference
    },
  }),
  instruction({
    name: 'TRNX',
    code: 0x83,
    operands: [ADDRESS, FIELD],
    help: 'Translate each byte of a field through the 256-byte table at m',
    effect(table, { address, length }, { storage }) {
      for (let at = address; at < address + length; at++) {
        storage.setByte(at, storage.byte(table + storage.byte(at)))
      }
    },
  }),
]
