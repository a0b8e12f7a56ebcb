import type { Eventual } from '#kernel/eventual'
import { MAX_BLOCK_BYTES } from '../../enscribe/blocks/block'
import { DiscOpen } from '../../enscribe/discOpen'
import { FILE_TYPES } from '../../enscribe/label'
import type { Caller, SystemProcedure } from '../../procedures/procedure'
import { BitField } from '../bitFields'
import { Errors } from '../errors'
import { externalName, fileName, parseFileName, RECEIVE, type FileName } from '../fileNames'
import { ANY_FILE } from '../fileTable'
import type { OpenFile } from '../openFile'
import { ACCESS_MODES, EXCLUSION_MODES } from '../openMode'
import { concludeNamed, onDiscName, refuseNamed, refuseOnFile, unsigned } from './calls'
import { presentName } from './information'
import { closeFile, NO_FILE, openFile } from './opening'

/* Today's procedures, which take external names as `string:length` and return their error. */

type Optional = (number | undefined)[]

const OPEN_OPTIONS = { unstructured: new BitField(0), noMessages: new BitField(15) }
const CREATE_OPTIONS = {
  refresh: new BitField(10),
  indexCompression: new BitField(11),
  dataCompression: new BitField(12),
  audited: new BitField(14),
  oddUnstructured: new BitField(15),
}
/** In FILE_GETINFO_'s type information, a field that the device does not have. */
const NOT_APPLICABLE = -1

function withName(
  caller: Caller,
  address: number,
  length: number,
  call: (name: FileName) => Eventual<number>,
): Eventual<number> {
  const { memory, process } = caller
  if (!memory.holds(address, length)) return concludeNamed(caller, fileName(''), Errors.outOfBounds)
  const name = parseFileName(memory.text(address, length), process.session.defaults)
  return name === undefined ? concludeNamed(caller, fileName(''), Errors.illegalName) : call(name)
}

const open: SystemProcedure = {
  name: 'FILE_OPEN_',
  help: "Today's OPEN: access is 0 both, 1 read, 2 write; exclusion 0 shared, 1 exclusive, 3 protected",
  origin: 'reconstructed',
  formals: [
    'STRING .EXT fileName:nameLength',
    'INT .EXT fileNumber',
    '[INT access]',
    '[INT exclusion]',
    '[INT nowaitDepth]',
    '[INT syncDepth]',
    '[INT options]',
    '[INT blockBufferId]',
    '[INT blockBufferLength]',
    '[INT .EXT primaryProcessHandle]',
  ],
  result: 'INT',
  refuse: refuseNamed,
  run(caller, address: number, length: number, numberAddress: number, ...values: Optional) {
    const [accessCode = 0, exclusionCode = 0, depth = 0, syncDepth = 0, options = 0, , , primary] =
      values
    caller.memory.setWord(numberAddress, NO_FILE)
    return withName(caller, address, length, (name) => {
      const access = ACCESS_MODES[accessCode]
      const exclusion = EXCLUSION_MODES[exclusionCode]
      if (!access || !exclusion) return concludeNamed(caller, name, Errors.wrongKindOfFile)
      if (primary !== undefined) return concludeNamed(caller, name, Errors.pairedOpen)
      const mode = {
        access,
        exclusion,
        syncDepth,
        nowaitDepth: unsigned(depth),
        unstructured: OPEN_OPTIONS.unstructured.isSet(options),
        wantsMessages: name === RECEIVE && !OPEN_OPTIONS.noMessages.isSet(options),
      }
      return openFile(caller, name, mode, numberAddress)
    })
  },
}

const close: SystemProcedure = {
  name: 'FILE_CLOSE_',
  help: "Today's CLOSE",
  origin: 'reconstructed',
  formals: ['INT file', '[INT tapeDisposition]'],
  result: 'INT',
  refuse: refuseOnFile,
  run: closeFile,
}

