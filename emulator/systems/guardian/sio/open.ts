import { APPEND } from '../enscribe/access'
import { DiscOpen } from '../enscribe/discOpen'
import { EditFile } from '../enscribe/editFile'
import { FILE_TYPES, type FileAttributes } from '../enscribe/label'
import { BitField } from '../fileSystem/bitFields'
import { DeviceType } from '../fileSystem/device'
import { isTemporaryName } from '../fileSystem/fileNames'
import type { OpenFile } from '../fileSystem/openFile'
import { ACCESS_MODES, EXCLUSION_MODES } from '../fileSystem/openMode'
import { Control, Request } from '../fileSystem/request'
import { MEMORY_BYTES } from '../procedures/memory'
import { EditLines } from './editLines'
import { refuseIf, SioErrors } from './errors'
import { DEFAULT_FLAGS, FCB, FIELDS, flagBit, type Fcb } from './fcb'
import {
  autoCreate,
  blockerOf,
  flagsOf,
  isOn,
  modeOf,
  recordLengthOf,
  type OpenOptions,
} from './openRules'
import { transfer } from './physical'
import { dismissOpener } from './receive'
import { newReceiveState, type Sio, type SioFile } from './state'
import { controlForms, flush } from './write'

const INFO = {
  fileType: new BitField(0, 3),
  type: new BitField(4, 9),
  subtype: new BitField(10, 15),
}
const FILE_TYPE_CODES = { edit: 4, odd: 8 }
const TAPE_DISPOSITION = new BitField(13, 15)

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
    exclusion,
    syncDepth: 1,
    wantsMessages: isReceive,
    nowaitDepth: Number(isOn(options, 'NOWAIT')),
  })
  try {
    const label = file.channel instanceof DiscOpen ? file.channel.label : undefined
    refuseIf(
      label !== undefined && label.code !== (fcb.assigned('code') ?? label.code),
      SioErrors.INVALIDFILECODE,
    )
    const recordLength = recordLengthOf(fcb, device, label, options)
    const blocker = isReceive ? undefined : blockerOf(fcb, label, { access, recordLength }, options)
    const edit = EditFile.of(file)
    const open: SioFile = {
      fcb,
      file,
      recordLength,
      buffer,
      blocker,
      edit: edit && new EditLines(file, edit, options.bufferLength ?? 0),
      receive: isReceive ? newReceiveState(access === 'read') : undefined,
      canRead: access !== 'write',
      canWrite: access !== 'read',
      retries: 0,
      pending: undefined,
    }
    describeInFcb(sio, open, label, options)
    if (!fcb.isSupplied('accessBits')) fcb.setField(FIELDS.access, ACCESS_MODES.indexOf(access))
    fcb.setField(FIELDS.exclusion, EXCLUSION_MODES.indexOf(exclusion))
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
    forget(sio, open, TAPE_DISPOSITION.of(tapeDisposition))
  }
}
