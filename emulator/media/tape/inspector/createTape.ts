import { statSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { CreateRequest, WrittenTape } from '#protocol/tapes'
import { onHostPath, UserError } from '../../errors'
import { foldCase } from '../../text/cards'
import { hostTapeFile, listFolder, noteOnName, vsnOfPath } from '../directory/hostFiles'
import { playFile } from '../directory/playback'
import { Label } from '../labels'
import type { NativeTapeFormat } from '../nativeFormat'
import { Pace, type WorkOptions } from '../pace'
import { DESCRIPTOR_LENGTH } from '../records'
import { LONGEST_STANDARD_BLOCK, standardFormat } from '../standardFormat'
import { lengthOf, MARK, type RecordedObject } from '../tape'
import { BYTE_CHARSETS } from './encodings'
import { kindOf, type Recording, writeTape } from './writeTape'

const MAX_LABELLED_FILES = 9999
/** The header by which IBM systems know a newly initialised tape. */
const IBM_PLACEHOLDER = new Label('HDR1'.padEnd(80, '0'), 'ebcdic')

function checkLengths({ recordFormat = 'FB', recordLength, blockLength }: CreateRequest): void {
  const descriptors = recordFormat.startsWith('V') ? DESCRIPTOR_LENGTH : 0
  if (Math.max(blockLength ?? 0, (recordLength ?? 0) + descriptors) > LONGEST_STANDARD_BLOCK) {
    throw new UserError(`A block can have at most ${LONGEST_STANDARD_BLOCK} bytes`)
  }
  const least = { F: 1, FB: 1, U: 1, D: 5, V: 9, VB: 9 }[recordFormat]
  if ((blockLength ?? least) < least) {
    throw new UserError(`A block in format ${recordFormat} needs at least ${least} bytes`)
  }
  if (recordLength && recordFormat === 'U') {
    throw new UserError('Format U has no record length: each line is a block')
  }
  if (!recordLength || !blockLength) return
  if (recordLength + descriptors > blockLength) {
    throw new UserError(`A record of ${recordLength} bytes does not fit a block of ${blockLength}`)
  }
  if (recordFormat.startsWith('F') && blockLength % recordLength !== 0) {
    throw new UserError(
      `A block of ${blockLength} is no whole number of ${recordLength}-byte records`,
    )
  }
}

function formatOf(request: CreateRequest): { format: NativeTapeFormat; isIbm: boolean } {
  checkLengths(request)
  const { encoding, recordFormat = 'FB', recordLength, blockLength } = request
  const prefersIbm = encoding ? encoding !== 'ascii' : ['aws', 'het'].includes(kindOf(request))
  const { labels = prefersIbm ? 'ibm' : 'ansi' } = request
  const isIbm = labels === 'ibm' || (labels === 'none' && prefersIbm)
  const format = standardFormat({
    name: isIbm ? 'IBM' : 'ANSI',
    code: isIbm ? 'ebcdic' : 'ascii',
    charset: encoding && BYTE_CHARSETS[encoding],
    labelled: labels !== 'none',
    recordFormat: recordFormat === 'FB' ? 'F' : recordFormat === 'VB' ? 'V' : recordFormat,
    unblocked: recordFormat === 'F' || recordFormat === 'V',
    recordLength,
    blockLength,
    strictBlockLength: true,
  })
  return { format, isIbm }
}

function expandFolders(paths: string[], notes: string[]): string[] {
  return paths.flatMap((path) => {
    const status = onHostPath(path, () => statSync(path))
    if (status.isFile()) return path
    if (!status.isDirectory()) throw new UserError(`${path} is a device or a pipe, not a file`)
    const listing = listFolder(path)
    notes.push(...listing.notes)
    return listing.names.map((name) => join(path, name))
  })
}

function checkedVsn({ vsn, destination }: CreateRequest): string {
  if (vsn === undefined) return vsnOfPath(destination)
  if (/^[A-Z0-9$#@-]{1,6}$/.test(foldCase(vsn))) return foldCase(vsn)
  throw new UserError(`"${vsn}" cannot be a volume serial: use one to six letters and digits`)
}

function* startOf(volume: Label[], isInitialisedForIbm: boolean): Generator<RecordedObject> {
  for (const label of isInitialisedForIbm ? [...volume, IBM_PLACEHOLDER] : volume) {
    yield { kind: 'block', data: label.toBlock(), flagged: false }
  }
}

function refuseEmpty(blocks: number): void {
  if (blocks > 0) return
  throw new UserError('it is empty, and without labels would read as the end of the tape')
}

/** Puts host files on a new tape: text as a record for each line, anything else as it is. */
export async function createTape(
  request: CreateRequest,
  options: WorkOptions = {},
): Promise<WrittenTape> {
  const vsn = checkedVsn(request)
  const { format, isIbm } = formatOf(request)
  const notes: string[] = []
  const paths = expandFolders(request.files, notes)
  const volume = format.volumeLabels(vsn)
  const isLabelled = volume.length > 0
  if (isLabelled && paths.length > MAX_LABELLED_FILES) {
    throw new UserError(`Labels can number ${MAX_LABELLED_FILES} files, not ${paths.length}`)
  }
  if (isLabelled) notes.push(...paths.flatMap((path) => noteOnName(basename(path)) ?? []))

  const recording: Recording = async (write, stage) => {
    const pace = new Pace(stage)
    for (const object of startOf(volume, isLabelled && isIbm && paths.length === 0)) write(object)
    for (const [index, path] of paths.entries()) {
      const file = hostTapeFile(path, { vsn, sequence: index + 1, asBytes: request.binary })
      if (!file.isText && !request.binary) notes.push(`${path} is not text: copied byte for byte`)
      for (const object of playFile(file, format, isLabelled ? undefined : refuseEmpty)) {
        write(object)
        if (pace.isDue(lengthOf(object))) await pace.rest(index / paths.length)
      }
    }
    if (isLabelled || paths.length > 0) write(MARK)
  }
  const tape = await writeTape(request, recording, options)
  return { ...tape, notes: [...notes, ...tape.notes] }
}
