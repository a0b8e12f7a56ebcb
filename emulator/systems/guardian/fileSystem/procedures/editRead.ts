import { EditFile } from '../../enscribe/editFile'
import type { Memory } from '../../procedures/memory'
import type { SystemProcedure } from '../../procedures/procedure'
import { asFileError, Errors } from '../errors'

const Status = { good: 0, endOfFile: -1, ioError: -2, format: -3, sequence: -4, checksum: -5 }

/** Byte offsets in the control block. */
const BLOCK = { file: 0, address: 2, lastNumber: 6, checksum: 10 }
/** So that a block of zeros does not pass for one that EDITREADINIT has set up. */
const CHECKSUM_SEED = 0o52525

function checksumOf(memory: Memory, block: number): number {
  let sum = CHECKSUM_SEED
  for (let offset = 0; offset < BLOCK.checksum; offset += 2) sum ^= memory.word(block + offset)
  return sum
}

function setPlace(memory: Memory, block: number, address: number, lastNumber: number): void {
  memory.setDoubleword(block + BLOCK.address, address)
  memory.setDoubleword(block + BLOCK.lastNumber, lastNumber)
  memory.setWord(block + BLOCK.checksum, checksumOf(memory, block))
}

const editReadInit: SystemProcedure = {
  name: 'EDITREADINIT',
  help: 'Prepare a control block for EDITREAD to read an open EDIT file; 0 if all is well',
  origin: 'manual',
  formals: ['INT .controlBlock', 'INT fileNumber', 'INT bufferLength'],
  result: 'INT',
  refuse: () => Status.ioError,
  run({ memory, process }, block: number, fileNumber: number) {
    const file = process.files.get(fileNumber)
    if (!file) return Status.ioError
    if (!EditFile.of(file)) return Status.format
    memory.setWord(block + BLOCK.file, fileNumber)
    setPlace(memory, block, 0, 0)
    return Status.good
  },
}

const editRead: SystemProcedure = {
  name: 'EDITREAD',
  help: 'Read the next line of an EDIT file; gives its length, -1 at the end, or -2 to -5',
  origin: 'manual',
  formals: ['INT .controlBlock', 'STRING .buffer', 'INT bufferLength', 'INT(32) .sequenceNumber'],
  result: 'INT',
  refuse: () => Status.ioError,
  run({ memory, process }, block: number, buffer: number, length: number, sequence: number) {
    if (memory.word(block + BLOCK.checksum) !== checksumOf(memory, block)) return Status.checksum
    const file = process.files.get(memory.word(block + BLOCK.file))
    const edit = file && EditFile.of(file)
    if (!edit) return Status.ioError
    if (file.mode.access === 'write' || length < 0) {
      file.report(length < 0 ? Errors.illegalCount : Errors.access)
      return Status.ioError
    }
    try {
      const line = edit.readAt(Math.max(0, memory.doubleword(block + BLOCK.address)))
      if (!line) return Status.endOfFile
      const isInOrder = line.number >= memory.doubleword(block + BLOCK.lastNumber)
      const text = line.text.slice(0, length)
      setPlace(memory, block, line.next, line.number)
      memory.setText(buffer, text)
      memory.setDoubleword(sequence, line.number)
      return isInOrder ? text.length : Status.sequence
    } catch (thrown) {
      const error = file.report(asFileError(thrown, file.name).number)
      return error === Errors.badFile ? Status.format : Status.ioError
    }
  },
}

export const editReadProcedures = [editRead, editReadInit]
