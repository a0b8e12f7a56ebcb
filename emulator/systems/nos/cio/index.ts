// Combined input/output: every read, write and move that a program makes on a file.
import { Table } from '#kernel/table'
import { errorCode, UserError } from '#media/errors'
import { octal } from '../cpu/word'
import { CircularBuffer } from '../files/circularBuffer'
import { deviceCodeOf, FET, Fet } from '../files/fet'
import { ABNORMAL, AbnormalEnd, FileFault } from '../files/fileFault'
import type { LocalFile } from '../files/localFile'
import { TrackLimit } from '../files/pruStore'
import { levelForNewFile } from '../files/security'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { REQUEST, type RequestProcessor } from '../requests/request'
import type { CioCall, CioFunction, CioStatus } from './cioFunction'
import { CONTROL_WORD_FUNCTIONS } from './controlWords'
import { OPEN_CLOSE_FUNCTIONS } from './openClose'
import { POSITION_FUNCTIONS } from './position'
import { reportPosition } from './random'
import { READ_FUNCTIONS } from './read'
import { LIST_FUNCTIONS } from './readList'
import { TAPE_FUNCTIONS } from './tapeOnly'
import { WRITE_FUNCTIONS } from './write'

export const CIO_FUNCTIONS = new Table<CioFunction>('cio', 'Input and output (CIO)', [
  ...OPEN_CLOSE_FUNCTIONS,
  ...READ_FUNCTIONS,
  ...LIST_FUNCTIONS,
  ...WRITE_FUNCTIONS,
  ...CONTROL_WORD_FUNCTIONS,
  ...POSITION_FUNCTIONS,
  ...TAPE_FUNCTIONS,
])

const BY_CODE = new Map(
  CIO_FUNCTIONS.entries.flatMap((entry) => entry.codes.map((code) => [code, entry])),
)

const DETAIL = { deviceStatus: 0o4003, trackLimit: 0o4007 }
const BINARY_AND_COMPLETE = 0o3

/** The function code in a FET, without the binary and completion bits. */
export function functionCodeOf(fet: Fet): number {
  return fet.get(FET.code) & ~BINARY_AND_COMPLETE
}

/** Only writing or opening brings a file into being. */
function localFileFor(controlPoint: ControlPoint, fet: Fet, entry: CioFunction): LocalFile {
  const { files } = controlPoint
  const name = fet.legalName()
  const creates = entry.kind === 'write' || entry.name === 'OPEN'
  if (!creates || files.find(name)) return files.findOrEmpty(name)
  const level = levelForNewFile(controlPoint, fet)
  const local = files.open(name)
  local.accessLevel = level ?? local.accessLevel
  return local
}

function prepare({ fet, buffer, local, name }: CioCall, entry: CioFunction): void {
  if (entry.needsDisk && !local.disk)
    throw new FileFault('INCORRECT I/O REQUEST ON FILE', local.name)
  if (local.isExecuteOnly && !entry.worksOnExecuteOnly) {
    throw new FileFault('I/O ON EXECUTE-ONLY FILE', local.name)
  }
  if (entry.kind === 'read' || entry.kind === 'write') buffer.check()
  if (entry.kind === 'read') local.beginRead()
  // Which changes a write makes to a disk file is known only once the file is in position.
  if (entry.kind === 'write') local.beginWrite(local.disk ? [] : undefined)
  if (entry.kind === 'position') {
    buffer.reset()
    local.beginPositioning()
  }
  if (name === 'OPEN') {
    fet.set(FET.pruSize, local.file.pruSize)
    if (!local.disk) fet.set(FET.random, false)
  }
}

function noteOpenOrClose({ name, local }: CioCall): void {
  if (name === 'CLOSE') local.isOpen = false
  if (name !== 'OPEN') return
  local.isOpen = local.hasBeenOpened = true
  local.hasBeenWrittenSinceOpen = false
}

function complete(call: CioCall, status: CioStatus): void {
  const { fet, local, controlPoint } = call
  const { code = call.code, level = call.level, abnormal = 0 } = status
  reportPosition(call)
  const fntPointer = controlPoint.files.all.indexOf(local) + 1
  fet.set(FET.fntPointer, fntPointer)
  // A name that is not local is on no device, and its FET may ask for one next.
  if (fntPointer > 0) fet.set(FET.deviceType, deviceCodeOf(local.file))
  if (fet.isSet(FET.usesAccessLevel)) fet.set(FET.accessLevel, local.accessLevel)
  fet.set(
    FET.status,
    FET.level.field.holding(level) |
      FET.abnormalCode.field.holding(abnormal) |
      FET.code.field.holding(code) |
      FET.binary.field.holding(fet.isSet(FET.binary)) |
      FET.complete.field.holding(true),
  )
}

/** A failure of the equipment, as opposed to a mistake of the program's. */
function abnormalEndOf(error: unknown, { local }: CioCall): AbnormalEnd | undefined {
  if (error instanceof AbnormalEnd) return error
  const isHostFull = error instanceof UserError && errorCode(error.cause) === 'ENOSPC'
  if (error instanceof TrackLimit || isHostFull) {
    return new AbnormalEnd(error.message, ABNORMAL.endOfDevice, DETAIL.trackLimit)
  }
  if (!(error instanceof UserError) || !local.disk) return undefined
  return new AbnormalEnd(error.message, ABNORMAL.parityError, DETAIL.deviceStatus)
}

async function perform(call: CioCall, entry: CioFunction): Promise<void> {
  const { fet, local } = call
  try {
    prepare(call, entry)
    const status = (await local.file.serveCio?.(call)) ?? (await entry.run(call))
    noteOpenOrClose(call)
    complete(call, status)
  } catch (error) {
    const end = abnormalEndOf(error, call)
    const isHandled =
      fet.isSet(FET.errorProcessing) ||
      (end?.code === ABNORMAL.endOfDevice && fet.isSet(FET.userProcessing))
    if (!end || !isHandled) throw error
    complete(call, { abnormal: end.code })
    if (end.detail !== undefined) fet.set(FET.detailCode, end.detail)
  }
}

/** Serves the request that a FET holds, to its end. */
export async function serveCio(controlPoint: ControlPoint, fet: Fet, count: number): Promise<void> {
  try {
    const code = functionCodeOf(fet)
    const entry = BY_CODE.get(code)
    if (!entry) throw new FileFault('INCORRECT I/O REQUEST ON FILE', fet.name)
    const local = localFileFor(controlPoint, fet, entry)
    const buffer = new CircularBuffer(fet)
    const level = fet.get(FET.level)
    await perform({ controlPoint, fet, buffer, local, name: entry.name, code, level, count }, entry)
  } catch (error) {
    fet.set(FET.abnormalCode, error instanceof AbnormalEnd ? error.code : ABNORMAL.fatalError)
    fet.set(FET.complete, true)
    if (!(error instanceof FileFault)) throw error
    throw new StepAbort(`${error.text} ${error.fileName} AT ${octal(fet.address)}.`, 'PPE')
  }
}

export const CIO: RequestProcessor = {
  name: 'CIO',
  help: 'Read, write, open, close or position the file of a FET',
  origin: 'manual',
  serve: ({ controlPoint, memory, address, word }) =>
    serveCio(controlPoint, new Fet(memory, address), REQUEST.count.of(word)),
}
