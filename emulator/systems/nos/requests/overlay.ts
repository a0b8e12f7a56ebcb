import { decodeAbsolute, type AbsoluteProgram, type OverlayLevel } from '../binary/absolute'
import { bits, octal } from '../cpu/word'
import { StepAbort } from '../job/stepAbort'
import { fieldLengthToHold } from '../loader/fieldLength'
import { levelText } from '../loader/linkEditor'
import { decoded } from '../loader/loadError'
import { LOADER_COMPLETE, LOW_CORE } from '../loader/lowCore'
import { isAbsolute, namedRecordsOf } from '../loader/namedRecords'
import { wordToName } from '../text'
import { requestError, type RequestProcessor, type SystemRequest } from './request'

/** The second word of the parameter block. The first names the file, and a third the overlay. */
const CALL = {
  primary: bits(59, 54),
  secondary: bits(53, 48),
  extraWords: bits(47, 46),
  fromLibrary: bits(42),
  execute: bits(36),
  lastAddress: bits(35, 18),
  /** Where to load it, if not at its own address. The reply puts the entry address here. */
  address: bits(17, 0),
}

interface Wanted {
  files: readonly string[]
  /** Without one, the level picks the overlay. */
  name: string | undefined
  level: OverlayLevel
}

function wantedBy({ controlPoint, memory, address }: SystemRequest): Wanted {
  const first = wordToName(memory.read(address))
  const call = memory.read(address + 1)
  const level = { primary: CALL.primary.of(call), secondary: CALL.secondary.of(call) }
  if (CALL.extraWords.isSet(call)) {
    return { files: [first], name: wordToName(memory.read(address + 2)), level }
  }
  if (CALL.fromLibrary.isSet(call))
    return { files: controlPoint.loader.libraries, name: first, level }
  return { files: [first], name: undefined, level }
}

async function findOverlay(request: SystemRequest): Promise<AbsoluteProgram> {
  const { controlPoint, program } = request
  const { files, name, level } = wantedBy(request)
  for (const file of files) {
    const local = controlPoint.files.find(file)
    if (!local) continue
    const records = namedRecordsOf(controlPoint, file, { toEoi: true, toExecute: true })
    for await (const record of records) {
      if (!isAbsolute(record) || (name !== undefined && record.name !== name)) continue
      const overlay = decoded(decodeAbsolute, record, file)
      if (name === undefined && levelText(overlay.level) !== levelText(level)) continue
      program.isExecuteOnly ||= local.isExecuteOnly
      return overlay
    }
  }
  const where = files.join(', ') || 'ANY LIBRARY'
  throw new StepAbort(`OVERLAY NOT FOUND.\n${name ?? levelText(level)} IS NOT ON ${where}.`, 'PPE')
}

const overlay: RequestProcessor = {
  name: 'LDV',
  aliases: ['LDR'],
  syntax: 'OVERLAY addr,level',
  help: 'Load an overlay from a file, and return its entry address',
  origin: 'reconstructed',
  async serve(request) {
    const { controlPoint, program, memory, address } = request
    const { image, loadAddress, start } = await findOverlay(request)
    const call = memory.read(address + 1)
    const first = CALL.address.of(call) || loadAddress
    const end = first + image.length
    const last = CALL.lastAddress.of(call)
    if (last !== 0 && end > last) throw requestError('LDV', `OVERLAY RUNS PAST ${octal(last)}B`)
    if (!memory.holds(first, image.length))
      memory.resize(fieldLengthToHold(end, controlPoint.limits))

    // The overlay may cover the parameter block, so the reply goes in first.
    memory.writeField(address + 1, CALL.address, start)
    memory.writeWords(first, image)
    memory.writeField(LOW_CORE.LDRR, LOADER_COMPLETE, true)
    if (CALL.execute.isSet(call)) program.cpu.p = start
  },
}

const capsule: RequestProcessor = {
  name: 'LDD',
  aliases: ['LDQ'],
  help: 'Fast dynamic loading; there are no capsules, so it aborts the step',
  origin: 'ours',
  serve({ memory, address }) {
    throw new StepAbort(`CAPSULE ${wordToName(memory.read(address))} NOT FOUND.`, 'PPE')
  },
}

export const OVERLAY_REQUESTS = [overlay, capsule]
