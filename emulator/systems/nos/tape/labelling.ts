// Checking and writing a file's header labels, and moving among the files of a multifile set.
import {
  FILE_COLUMNS,
  findLabel,
  type Label,
  parseFileLabel,
  VOLUME_COLUMNS,
} from '#media/tape/labels'
import { backTo } from '#media/tape/motion'
import { StepAbort } from '../job/stepAbort'
import { checkExpired, mismatchOf, newHeader, type StatedHeader } from './fileHeader'
import { moveTo, readLabels } from './motion'
import { readNextReel } from './reelSwitch'
import { headerOf, ownerOf, ownerText, readSection } from './section'
import { recordTrailer, trailerAhead } from './trailer'
import type { Transport } from './transport'

/** As a sequence number, it adds a file to the end of a set. */
export const END_OF_SET = 9999
/** An accessibility that lets only the reel's owner in. */
const OWNER_ONLY = 'A'

/** The current file's HDR1, or a failed step. */
export function requireHeader({ header, fileName, reels }: Transport): Label {
  if (header) return header
  const reason = `REEL ${reels.vsn} HAS NO LABELS. ASK FOR IT WITH LB=KU.`
  throw new StepAbort(`LABEL MISSING ON ${fileName}.\n${reason}`, 'PPE')
}

export function checkHeader(transport: Transport, stated: StatedHeader): void {
  const fault = mismatchOf(stated, requireHeader(transport))
  if (!fault) return
  throw new StepAbort(
    `LABEL PARAMETER CONFLICT ON OPEN OF ${transport.fileName}.\n${fault}.`,
    'PPE',
  )
}

function ownerNameOf({ controlPoint }: Transport): string {
  return ownerText(controlPoint.site.family, controlPoint.user.name)
}

/** Fails the step unless the job has given the file's accessibility character, or owns the reel. */
export function checkAccess(transport: Transport, given: string | undefined): void {
  const access = transport.header?.field(FILE_COLUMNS.access) ?? ''
  // IBM writes a zero for a file that is open to all.
  if (access === '' || access === '0') return
  const ownerOnly = access === OWNER_ONLY
  if (ownerOnly ? ownerOf(transport.volume) === ownerNameOf(transport) : access === given) {
    return
  }
  const reason = ownerOnly ? 'ONLY THE OWNER OF THE REEL MAY USE IT' : 'IT NEEDS THE RIGHT FA='
  throw new StepAbort(`FILE NOT ACCESSIBLE ON ${transport.fileName}.\n${reason}.`, 'PPE')
}

function optionalHeaders(userLabels: readonly Label[]): Label[] {
  return [/^HDR[2-9]/, /^UHL/].flatMap((id) => userLabels.filter((label) => id.test(label.id)))
}

/** Labels the current file afresh. Its data, and every file after it, is gone. */
export async function replaceHeader(
  transport: Transport,
  stated: StatedHeader,
  { userLabels = [], volume }: { userLabels?: readonly Label[]; volume?: Label } = {},
): Promise<void> {
  const { header, section, now } = transport
  const code = volume?.code ?? transport.code
  transport.checkWritable()
  checkExpired(header, now, transport.fileName)
  const volumeLabels: Label[] = []
  let fields = stated
  if (section.labelStart === 0) {
    const kept = transport.volumeLabel(code)
    const claimed = kept.with(VOLUME_COLUMNS.owner, ownerNameOf(transport))
    volumeLabels.push(volume ?? (stated.access === OWNER_ONLY ? claimed : kept))
    volumeLabels.push(...userLabels.filter((label) => label.id.startsWith('UVL')))
  } else if (header) {
    const { setId, sequence } = parseFileLabel(header)
    fields = { ...stated, setId, sequence }
  }
  const labels = [...volumeLabels, newHeader(fields, code, now), ...optionalHeaders(userLabels)]
  await transport.controlPoint.drive(moveTo(transport.tape, section.labelStart))
  transport.beginFile(transport.writeHeader(labels))
}

/** To the end of the current file, on whatever reel that is. Then to the next file, if there is one. */
export async function toNextFile(transport: Transport): Promise<boolean> {
  while ((await transport.skipReel()) === 'endOfReel') await readNextReel(transport)
  const { tape } = transport
  const end = tape.position
  if (!passTrailer(transport)) return false
  const section = readSection(tape)
  if (headerOf(section)) transport.beginFile(section)
  else backTo(tape, end)
  return transport.section === section
}

function passTrailer(transport: Transport): boolean {
  if (!findLabel(trailerAhead(transport), 'EOF1')) return false
  transport.tape.space()
  readLabels(transport.tape)
  return true
}

export function sequenceOf(transport: Transport): number {
  return requireHeader(transport).number(FILE_COLUMNS.sequence)
}

/** To the first file of the set that matches. If none does, it stops at the end of the last. */
export async function findFile(transport: Transport, stated: StatedHeader): Promise<boolean> {
  const liesAhead = transport.reels.isLoaded && (stated.sequence ?? 0) > sequenceOf(transport)
  if (!liesAhead) await transport.toFirstFile()
  do {
    if (!mismatchOf(stated, requireHeader(transport))) return true
  } while (await toNextFile(transport))
  return false
}

/** Starts a file after the last of the set. A reel that has no set identifier starts a new set. */
export async function extendSet(
  transport: Transport,
  stated: StatedHeader,
  userLabels: readonly Label[] = [],
): Promise<void> {
  transport.checkWritable()
  const hasJustWritten = transport.owesTrailer && !transport.isAtStart
  const hasSet = transport.header !== undefined && parseFileLabel(transport.header).setId !== ''
  if (transport.isInFirstFile && !hasJustWritten && !hasSet) {
    await transport.rewind()
    return replaceHeader(transport, { ...stated, section: 1, sequence: 1 }, { userLabels })
  }

  while (await toNextFile(transport));
  transport.checkWritable()
  if (!passTrailer(transport)) {
    // The last file was cut short: it gets the trailer that it never had.
    recordTrailer(transport, 'EOF')
    passTrailer(transport)
  }
  const last = requireHeader(transport)
  const { setId, sequence } = parseFileLabel(last)
  const fields = { ...stated, setId, section: 1, sequence: sequence + 1 }
  const labels = [newHeader(fields, last.code, transport.now), ...optionalHeaders(userLabels)]
  transport.beginFile(transport.writeHeader(labels))
}

export function fileNotFound(transport: Transport): string {
  const reason = `NO FILE MATCHES. THE LAST OF THE SET IS NUMBER ${sequenceOf(transport)}.`
  return `MULTI-FILE NOT FOUND ON ${transport.fileName}.\n${reason}`
}
