// The LFM functions that put a file on equipment other than tape.
import { octal } from '../cpu/word'
import { DISK_TYPE, DISK_TYPES, NullFile } from '../files/diskFile'
import { deviceCodeOf, deviceTypeIn, FET, type Fet, fetField } from '../files/fet'
import type { LocalFile } from '../files/localFile'
import { levelForNewFile } from '../files/security'
import type { ControlPoint } from '../job/controlPoint'
import { requestEquipment } from '../tape/equipmentRequest'
import { DISK_ORDINAL } from './fileNameTable'
import { LfmError, type LfmCall, type LfmFunction } from './lfmFunction'

/** The device types that say what a file is for, and leave the choice of disk to the system. */
const RESIDENCES = ['MS', 'IN', 'LG', 'LO', 'OT', 'PY', 'TP', 'TT']
const LOCAL_UNIT = DISK_TYPE + octal(DISK_ORDINAL, 3)
/** A device type of the form 4nnnB names the unit whose EST ordinal is nnn. */
const BY_ORDINAL = { flag: fetField(1, 59, 57), ordinal: fetField(1, 56, 48) }
const CHECKPOINT_MODE = fetField(7, 59, 54)
const CHECKPOINT_MODES = new Map<number, LocalFile['checkpoint']>([
  [0o75, 'CB'],
  [0o76, 'CK'],
])

export function checkpointModeOf(fet: Fet): LocalFile['checkpoint'] {
  return CHECKPOINT_MODES.get(fet.get(CHECKPOINT_MODE))
}

/** The unit that a request by device type gives. */
function unitFor({ controlPoint, fet }: LfmCall): string {
  const deviceType = deviceTypeIn(fet)
  if (deviceType === 'NE') return 'NE002'
  if (DISK_TYPES.includes(deviceType) || RESIDENCES.includes(deviceType)) return LOCAL_UNIT
  if (fet.get(BY_ORDINAL.flag) !== 4) throw incorrectEquipment(deviceType)
  const unit = DISK_TYPE + octal(fet.get(BY_ORDINAL.ordinal), 3)
  if (!controlPoint.machine.packs.hasDrive(unit)) throw incorrectEquipment(unit.slice(2))
  if (controlPoint.machine.packs.mounted.some((mounted) => mounted.unit === unit)) return unit
  throw new LfmError('equipmentUnavailable', `EQUIPMENT NOT AVAILABLE.\nNO PACK IS ON ${unit}.`)
}

function incorrectEquipment(name: string): LfmError {
  const reason = name === '' ? 'THE FET HAS NO DEVICE TYPE' : `${name} IS NOT MASS STORAGE`
  return new LfmError('illegalEquipment', `INCORRECT EQUIPMENT.\n${reason}.`)
}

/** Dumps may alternate between two files only if both are written from BOI. */
function checkCheckpointFile(controlPoint: ControlPoint, mode: 'CK' | 'CB', level: number): void {
  const others = controlPoint.files.all.flatMap((local) => local.checkpoint ?? [])
  if (others.length > 1 || (others.length === 1 && [mode, ...others].includes('CK'))) {
    throw new LfmError('fileStatus', 'TOO MANY CHECKPOINT FILES.')
  }
  if (controlPoint.site.secured && level !== Math.max(...controlPoint.validLevels)) {
    throw new LfmError('accessLevel', 'ACCESS LEVEL NOT VALID FOR FILE.')
  }
}

function assign({ controlPoint, fet, name, option }: LfmCall, unit: string): void {
  const { files, dayfile, site } = controlPoint
  if (site.unitsOff.has(unit)) {
    throw new LfmError('equipmentUnavailable', `EQUIPMENT NOT AVAILABLE.\n${unit} IS OFF.`)
  }
  const level = levelForNewFile(controlPoint, fet) ?? controlPoint.accessLevel
  const checkpoint = checkpointModeOf(fet)
  if (checkpoint) checkCheckpointFile(controlPoint, checkpoint, level)
  const file = unit.startsWith('NE') ? new NullFile(files.newStore()) : files.newDiskFile()
  Object.assign(files.add(name, file), { accessLevel: level, checkpoint })
  fet.set(FET.deviceType, deviceCodeOf(file))
  if (option === 0) dayfile.message(`${unit}, ASSIGNED TO ${name}.`)
}

export const REQUEST_FUNCTIONS: LfmFunction[] = [
  {
    name: 'REQUEST',
    code: 0o014,
    syntax: 'REQUEST fet,,n',
    help: 'Ask the operator to assign a disk to a new file',
    origin: 'manual',
    async run(call) {
      const { controlPoint, fet, name } = call
      if (controlPoint.files.find(name)) return
      const deviceType = deviceTypeIn(fet)
      const unit = deviceType === '' ? undefined : unitFor(call)
      if (unit?.startsWith('NE')) return assign(call, unit)
      assign(call, await requestEquipment(controlPoint, name, deviceType))
    },
  },
  {
    name: 'REQUEST U',
    code: 0o015,
    syntax: 'REQUEST fet,U,n',
    help: "Put a new file on the FET's type of device",
    origin: 'manual',
    run(call) {
      if (call.controlPoint.files.find(call.name)) {
        throw new LfmError('duplicateName', `DUPLICATE FILE NAME ${call.name}.`)
      }
      assign(call, unitFor(call))
    },
  },
]
