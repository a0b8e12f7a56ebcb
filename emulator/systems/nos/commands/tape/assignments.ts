// LABEL, REQUEST and ASSIGN, which put a local file on a tape or another device.
import { DISK_TYPES, NullFile } from '../../files/diskFile'
import type { LocalFile } from '../../files/localFile'
import { checkLevelChange } from '../../files/security'
import type { ControlPoint } from '../../job/controlPoint'
import { StepAbort } from '../../job/stepAbort'
import { EQUIPMENT } from '../../site/equipment'
import { assignTape, processLabels, type TapeRequest, writesLabels } from '../../tape/assignment'
import { ordinalOf, requestEquipment } from '../../tape/equipmentRequest'
import { tapeOf } from '../../tape/tapeFile'
import type { Command, CommandEntry } from '../command'
import { argumentError, fileNameOf, type Parameter, parametersOf, spell } from '../parameters'
import {
  FILE_KEYWORDS,
  type FileMarkings,
  LABEL_PARAMETERS,
  markingsOf,
  REEL_PARAMETERS,
  type TapeKeywords,
  tapeKeywordsOf,
  tapeRequestOf,
} from './tapeParameters'

interface Assignment {
  name: string
  markings: FileMarkings
  /** `operator` is a disk of the operator's choice. */
  device: TapeRequest | 'disk' | 'null' | 'operator'
}

const DISKS = [...EQUIPMENT.residentPacks.map(({ unit }) => unit), ...EQUIPMENT.packDrives]

function nameOf(parameter: Parameter | undefined): string {
  return fileNameOf(parameter && spell(parameter))
}

function tapeKeywordIn(given: TapeKeywords): string | undefined {
  return [...given.keys()].find((keyword) => !FILE_KEYWORDS.some((each) => each === keyword))
}

function checkLabel(command: Command): Assignment {
  const [file, ...others] = parametersOf(command)
  const given = tapeKeywordsOf(others)
  const isForDisk = command.verb === 'REQUEST' && given.size > 0 && !tapeKeywordIn(given)
  const device = isForDisk ? 'operator' : tapeRequestOf(given, command.verb)
  return { name: nameOf(file), markings: markingsOf(given), device }
}

function checkAssign(command: Command): Assignment {
  const [device, file, ...others] = parametersOf(command)
  const type = device ? spell(device) : ''
  const isTapeType = type === 'MT' || type === 'NT'
  const isStated = others.some(({ name }) => name === type)
  const given = tapeKeywordsOf(isTapeType && !isStated ? [...others, device] : others)
  const common = { name: nameOf(file), markings: markingsOf(given) }
  const isUnit = (unit: string): boolean =>
    ordinalOf(unit) === type.replace(/B$/, '').padStart(3, '0')
  const unit = EQUIPMENT.tapeDrives.find(isUnit)
  if (isTapeType || unit) {
    const request = tapeRequestOf(given, command.verb)
    return { ...common, device: { ...request, options: { ...request.options, unit } } }
  }
  const isDisk = ['MS', 'TT', ...DISK_TYPES].includes(type) || DISKS.some(isUnit)
  if (!isDisk && type !== 'NE') {
    throw new StepAbort(`INCORRECT EQUIPMENT.\n${type} IS NO DEVICE TYPE OR EST ORDINAL HERE.`)
  }
  const keyword = tapeKeywordIn(given)
  if (keyword) throw argumentError(`${keyword} IS ONLY FOR A TAPE`)
  return { ...common, device: isDisk ? 'disk' : 'null' }
}

async function newFile(
  controlPoint: ControlPoint,
  { name, device }: Assignment,
): Promise<LocalFile> {
  const { files, dayfile } = controlPoint
  if (typeof device !== 'string') return assignTape(controlPoint, name, device)
  const unit = device === 'operator' ? await requestEquipment(controlPoint, name, 'MS') : DISKS[0]
  const file = device === 'null' ? new NullFile(files.newStore()) : files.newDiskFile()
  const local = files.add(name, file)
  dayfile.message(`${device === 'null' ? file.deviceType : unit}, ASSIGNED TO ${name}.`)
  return local
}

async function assignFile(controlPoint: ControlPoint, assignment: Assignment): Promise<void> {
  const { accessLevel, checkpoint } = assignment.markings
  if (accessLevel !== undefined)
    checkLevelChange(controlPoint, controlPoint.accessLevel, accessLevel)
  const local = await newFile(controlPoint, assignment)
  local.accessLevel = accessLevel ?? local.accessLevel
  local.checkpoint = checkpoint
}

/** On a tape that the job has already, LABEL moves among the files of its set. */
async function labelOrRequest(controlPoint: ControlPoint, command: Command): Promise<void> {
  const assignment = checkLabel(command)
  const { name, device } = assignment
  const local = controlPoint.files.find(name)
  if (!local) return assignFile(controlPoint, assignment)
  const tape = tapeOf(local)
  const isAboutLabels = typeof device !== 'string' && device.stated.setId !== undefined
  if (tape?.options.labels !== 'standard' || !isAboutLabels) {
    return controlPoint.dayfile.message(`${name} IS ALREADY A LOCAL FILE, SO NOTHING IS ASSIGNED.`)
  }
  if (writesLabels(device)) local.beginWrite()
  else local.beginPositioning()
  await processLabels(tape, device)
}

export const label: CommandEntry = {
  name: 'LABEL',
  syntax: 'LABEL,lfn,VSN=vsn,keywords.',
  help: 'Assign a tape to a file, and check or write its labels',
  parameters: [...REEL_PARAMETERS, ...LABEL_PARAMETERS],
  origin: 'reconstructed',
  check: checkLabel,
  run: labelOrRequest,
}

export const request: CommandEntry = {
  name: 'REQUEST',
  syntax: 'REQUEST,lfn,VSN=vsn,keywords.',
  help: 'Assign a tape to a file; it is unlabelled unless LB says otherwise',
  parameters: REEL_PARAMETERS,
  origin: 'reconstructed',
  check: checkLabel,
  run: labelOrRequest,
}

export const assign: CommandEntry = {
  name: 'ASSIGN',
  syntax: 'ASSIGN,device,lfn,keywords.',
  help: 'Put a file on a device, in place of any local file of that name',
  parameters: [
    { name: 'device', help: 'An EST ordinal, or a type: NT, MT, MS, DQ, TT, or NE for none' },
    ...REEL_PARAMETERS,
  ],
  origin: 'reconstructed',
  check: checkAssign,
  async run(controlPoint, command) {
    const assignment = checkAssign(command)
    await controlPoint.files.release(assignment.name, 'unload')
    await assignFile(controlPoint, assignment)
  },
}
