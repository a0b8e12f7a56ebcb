// The attributes that tell where a file stands and what last went wrong.
import { field } from '../../word'
import type { Device } from '../device'
import type { LogicalFile } from '../logicalFile'
import { shows, State } from '../results'
import { AttributeError, type AttributeRow } from './attribute'
import { allExcept, DISK, NOT_PORT, VOLUMES } from './kinds'
import { ErrorType } from './mnemonics'

/** The unit of IOCLOCKS. */
const CLOCK_SECONDS = 2.4e-6

const RECORD_DEVICES = allExcept('port', 'remote')

function openDevice(file: LogicalFile): Device | undefined {
  return file.isOpen ? file.device : undefined
}

function hadParityError({ state }: LogicalFile): boolean {
  return shows(state, State.parity) || shows(state, State.copyAttention)
}

export const POSITION: AttributeRow[] = [
  {
    name: 'BLOCK',
    help: 'The block of the last I/O, from 0; -1 before the first and after end-of-file',
    type: 'integer',
    kinds: RECORD_DEVICES,
    get(file) {
      if (file.isDirect && file.deviceClass !== 'disk') throw new AttributeError()
      return openDevice(file)?.block ?? -1
    },
  },
  {
    name: 'RECORD',
    help: 'The record of the last I/O, from 0; -1 before the first',
    type: 'integer',
    kinds: RECORD_DEVICES,
    localOnly: true,
    get: (file) =>
      (file.isDirect ? openDevice(file)?.nextRecord : openDevice(file)?.lastRecord) ?? -1,
  },
  {
    name: 'NEXTRECORD',
    help: 'The record that a serial read would take next',
    type: 'integer',
    kinds: RECORD_DEVICES,
    get: (file) => (openDevice(file)?.isAtEnd ? 0 : openDevice(file)?.nextRecord),
  },
  {
    name: 'CURRENTBLOCK',
    help: 'The length of the block in use, in frames',
    type: 'integer',
    kinds: NOT_PORT,
    get: (file) => openDevice(file)?.blockFrames,
  },
  {
    name: 'CURRENTRECORD',
    help: 'The length of the last record read or written, in frames',
    type: 'integer',
    get: ({ isOpen, state }) => (isOpen && !shows(state, State.error) ? field(state, 47, 20) : 0),
  },
  {
    name: 'STATE',
    help: 'The result of the last I/O',
    type: 'word',
    interrogate: 'assigned',
    get(file) {
      if (file.isDirect) throw new AttributeError()
      return file.state
    },
  },
  {
    name: 'ATTERR',
    help: 'Whether the last attribute action was in error',
    type: 'Boolean',
    get: (file) => file.attributeError.isFresh,
  },
  {
    name: 'ATTVALUE',
    help: 'The value that caused the last attribute error',
    type: 'word',
    localOnly: true,
    get: (file) => file.attributeError.value,
  },
  {
    name: 'ATTYPE',
    help: 'The attribute last used wrongly, as VALUE(name) gives it',
    type: 'integer',
    localOnly: true,
    get: (file) => file.attributeError.attribute,
  },
  {
    name: 'ERRORTYPE',
    help: 'The physical error on the block in use, or on one copy of it',
    type: 'mnemonic',
    mnemonics: ErrorType,
    kinds: DISK,
    interrogate: 'open',
    indices: 1,
    localOnly: true,
    get(file, parameters) {
      const failed =
        parameters.length === 0 ? hadParityError(file) : file.disk?.copyFailed(parameters[0])
      return failed ? ErrorType.READPARITYERROR : ErrorType.NOERROR
    },
  },
  {
    name: 'IOINERROR',
    help: 'Whether the last I/O met a physical error',
    type: 'Boolean',
    kinds: VOLUMES,
    interrogate: 'open',
    localOnly: true,
    get: hadParityError,
  },
  {
    name: 'RECORDINERROR',
    help: 'The first record of the block in use',
    type: 'integer',
    kinds: VOLUMES,
    interrogate: 'open',
    localOnly: true,
    get: (file) => file.device?.firstRecordOfBlock,
  },
  {
    name: 'IOCLOCKS',
    help: 'The I/O time that the file has taken, in units of 2.4 microseconds',
    type: 'integer',
    localOnly: true,
    get: (file) => Math.round(file.ioSeconds / CLOCK_SECONDS),
  },
]
