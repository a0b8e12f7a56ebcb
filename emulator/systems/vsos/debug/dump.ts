import { InvalidCode } from '#compiler/runtime'
import { columns } from '../columns'
import type { DiskFile } from '../files/diskFile'
import { section, stampText, writeListing } from '../loader/listing'
import { identityOf, loadMap } from '../loader/loadMap'
import { listFileOf } from '../loader/loadOptions'
import { loaderStatus } from '../loader/messages'
import { contentsOf, Head, isVirtualCode } from '../loader/virtualCode'
import { addressText, hexText } from '../memory/hexadecimal'
import { WORD_BYTES } from '../memory/taskMemory'
import type { Call } from '../statements/call'
import { decodeDropFile, type DropFile } from '../tasks/dropFile'
import { link, type LinkedProgram } from '../tasks/program'
import { memoryLines } from './memoryLines'
import { variableText } from './variableText'

/** Of each array: usually, and with LO=F. */
const ELEMENTS_SHOWN = { D: 4, F: 64 }

function wordNumber(offset: number): string {
  return hexText(offset / WORD_BYTES)
}

function variableLines({ name, variables }: DropFile['routines'][number], most: number): string[] {
  const rows = variables.map((variable) => [
    variable.name,
    variable.isDescriptor ? 'DESCRIPTOR' : variable.type,
    hexText(variable.bitAddress),
    variableText(variable, most),
  ])
  return section(columns([`VARIABLES OF ${name}`, 'TYPE', 'ADDRESS', 'VALUE'], rows))
}

function dumpLines(name: string, drop: DropFile, most: number): string[] {
  const { controllee, level, written, cause, errorCode, traceback, openFiles, head } = drop
  const [place] = traceback
  const where = place && `${addressText(place.address)} IN ${place.routine} AT LINE ${place.line}`
  const calls = traceback.map(({ routine, line, address }) => [routine, line, addressText(address)])
  const files = openFiles.map((file) => [
    file.name,
    file.device,
    file.access,
    file.blocks,
    file.position,
  ])
  return [
    `DUMP OF ${name}  CONTROLLEE ${controllee}  LEVEL ${level}  ${identityOf(head)}`,
    '',
    `WRITTEN            ${stampText(written)}`,
    `CAUSE              ${cause}`,
    `SYSTEM ERROR CODE  ${errorCode === undefined ? 'NONE' : hexText(errorCode)}`,
    `PROGRAM ADDRESS    ${where ?? 'NONE'}`,
    `CAN BE RESTARTED   ${drop.state ? 'YES' : 'NO'}`,
    ...section(columns(['TRACEBACK', 'LINE', 'ADDRESS'], calls)),
    ...section(columns(['OPEN FILE', 'DEVICE', 'ACCESS', 'BLOCKS', 'AT BYTE'], files)),
    ...drop.routines.flatMap((routine) => variableLines(routine, most)),
    ...(most === ELEMENTS_SHOWN.F
      ? section(['MINUS PAGE', ...memoryLines(head.minusPage, wordNumber)])
      : []),
  ]
}

async function mapLines(
  call: Call,
  file: DiskFile,
  options: (program: LinkedProgram) => string,
): Promise<string[]> {
  const { files } = call.context
  const program = await link(files, file, await contentsOf(files, file, 'R'))
  const letters = options(program)
  if (!/[MX]/.test(letters)) return []
  for (const change of program.changes) call.warn(change.describe('DUMP'))
  return loadMap(file.name, program, letters.includes('X'))
}

async function listingOf(
  call: Call,
  file: DiskFile,
  options: string | undefined,
): Promise<string[]> {
  const { files } = call.context
  const bytes = await contentsOf(files, file, 'R')
  if (new Head(bytes).kind !== 'drop file') {
    return mapLines(call, file, () => (options === undefined ? 'X' : `${options}M`))
  }
  const drop = decodeDropFile(bytes)
  const controllee = files.find(drop.controllee)
  const most = options?.includes('F') ? ELEMENTS_SHOWN.F : ELEMENTS_SHOWN.D
  const dump = /[DF]/.test(options ?? 'D') ? dumpLines(file.name, drop, most) : []
  if (!/[MX]/.test(options ?? 'M')) return dump
  if (!isVirtualCode(controllee)) {
    if (options) call.warn(`UNABLE TO FIND EXECUTE FILE ${drop.controllee}`)
    return dump
  }
  const map = await mapLines(
    call,
    controllee,
    ({ linking }) => options ?? (linking === 'dynamic' ? 'M' : ''),
  )
  return dump.length > 0 ? [...dump, ...section(map)] : map
}

export async function dump(call: Call): Promise<void> {
  const { parameters, context } = call
  const name = parameters.file('filename')?.name
  const options = parameters.text('LO')
  if (name === undefined) throw loaderStatus(7302)
  if (!/^[DMXF]+$/.test(options ?? 'D')) throw parameters.invalid('LO')
  const file = context.files.require(name)
  if (!isVirtualCode(file) || file.isInstalled) throw loaderStatus(7300, name)
  try {
    const lines = await listingOf(call, file, options)
    const list = listFileOf(parameters, 'LIST')
    if (list && lines.length > 0) await writeListing(call, list, lines)
  } catch (error) {
    if (!(error instanceof InvalidCode)) throw error
    throw loaderStatus(7303, name).because(error.message.toUpperCase())
  }
}
