import { andThen } from '#kernel/eventual'
import { askToRetry } from '../../devices/retry'
import { DiscOpen } from '../../enscribe/discOpen'
import { StructuredAccess } from '../../enscribe/structuredAccess'
import type { Caller, SystemProcedure } from '../../procedures/procedure'
import { BitField } from '../bitFields'
import { DeviceType, type Device } from '../device'
import { asFileError, Errors } from '../errors'
import { FIELD_BYTES, LOCAL_SYSTEM, type FileName } from '../fileNames'
import { ANY_FILE } from '../fileTable'
import type { OpenFile } from '../openFile'
import { flagsOfMode } from '../openMode'
import { timestampWords } from '../timestamps'
import { conclude, unsigned } from './calls'
import { alternateKeyArrayOf, keyArrayOf, partitionArrayOf, typeWordOf } from './parameterArrays'

type Addresses = (number | undefined)[]

const DEVICE_TYPE = new BitField(4, 9)
const DEVICE_SUBTYPE = new BitField(10, 15)
/** The logical device number of a process. */
const NO_DEVICE = -1
const GETDEVNAME_STATUS = { found: 0, movedUp: 1, noMore: 2, noSuchSystem: 4 }
/** Errors of a path to a device, which the other path may not have. */
const PATH_ERRORS = { first: 200, last: 231 }

function deviceTypeWord({ type, subtype = 0 }: Device): number {
  return DEVICE_TYPE.holding(type) + DEVICE_SUBTYPE.holding(subtype)
}

/** Another open of the file may have renamed it. */
export function presentName({ channel, name }: OpenFile): FileName {
  return channel instanceof DiscOpen ? channel.name : name
}

function describeDisc({ memory, process }: Caller, disc: DiscOpen, addresses: Addresses): void {
  const [extent, end, next, modified, code, secondaryExtent, current] = addresses
  const { label, access } = disc
  memory.setWord(extent, label.primaryExtent)
  memory.setWord(secondaryExtent, label.secondaryExtent)
  memory.setWord(code, label.code)
  if (end !== undefined) memory.setDoubleword(end, access.endOfFile)
  if (next !== undefined) memory.setDoubleword(next, access.nextPointer)
  if (current !== undefined) memory.setDoubleword(current, access.currentPointer)
  if (modified === undefined) return
  memory.setWords(modified, timestampWords(process.files.system.discs.get(disc.name).modified))
}

const fileInfo: SystemProcedure = {
  name: 'FILEINFO',
  help: "Give a file's last error and its state; file -1 is the last OPEN, CREATE, PURGE or AWAITIO",
  origin: 'manual',
  formals: [
    'INT file',
    '[INT .error]',
    '[INT .fileName]',
    '[INT .logicalDevice]',
    '[INT .deviceType]',
    '[INT .extentSize]',
    '[INT(32) .endOfFile]',
    '[INT(32) .nextRecordPointer]',
    '[INT .lastModified]',
    '[INT .fileCode]',
    '[INT .secondaryExtentSize]',
    '[INT(32) .currentRecordPointer]',
    '[INT .openFlags]',
  ],
  run(
    caller,
    fileNumber: number,
    error?: number,
    name?: number,
    device?: number,
    type?: number,
    ...rest: Addresses
  ) {
    const { memory, process } = caller
    const file = process.files.get(fileNumber)
    if (fileNumber === ANY_FILE) {
      memory.setWord(error, process.files.last.error)
      memory.setText(name, process.files.last.name)
      return conclude(caller, Errors.none)
    }
    memory.setWord(error, file?.lastError ?? Errors.notOpen)
    if (!file) return conclude(caller, Errors.notOpen)
    memory.setText(name, presentName(file))
    memory.setWord(device, file.device.logicalNumber ?? NO_DEVICE)
    memory.setWord(type, deviceTypeWord(file.device))
    const [openFlags] = rest.slice(7)
    if (openFlags !== undefined) memory.setWord(openFlags, flagsOfMode(file.mode))
    try {
      if (file.channel instanceof DiscOpen) describeDisc(caller, file.channel, rest)
      return conclude(caller, Errors.none)
    } catch (thrown) {
      return conclude(caller, asFileError(thrown, file.name).number)
    }
  },
}