const create: SystemProcedure = {
  name: 'FILE_CREATE_',
  help: "Today's CREATE, for a file with no alternate keys or partitions",
  origin: 'reconstructed',
  formals: [
    'STRING .EXT fileName:maxLength',
    'INT .EXT nameLength',
    '[INT fileCode]',
    '[INT primaryExtent]',
    '[INT secondaryExtent]',
    '[INT maxExtents]',
    '[INT fileType]',
    '[INT options]',
    '[INT recordLength]',
    '[INT blockLength]',
    '[INT keyLength]',
    '[INT keyOffset]',
  ],
  result: 'INT',
  refuse: refuseNamed,
  run(caller, address: number, maxLength: number, lengthAddress: number, ...values: Optional) {
    const { memory, process } = caller
    const { discs } = process.files.system
    const [
      code,
      primaryExtent,
      secondaryExtent,
      maxExtents,
      typeCode = 0,
      options = 0,
      ...lengths
    ] = values.map((value) => unsigned(value ?? 0))
    const [recordLength, blockLength, keyLength, keyOffset] = lengths
    const type = FILE_TYPES.at(typeCode)
    const createNamed = (name: FileName): number => {
      if (!type) return Errors.wrongKindOfFile
      const created = discs.create(process, name, {
        type,
        code,
        primaryExtent,
        secondaryExtent,
        maxExtents,
        recordLength,
        keyLength,
        keyOffset,
        blockLength: blockLength || MAX_BLOCK_BYTES,
        refreshes: CREATE_OPTIONS.refresh.isSet(options),
        compressesIndex: CREATE_OPTIONS.indexCompression.isSet(options),
        compressesData: CREATE_OPTIONS.dataCompression.isSet(options),
        isAudited: CREATE_OPTIONS.audited.isSet(options),
        isOddUnstructured: CREATE_OPTIONS.oddUnstructured.isSet(options),
      })
      if (created === name) return Errors.none
      const temporary = externalName(created)
      if (temporary.length > maxLength) return discs.purge(process, created) || Errors.illegalCount
      memory.setText(address, temporary)
      memory.setWord(lengthAddress, temporary.length)
      return Errors.none
    }
    return withName(caller, address, memory.word(lengthAddress), (name) =>
      onDiscName(caller, name, createNamed),
    )
  },
}

const purge: SystemProcedure = {
  name: 'FILE_PURGE_',
  help: "Today's PURGE",
  origin: 'reconstructed',
  formals: ['STRING .EXT fileName:nameLength'],
  result: 'INT',
  refuse: refuseNamed,
  run(caller, address: number, length: number) {
    const { process } = caller
    return withName(caller, address, length, (given) =>
      onDiscName(caller, given, (name) => process.files.system.discs.purge(process, name)),
    )
  },
}

/** Device type, subtype, object type, file type and file code. */
function typeInformationOf({ device, channel }: OpenFile): number[] {
  const label = channel instanceof DiscOpen ? channel.label : undefined
  const ofDisc = label
    ? [0, FILE_TYPES.indexOf(label.type), label.code]
    : Array(3).fill(NOT_APPLICABLE)
  return [device.type, device.subtype ?? 0, ...ofDisc]
}

const getInfo: SystemProcedure = {
  name: 'FILE_GETINFO_',
  help: "Give a file's last error, name and type; file -1 is the last open, create, purge or AWAITIO",
  origin: 'reconstructed',
  formals: [
    'INT file',
    '[INT .EXT lastError]',
    '[STRING .EXT fileName:maxLength]',
    '[INT .EXT nameLength]',
    '[INT .EXT typeInformation]',
    '[INT .EXT flags]',
  ],
  result: 'INT',
  refuse: () => Errors.missingParameter,
  run({ memory, process }, fileNumber: number, ...addresses: Optional) {
    const [lastError, nameAddress, maxLength = 0, nameLength, typeInformation, flags] = addresses
    const file = process.files.get(fileNumber)
    if (!file && fileNumber !== ANY_FILE) {
      memory.setWord(lastError, Errors.notOpen)
      return Errors.notOpen
    }
    const { last } = process.files
    const name = externalName(file ? presentName(file) : last.name)
    memory.setWord(lastError, file?.lastError ?? last.error)
    if (nameAddress !== undefined && name.length > maxLength) return Errors.illegalCount
    memory.setText(nameAddress, name)
    memory.setWord(nameLength, name.length)
    if (file) memory.setWords(typeInformation, typeInformationOf(file))
    memory.setWord(flags, Number(file?.channel instanceof DiscOpen && file.channel.label.isAudited))
    return Errors.none
  },
}

export const externalNameProcedures = [close, create, getInfo, open, purge]
