import { headerLength, type AbsoluteProgram } from '../binary/absolute'
import { TABLE_TYPE, TableType } from '../binary/tables'
import { Memory } from '../cpu/memory'
import { FileWriter } from '../files/writer'
import type { ControlPoint } from '../job/controlPoint'
import { Program } from '../program/program'
import { fieldLengthFor } from './fieldLength'
import { levelText, LinkEditor, type LinkedOverlay } from './linkEditor'
import { loadError } from './loadError'
import { LoadSequence } from './loadSequence'
import { writeLowCore, type Call } from './lowCore'
import { presetWords } from './preset'

/** Where overlays go when neither their directives nor NOGO name a file. */
const OVERLAY_FILE = 'ABS'

/** Takes the load that has been begun, or a new one. A step that fails thus leaves none behind. */
export function takeSequence(controlPoint: ControlPoint): LoadSequence {
  const sequence = controlPoint.loader.sequence ?? new LoadSequence(controlPoint)
  controlPoint.loader.sequence = undefined
  return sequence
}

/** Links the units, writes to `file` or else where overlays say, and gives the main overlay. */
export async function linkSequence(
  controlPoint: ControlPoint,
  sequence: LoadSequence,
  entryNames: readonly string[],
  file?: string,
): Promise<LinkedOverlay> {
  const { groups } = sequence
  if (groups.length === 0) throw loadError('EMPTY LOAD - NO RELOCATABLE PROGRAM WAS LOADED')
  if (groups.length > 1 && !groups[0].overlay) {
    throw loadError('OVERLAY(0,0) MUST COME BEFORE THE FIRST PROGRAM')
  }

  const editor = new LinkEditor(controlPoint, sequence)
  const overlays: LinkedOverlay[] = []
  for (const group of groups) {
    overlays.push(await editor.link(group, overlays.length === 0 ? entryNames : []))
  }
  if (file === undefined && !groups[0].overlay) return overlays[0]
  if (sequence.isExecuteOnly) throw loadError('AN EXECUTE-ONLY PROGRAM CANNOT BE WRITTEN OUT')

  let target = OVERLAY_FILE
  const written = new Set<string>()
  for (const [index, { record }] of overlays.entries()) {
    target = file ?? groups[index].overlay?.file ?? target
    const writer = new FileWriter(controlPoint, target)
    if (!written.has(target)) await writer.local.file.rewind()
    written.add(target)
    await writer.writeRecord(record)
  }
  return overlays[0]
}

/** Completes a load, and gives the program ready to start at `entry` or else where it says. */
export async function loadProgram(
  controlPoint: ControlPoint,
  sequence: LoadSequence,
  call: Call,
  entry?: string,
): Promise<Program> {
  const { program: absolute, unsatisfied } = sequence.absolute
    ? { program: sequence.absolute, unsatisfied: new Map<number, string>() }
    : await linkSequence(controlPoint, sequence, entry === undefined ? [] : [entry])
  const { loadAddress, image } = absolute
  const start = startOf(absolute, entry)

  const memory = new Memory(fieldLengthFor(absolute, controlPoint.limits))
  const end = loadAddress + image.length
  const origin = loadAddress + headerLengthOf(absolute)
  writeLowCore(memory, call, origin, end)
  memory.writeWords(loadAddress, image)
  memory.writeWords(end, presetWords(sequence.options.preset, end, memory.fieldLength))

  const program = new Program(memory, start, sequence.isExecuteOnly)
  program.unsatisfied = unsatisfied
  return program
}

function startOf({ prefix, level, entries, start }: AbsoluteProgram, entry?: string): number {
  if (level.primary !== 0 || level.secondary !== 0) {
    throw loadError(`${prefix.name} IS OVERLAY ${levelText(level)}, NOT A MAIN PROGRAM`)
  }
  const isWhole = entry === undefined || entry === prefix.name
  const address =
    entries.find(({ name }) => name === entry)?.address ?? (isWhole ? start : undefined)
  if (address === undefined) throw loadError(`${entry} IS NOT AN ENTRY POINT`)
  if (address === 0) throw loadError(`NO TRANSFER ADDRESS IN ${prefix.name}`)
  return address
}

function headerLengthOf({ image, level, entries, start }: AbsoluteProgram): number {
  const madeByLoader = TABLE_TYPE.of(image.get(0)) === TableType.loaderOverlay
  return headerLength(entries.length > 0 ? { level, entries, madeByLoader } : { level, start })
}
