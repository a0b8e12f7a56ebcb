import { DiscOpen } from '../enscribe/discOpen'
import { EditFile } from '../enscribe/editFile'
import {
  EDIT_CODE,
  EDIT_FILE,
  FILE_TYPES,
  isEditLabel,
  type FileAttributes,
} from '../enscribe/label'
import { BitField } from '../fileSystem/bitFields'
import { DeviceType, type Device } from '../fileSystem/device'
import { Errors, FileError } from '../fileSystem/errors'
import { isTemporaryName, partsOf, type FileName } from '../fileSystem/fileNames'
import type { OpenFile } from '../fileSystem/openFile'
import { ACCESS_MODES, EXCLUSION_MODES, type Access, type OpenMode } from '../fileSystem/openMode'
import { Control, MAX_TRANSFER_BYTES, Request } from '../fileSystem/request'
import { MEMORY_BYTES } from '../procedures/memory'
import { Blocker } from './blocking'
import { SioErrors, SioFailure } from './errors'
import { DEFAULT_FLAGS, FCB, FIELDS, flagBit, type Fcb, type Flag } from './fcb'
import { transfer } from './physical'
import { dismissOpener } from './receive'
import type { Sio, SioFile } from './state'
import { controlForms, flush } from './write'

const DEFAULT_RECORD_LENGTH = 132
const LIMITS = { editRead: 144, editWrite: 1024, receiveRecord: 14, variableRecord: 254 }
const NEW_FILE_EXTENTS = { primaryExtent: 4, secondaryExtent: 16 }
const INFO = {
  fileType: new BitField(0, 3),
  type: new BitField(4, 9),
  subtype: new BitField(10, 15),
}
const FILE_TYPE_CODES = { edit: 4, odd: 8 }
const APPEND = -1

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

const isOn = (options: OpenOptions, flag: Flag): boolean => (flagsOf(options) & flagBit(flag)) !== 0

function refuseIf(isWrong: boolean, error: number): void {
  if (isWrong) throw new SioFailure(error)
}

