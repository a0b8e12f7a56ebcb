// What OPEN^FILE makes of an FCB, a device and its own arguments.
import { EDIT_CODE, EDIT_FILE, isEditLabel, type FileAttributes } from '../enscribe/label'
import { DeviceType, type Device } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import { isTemporaryName, partsOf, type FileName } from '../fileSystem/fileNames'
import { ACCESS_MODES, EXCLUSION_MODES, type Access, type OpenMode } from '../fileSystem/openMode'
import { MAX_TRANSFER_BYTES } from '../fileSystem/request'
import { framedLength } from '../fileSystem/variableRecords'
import { Blocker } from './blocking'
import { refuseIf, SioErrors, SioFailure } from './errors'
import { DEFAULT_FLAGS, FIELDS, flagBit, type Fcb, type Flag } from './fcb'
import type { Sio } from './state'

const DEFAULT_RECORD_LENGTH = 132
const LIMITS = { editRead: 144, editWrite: 1024, receiveRecord: 14, variableRecord: 254 }
const NEW_FILE_EXTENTS = { primaryExtent: 4, secondaryExtent: 16 }

export interface OpenOptions {
  /** The block buffer's byte address. */
  buffer?: number
  bufferLength?: number
  flags?: number
  mask?: number
  maxRecordLength?: number
  prompt?: number
  /** Read/write access is narrowed, so that what is written goes at the end. */
  appends?: boolean
}

/** How SIO opens the error file for one message. The block buffer is its own. */
export const FOR_A_MESSAGE: OpenOptions = {
  appends: true,
  bufferLength: LIMITS.editWrite,
  maxRecordLength: 0,
}

export const flagsOf = (
  { flags = 0, mask = 0 }: OpenOptions,
  defaults: number = DEFAULT_FLAGS,
): number => (defaults & ~mask) | (flags & mask)

export const isOn = (options: OpenOptions, flag: Flag): boolean =>
  (flagsOf(options) & flagBit(flag)) !== 0

export function modeOf(
  fcb: Fcb,
  { type }: Device,
  { appends }: OpenOptions,
): Pick<OpenMode, 'access' | 'exclusion'> {
  const onlyWrites = type === DeviceType.console || type === DeviceType.printer
  const usual: Access = onlyWrites ? 'write' : 'readWrite'
  const given = fcb.isSupplied('accessBits') ? ACCESS_MODES.at(fcb.field(FIELDS.access)) : usual
  const access = appends && given === 'readWrite' ? 'write' : given
  const byAccess =
    type === DeviceType.terminal ? 'shared' : access === 'read' ? 'protected' : 'exclusive'
  const exclusion = fcb.isSupplied('exclusionBits')
    ? EXCLUSION_MODES[fcb.field(FIELDS.exclusion)]
    : byAccess
  if (!access || !exclusion) throw new SioFailure(SioErrors.INVALIDPARAM)
  refuseIf(onlyWrites && access !== 'write', SioErrors.INVALIDACCESS)
  return { access, exclusion }
}

/** Gives the new file's name, or undefined if none was made. */
export function autoCreate(
  sio: Sio,
  fcb: Fcb,
  name: FileName,
  access: Access,
  options: OpenOptions,
): FileName | undefined {
  const { process } = sio.caller
  const { discs } = process.files.system
  const isToBeTemporary = partsOf(name).subvolume === ''
  if (!isOn(options, 'AUTO^CREATE') || access === 'read') return undefined
  if (access !== 'write' && !isToBeTemporary) return undefined
  refuseIf(isTemporaryName(name), Errors.illegalName)
  if (!isToBeTemporary && discs.find(name)) {
    refuseIf(isOn(options, 'MUSTBENEW'), Errors.alreadyExists)
    return undefined
  }
  const code = fcb.assigned('code')
  const isEdit =
    (code ?? EDIT_CODE) === EDIT_CODE &&
    access === 'write' &&
    (options.bufferLength ?? 0) >= LIMITS.editWrite
  refuseIf(code === EDIT_CODE && !isEdit, SioErrors.BUFTOOSMALL)
  const attributes: Partial<FileAttributes> = {
    ...(isEdit ? EDIT_FILE : { code: code ?? 0 }),
    primaryExtent: fcb.assigned('primaryExtent') ?? NEW_FILE_EXTENTS.primaryExtent,
    secondaryExtent: fcb.assigned('secondaryExtent') ?? NEW_FILE_EXTENTS.secondaryExtent,
  }
  return discs.create(process, name, attributes)
}

export function recordLengthOf(
  fcb: Fcb,
  device: Device,
  label: FileAttributes | undefined,
  options: OpenOptions,
): number {
  const usual = label && label.type !== 'unstructured' ? label.recordLength : DEFAULT_RECORD_LENGTH
  const length = fcb.assigned('recordLength') ?? usual
  const isReceive = device.type === DeviceType.receive
  const most =
    (options.maxRecordLength ?? (isReceive ? 0 : DEFAULT_RECORD_LENGTH)) || MAX_TRANSFER_BYTES
  const isTooLong = length > most || (isOn(options, 'VAR^FORMAT') && length > LIMITS.variableRecord)
  refuseIf(isTooLong || length < (isReceive ? LIMITS.receiveRecord : 1), SioErrors.INVALIDRECLENGTH)
  return length
}

export function blockerOf(
  fcb: Fcb,
  label: FileAttributes | undefined,
  { access, recordLength }: { access: Access; recordLength: number },
  options: OpenOptions,
): Blocker | undefined {
  const { bufferLength = 0 } = options
  const assigned = fcb.assigned('blockLength')
  const isVariable = isOn(options, 'VAR^FORMAT')
  refuseIf((assigned ?? 0) > bufferLength, SioErrors.INVALIDBLKLENGTH)
  if (label && isEditLabel(label)) {
    refuseIf(access === 'readWrite', SioErrors.INVALIDACCESS)
    refuseIf(
      bufferLength < (access === 'read' ? LIMITS.editRead : LIMITS.editWrite),
      SioErrors.BUFTOOSMALL,
    )
    return undefined
  }
  if (label && label.type !== 'unstructured') return undefined
  const blockLength = Math.min(assigned ?? bufferLength, MAX_TRANSFER_BYTES) & (label ? ~1 : ~0)
  const fits = blockLength >= (isVariable ? framedLength(recordLength) : recordLength)
  const isAsked = assigned !== undefined || isVariable || isOn(options, 'BLOCKED')
  refuseIf(isAsked && access === 'readWrite', SioErrors.INVALIDACCESS)
  refuseIf(isAsked && !fits, SioErrors.BUFTOOSMALL)
  if (!isAsked && (!label || !fits || access === 'readWrite')) return undefined
  const layout = isVariable ? 'variable' : label && assigned === undefined ? 'stream' : 'fixed'
  // A block without an assigned length holds whole records and no filling.
  const length =
    layout === 'fixed' && assigned === undefined
      ? blockLength - (blockLength % recordLength)
      : blockLength
  return new Blocker({
    recordLength,
    blockLength: length,
    layout,
    fillsBlocks: label !== undefined,
  })
}
