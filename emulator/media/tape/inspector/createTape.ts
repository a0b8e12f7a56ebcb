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
import type { RecordedObject } from '../tape'
import { BYTE_CHARSETS } from './encodings'
import { kindOf, writeTape } from './writeTape'

const MARK: RecordedObject = { kind: 'mark' }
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
  if (volume.length > 0 && paths.length > MAX_LABELLED_FILES) {
    throw new UserError(`Labels can number ${MAX_LABELLED_FILES} files, not ${paths.length}`)
  }
  const tape = await writeTape(
    request,
    async (write, stage) => {
      const pace = new Pace(stage)
      const isPlaceholder = isIbm && volume.length > 0 && paths.length === 0
      for (const label of isPlaceholder ? [...volume, IBM_PLACEHOLDER] : volume) {
        write({ kind: 'block', data: label.toBlock(), flagged: false })
      }
      for (const [index, path] of paths.entries()) {
        const file = hostTapeFile(path, { vsn, sequence: index + 1, asBytes: request.binary })
        if (volume.length > 0) notes.push(...[noteOnName(basename(path)) ?? []].flat())
        if (!file.isText && !request.binary) notes.push(`${path} is not text: copied byte for byte`)
        for (const object of playFile(file, format)) {
          write(object)
          const bytes = object.kind === 'block' ? object.data.length : 0
          if (pace.isDue(bytes)) await pace.rest(index / paths.length)
        }
      }
      if (volume.length + paths.length > 0) write(MARK)
    },
    options,
  )
  return { ...tape, notes: [...notes, ...tape.notes] }
}