function modeOf(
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
function autoCreate(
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

function recordLengthOf(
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

function blockerOf(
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
  const fits = blockLength >= recordLength + (isVariable ? 2 + (recordLength % 2) : 0)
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

function describeInFcb(
  sio: Sio,
  open: SioFile,
  label: FileAttributes | undefined,
  options: OpenOptions,
): void {
  const { fcb, file, canRead, canWrite } = open
  let fileType = label ? FILE_TYPES.indexOf(label.type) : 0
  if (open.edit) fileType = FILE_TYPE_CODES.edit
  else if (label?.isOddUnstructured) fileType = FILE_TYPE_CODES.odd
  const pads = label?.type === 'unstructured' && !open.edit && !isOn(options, 'VAR^FORMAT')
  const { type, subtype = 0 } = file.device
  fcb.set(FCB.fileNumber, file.number)
  fcb.set(FCB.recordLength, open.recordLength)
  fcb.set(
    FCB.blockLength,
    open.blocker?.format.blockLength ?? (open.edit ? (options.bufferLength ?? 0) : 0),
  )
  for (const attribute of ['code', 'primaryExtent', 'secondaryExtent'] as const) {
    if (label) fcb.set(FCB[attribute], label[attribute])
  }
  fcb.set(FCB.ownAddress, fcb.wordAddress())
  fcb.set(FCB.common, sio.common?.wordAddress() ?? 0)
  fcb.set(
    FCB.deviceInfo,
    INFO.fileType.holding(fileType) + INFO.type.holding(type) + INFO.subtype.holding(subtype),
  )
  fcb.set(FCB.flags, flagsOf(options, DEFAULT_FLAGS | (pads ? flagBit('WRITE^PAD') : 0)))
  fcb.setField(FIELDS.openAccess, Number(canRead) + 2 * Number(canWrite))
  fcb.setField(FIELDS.prompt, options.prompt ?? '?'.charCodeAt(0))
  for (const word of [FCB.transfer, FCB.duplicate, FCB.countTransferred]) fcb.set(word, 0)
  fcb.sequence = 0
}

async function prepareToWrite(
  sio: Sio,
  open: SioFile,
  label: FileAttributes | undefined,
): Promise<void> {
  const { fcb, file, canRead, canWrite } = open
  if (canWrite && fcb.has('AUTO^TOF')) await controlForms(sio, open, 0)
  if (canRead || !(file.channel instanceof DiscOpen)) return
  if (fcb.has('PURGE^DATA'))
    await transfer(sio, open, Request.withCode('control', Control.purgeData))
  if (label?.type !== 'keySequenced') file.channel.position(APPEND)
}

function forget(
  sio: Sio,
  { fcb, file }: { fcb: Fcb; file: OpenFile },
  tapeDisposition?: number,
): void {
  if (sio.breakFile?.file === file) sio.breakFile = undefined
  sio.files.delete(fcb.address)
  fcb.set(FCB.fileNumber, -1)
  fcb.set(FCB.forwardLink, 0)
  fcb.set(FCB.backwardLink, 0)
  sio.relink()
  sio.caller.process.files.close(file, tapeDisposition)
}

/** Throws a SioFailure or a FileError, and then leaves nothing new open. */
export async function openFile(sio: Sio, fcb: Fcb, options: OpenOptions): Promise<void> {
  const { process } = sio.caller
  const { files } = process
  const { buffer } = options

  refuseIf(sio.files.has(fcb.address), SioErrors.FILEALREADYOPEN)
  refuseIf(fcb.get(FCB.size) === 0, SioErrors.INVALIDPARAM)
  refuseIf(!fcb.isSupplied('file'), SioErrors.MISSINGFILENAME)
  refuseIf((buffer ?? 0) + (options.bufferLength ?? 0) > MEMORY_BYTES / 2, SioErrors.INVALIDBUFADDR)
  const name = files.system.resolve(fcb.name, process)
  const device = files.system.deviceOf(name, process)
  const { access, exclusion } = modeOf(fcb, device, options)
  const isDisc = device.type === DeviceType.disc
  const isReceive = device.type === DeviceType.receive

  const created = isDisc ? autoCreate(sio, fcb, name, access, options) : undefined
  if (created && isTemporaryName(created)) fcb.name = created
  const file = await files.open(created ?? name, {
    // Prompts and replies go the other way, so only a disc or tape is opened with just its access.
    access: isDisc || device.type === DeviceType.tape ? access : 'readWrite',
    ...{
      exclusion,
      syncDepth: 1,
      wantsMessages: isReceive,
      nowaitDepth: Number(isOn(options, 'NOWAIT')),
    },
  })
  try {
    const label = file.channel instanceof DiscOpen ? file.channel.label : undefined
    refuseIf(
      label !== undefined && label.code !== (fcb.assigned('code') ?? label.code),
      SioErrors.INVALIDFILECODE,
    )
    const recordLength = recordLengthOf(fcb, device, label, options)
    const blocker = isReceive ? undefined : blockerOf(fcb, label, { access, recordLength }, options)
    const receive = {
      owesReply: false,
      openCount: 0,
      closesPassedOn: 0,
      openerId: '',
      systemMessages: 0,
      userRepliesToOpens: false,
    }
    const open: SioFile = {
      ...{ fcb, file, recordLength, buffer, blocker, edit: EditFile.of(file) },
      ...{
        canRead: access !== 'write',
        canWrite: access !== 'read',
        editAddress: 0,
        retries: 0,
        pending: undefined,
      },
      receive: isReceive ? { ...receive, endsAtClose: access === 'read' } : undefined,
    }
    describeInFcb(sio, open, label, options)
    fcb.setField(FIELDS.created, Number(created !== undefined))
    await prepareToWrite(sio, open, label)
    sio.files.set(fcb.address, open)
    sio.relink()
  } catch (thrown) {
    forget(sio, { fcb, file })
    if (created && !isTemporaryName(created)) files.system.discs.purge(process, created)
    throw thrown
  }
}

/** The file is closed whatever is thrown. `isAborting` leaves out the wait for `$RECEIVE`'s opener. */
export async function closeFile(
  sio: Sio,
  open: SioFile,
  tapeDisposition = 0,
  isAborting = false,
): Promise<void> {
  try {
    if (open.file.outstanding.length > 0) open.file.cancel()
    if (open.receive && !isAborting) await dismissOpener(sio, open, open.receive)
    await flush(sio, open, false)
  } finally {
    forget(sio, open, tapeDisposition)
  }
}

export function errorNumberOf(thrown: unknown): number {
  if (thrown instanceof SioFailure || thrown instanceof FileError) return thrown.number
  throw thrown
}
