// Opening a logical file: new or old, the physical file, and then the records.
import { UserError } from '#media/errors'
import { assign, find, NO_PHYSICAL_FILE } from './assignment'
import { Kind, Mode, MyUse, Use } from './attributes/mnemonics'
import type { OpenOption } from './control'
import type { Device } from './device'
import { lockOut } from './disk/findOnDisk'
import { SecurityViolation } from './disk/security'
import { CARD_READER, ODT_UNIT, PRINTERS, PUNCHES } from './equipment'
import { checkForeignFile } from './foreignHosts'
import type { LogicalFile } from './logicalFile'
import { describeRecords, isDependent, previewLayout } from './records/describe'
import { defaultSkips } from './records/translation'
import { Refusal, Result } from './results'
import { askOperator } from './rsvp'
import { Obstacle, type Search } from './search'

/** The statement that opens the file. */
export type OpeningAction = 'open' | 'read' | 'write'

const OUTPUT_ONLY: number[] = [Kind.PRINTER, Kind.PUNCH, Kind.PAPERPUNCH]
const INPUT_ONLY: number[] = [Kind.READER, Kind.PAPERREADER]
const TRANSLATION_WARNING =
  'UNEXPECTED RESULTS MAY OCCUR; SEE 3.5 DNOTE D06065. THE TRANSLATE ATTRIBUTE NOW PROPERLY DEFAULTS TO FULLTRANS.'

function myUseOf({ values }: LogicalFile, action: OpeningAction): number {
  const specified = values.number('MYUSE')
  if (specified === MyUse.IO || (action === 'open' && specified !== MyUse.CLOSED)) return specified
  if (action === 'open') return OUTPUT_ONLY.includes(values.number('KIND')) ? MyUse.OUT : MyUse.IN
  return action === 'write' ? MyUse.OUT : MyUse.IN
}

function unitOfNumber(file: LogicalFile): string | undefined {
  if (!file.values.has('UNITNO')) return undefined
  const drives = file.io.machine.tapes.all.map((drive) => drive.name)
  const units = {
    tape: drives,
    'paper tape': drives,
    printer: PRINTERS,
    punch: PUNCHES,
    reader: [CARD_READER],
    ODT: [ODT_UNIT],
  }
  const ofKind = Object.entries(units).find(
    ([deviceClass]) => deviceClass === file.deviceClass,
  )?.[1]
  const unit = ofKind?.find((name) => Number(name.slice(2)) === file.values.number('UNITNO'))
  if (!unit) throw file.error('OPEN', 'INVALID UNITNO')
  return unit
}

function searchFor(file: LogicalFile, action: OpeningAction): Search {
  const { values } = file
  values.revert()
  const kind = values.number('KIND')
  const myUse = myUseOf(file, action)
  const byKind = OUTPUT_ONLY.includes(kind) || (INPUT_ONLY.includes(kind) ? false : undefined)
  const specified = values.has('NEWFILE') ? values.flag('NEWFILE') : undefined
  if (byKind !== undefined && specified === !byKind) {
    throw new Refusal(Result.openError, 'NEWFILE DOES NOT SUIT THIS KIND OF FILE')
  }
  const modes = ['INTMODE', 'EXTMODE', 'SIZEMODE'].map((name) => values.number(name))
  if (modes.includes(Mode.BCL) && !file.io.options.BCL)
    throw new Refusal(Result.bcl, 'BCL NOT ALLOWED ON THIS MACHINE')
  if (file.isForeign) checkForeignFile(file)
  values.use({ MYUSE: myUse })
  const use = values.has('FILEUSE') ? values.number('FILEUSE') : myUse
  return { file, isNew: byKind ?? specified ?? myUse === Use.OUT, use, unit: unitOfNumber(file) }
}

async function warnOfTranslation(file: LogicalFile, device: Device): Promise<void> {
  const { io, task, values } = file
  if (!io.options.TRANSWARNINGS || values.has('TRANSLATE') || !device.medium.stored) return
  if (!defaultSkips(device, values.number('INTMODE'), values.number('EXTMODE'))) return
  await askOperator(io, task, { text: TRANSLATION_WARNING, replies: { OK: () => true } })
}

/** Whether a file that was closed with retention can simply be used again. */
async function keepsDevice(
  file: LogicalFile,
  search: Search,
  option: OpenOption,
): Promise<boolean> {
  const { device, tape, disk } = file
  if (!device) return false
  const obstacleNow = (): Obstacle | undefined => disk && lockOut(file, disk.title, disk.copies)
  for (let obstacle; (obstacle = obstacleNow());) {
    if (option === 'AVAILABLE') throw new Refusal(obstacle.result, obstacle.text)
    await askOperator(file.io, file.task, {
      text: obstacle.text,
      check: () => (obstacleNow() ? undefined : true),
    })
  }
  const suits =
    file.deviceClassOfKind === undefined || file.deviceClassOfKind === device.deviceClass
  if (suits && (!tape || (await file.task.kernelTask.drive(tape.reposition(search))))) return true
  await file.task.kernelTask.drive(file.unassign('RELEASE'))
  return false
}

/** Gives a Result, and leaves the reason for any other than 1 in `file.refusal`. */
export async function openFile(
  file: LogicalFile,
  option: OpenOption,
  action: OpeningAction,
): Promise<number> {
  let wasRetained = file.device !== undefined
  try {
    wasRetained = await keepsDevice(file, searchFor(file, action), option)
    if (!wasRetained) {
      const assigned = await assign(() => searchFor(file, action), option)
      if (assigned === NO_PHYSICAL_FILE) return file.markOpen(undefined)
      file.device = assigned
    }
    const device = file.device as Device
    const format = describeRecords(device)
    await warnOfTranslation(file, device)
    await device.begin(format)
    if (option === 'ATEND') await device.goToEnd?.()
    return file.markOpen(format)
  } catch (error) {
    if (!wasRetained) file.abandon()
    const isProbe = option === 'AVAILABLE' || option === 'PRESENT'
    if (error instanceof SecurityViolation) {
      file.io.recordViolation(file)
      if (!isProbe) throw file.error('OPEN', error.message)
    }
    return file.refuse(error, Result.openError)
  }
}

export async function isResident(file: LogicalFile): Promise<boolean> {
  try {
    const found = await file.task.kernelTask.drive(find(searchFor(file, 'open')))
    if (found instanceof Obstacle)
      return found.result === Result.lockedOut || found.remedies.alwaysWaits === true
    if (found.stored && isDependent(file.values)) previewLayout(file.values, found.stored)
    return true
  } catch (error) {
    if (error instanceof Refusal || error instanceof UserError) return false
    throw error
  } finally {
    file.values.revert('MYUSE')
  }
}