function describePosition({ memory }: Caller, disc: DiscOpen, addresses: Addresses): void {
  const [specifier, key, keyLength, primaryKey, primaryKeyLength, partition, keyInError] = addresses
  const access = disc.access instanceof StructuredAccess ? disc.access : undefined
  const current = access?.current ?? { specifier: 0, key: Buffer.of(), primaryKey: Buffer.of() }
  memory.setWord(specifier, current.specifier)
  memory.setBytes(key, current.key)
  memory.setWord(keyLength, current.key.length)
  memory.setBytes(primaryKey, current.primaryKey)
  memory.setWord(primaryKeyLength, current.primaryKey.length)
  memory.setWord(partition, disc.partitions.inError)
  memory.setWord(keyInError, access?.alternateKeys.inError ?? 0)
}

const fileRecordInfo: SystemProcedure = {
  name: 'FILERECINFO',
  help: "Give a disc file's position, and its structure as CREATE takes it",
  origin: 'manual',
  formals: [
    'INT file',
    '[INT .keySpecifier]',
    '[STRING .key]',
    '[INT .keyLength]',
    '[STRING .primaryKey]',
    '[INT .primaryKeyLength]',
    '[INT .partitionInError]',
    '[INT .keyInError]',
    '[INT .fileType]',
    '[INT .recordLength]',
    '[INT .blockLength]',
    '[INT .keyParameters]',
    '[INT .alternateKeyParameters]',
    '[INT .partitionParameters]',
  ],
  run(caller, fileNumber: number, ...addresses: Addresses) {
    const { memory, process } = caller
    const disc = process.files.get(fileNumber)?.channel
    if (!(disc instanceof DiscOpen)) return conclude(caller, Errors.notOpen)
    const [type, recordLength, blockLength, keys, alternateKeys, partitions] = addresses.slice(7)
    const { label } = disc
    describePosition(caller, disc, addresses)
    memory.setWord(type, typeWordOf(label))
    memory.setWord(recordLength, label.recordLength)
    memory.setWord(blockLength, label.blockLength)
    memory.setBytes(keys, keyArrayOf(label))
    memory.setBytes(alternateKeys, alternateKeyArrayOf(label))
    memory.setBytes(partitions, partitionArrayOf(label))
    return conclude(caller, Errors.none)
  },
}

const fileError: SystemProcedure = {
  name: 'FILEERROR',
  help: "Give 1 if a file's last operation is worth trying again, asking the operator if need be",
  origin: 'manual',
  formals: ['INT file'],
  result: 'INT',
  run({ process }, fileNumber: number) {
    const file = process.files.get(fileNumber)
    if (!file) return 0
    const { lastError: error, device } = file
    if (error >= Errors.notReady && error <= Errors.discNotReady) {
      return andThen(askToRetry(process, device.name, error), Number)
    }
    if (error >= Errors.onlyBreakAccess && error <= Errors.preempted) return 1
    const isPathError = error >= PATH_ERRORS.first && error <= PATH_ERRORS.last
    return Number(isPathError && device.logicalNumber !== undefined)
  },
}

const deviceInfo: SystemProcedure = {
  name: 'DEVICEINFO',
  help: "Give a device's type and physical record length; both are 0 if there is none",
  origin: 'manual',
  formals: ['INT .fileName', 'INT .deviceType', 'INT .physicalRecordLength'],
  run({ memory, process }, address: number, type: number, recordLength: number) {
    const { system } = process.files
    const name = memory.fileName(address)
    let device: Device | undefined
    try {
      device = system.deviceOf(system.resolve(name, process), process)
    } catch (thrown) {
      asFileError(thrown, name)
    }
    memory.setWord(type, device ? deviceTypeWord(device) : DeviceType.process)
    memory.setWord(recordLength, device?.recordLength ?? 0)
  },
}

const getDeviceName: SystemProcedure = {
  name: 'GETDEVNAME',
  help: 'Give the name of a logical device, or of the next one that there is',
  origin: 'manual',
  formals: ['INT .logicalDevice', 'INT .deviceName', '[INT systemNumber]'],
  result: 'INT',
  run({ memory, process }, number: number, name: number, system: number = LOCAL_SYSTEM.number) {
    if (system !== LOCAL_SYSTEM.number) return GETDEVNAME_STATUS.noSuchSystem
    const wanted = unsigned(memory.word(number))
    const { numberedDevices } = process.files.system
    const device = numberedDevices.find(({ logicalNumber = NO_DEVICE }) => logicalNumber >= wanted)
    if (device?.logicalNumber === undefined) return GETDEVNAME_STATUS.noMore
    memory.setWord(number, device.logicalNumber)
    memory.setText(name, device.name.padEnd(FIELD_BYTES))
    return device.logicalNumber === wanted ? GETDEVNAME_STATUS.found : GETDEVNAME_STATUS.movedUp
  },
}

export const informationProcedures = [
  deviceInfo,
  fileError,
  fileInfo,
  fileRecordInfo,
  getDeviceName,
]
