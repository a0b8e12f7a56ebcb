import { z } from 'zod'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import {
  DEFAULT_FORMAT,
  fileAttributes,
  formatOf,
  recordFormat,
  withChanges,
  type RecordFormat,
} from '../attributes'
import type { JobFiles, VsosFile } from '../jobFiles'
import { isSystemFileName } from '../names'
import type { OpenFile } from '../openFile'
import { TAPE_FORMATS } from '../tape/settings'

export const MAX_FITS = 110
const DEFAULT_BUFFER_BLOCKS = 8

const count = z.number().int().nonnegative()
const buffer = z.object({ address: count.optional(), blocks: count })

/** A transfer that Q5CHECK or Q5CHECKB can ask about. It is complete as soon as it is issued. */
const request = z.object({
  number: count,
  bytes: count,
  /** The status that the check is to report. */
  outcome: z.object({ severity: z.enum(['F', 'W']), code: count, text: z.string() }).optional(),
  units: z.array(
    z.object({ bytes: count, level: count, isEnded: z.boolean(), isCut: z.boolean() }),
  ),
  isChecked: z.boolean(),
})
export type Request = z.infer<typeof request>

const mapping = z.object({
  address: count,
  bytes: count,
  /** The bytes that were asked for. A region that reaches the file's end runs on beyond them. */
  askedBytes: count,
  fileOffset: count,
})
export type Mapping = z.infer<typeof mapping>

/** The fields of a file information table. Drop files hold them. */
export const fitFields = z.object({
  name: z.string(),
  flun: count.max(MAX_FITS - 1),
  device: z.enum(['MS', 'NT', 'TE']),
  /** What calls have given. The file index supplies the rest. */
  format: recordFormat.partial(),
  access: fileAttributes.shape.access.optional(),
  /** Never opened, open for explicit or implicit I/O, or closed. */
  state: z.enum(['N', 'O', 'I', 'C']),
  isPrivileged: z.boolean(),
  modifiesDropFile: z.boolean(),
  buffers: z.tuple([buffer, buffer]),
  area: count.optional(),
  areaLength: count.optional(),
  openPosition: z.enum(['N', 'P', 'R']),
  closePosition: z.enum(['N', 'R']),
  suppressesOverlap: z.boolean(),
  warningLimit: count,
  warningCount: count,
  lastStatus: count,
  lastWasFatal: z.boolean(),
  lastOperation: count,
  ioError: count,
  recordLength: count,
  partialLength: count,
  transferLength: count,
  /** Bytes of a group or file that Q5GETP has read and not yet delivered. */
  undelivered: z.string(),
  tape: z.object({
    converts: z.boolean().optional(),
    packsWords: z.boolean().optional(),
    maximumBlock: count.min(1).optional(),
    recordsPerBlock: count.min(1).optional(),
    format: z.enum(TAPE_FORMATS).optional(),
    density: z.enum(['PE', 'GE']).optional(),
  }),
  tapesTable: z.object({ address: count, words: count }).optional(),
  requests: z.array(request),
  mappings: z.array(mapping),
})
type FitFields = z.infer<typeof fitFields>

export interface Fit extends FitFields {
  opened?: OpenFile
}

function newFit(name: string, flun: number, device: FitFields['device']): Fit {
  return {
    name,
    flun,
    device,
    format: {},
    state: 'N',
    isPrivileged: false,
    modifiesDropFile: false,
    buffers: [{ blocks: DEFAULT_BUFFER_BLOCKS }, { blocks: DEFAULT_BUFFER_BLOCKS }],
    openPosition: 'N',
    closePosition: 'N',
    suppressesOverlap: false,
    warningLimit: 0,
    warningCount: 0,
    lastStatus: 0,
    lastWasFatal: false,
    lastOperation: 0,
    ioError: 0,
    recordLength: 0,
    partialLength: 0,
    transferLength: 0,
    undelivered: '',
    tape: {},
    requests: [],
    mappings: [],
  }
}

/** A task's file information tables, by file logical unit number. */
export class FitTable {
  private readonly byNumber = new Map<number, Fit>()
  /** Local files that Q5ROUTE or Q5GETFIL has marked to go at the end of the task. */
  readonly scratchFiles = new Set<string>()

  constructor(private readonly files: JobFiles) {}

  get all(): Fit[] {
    return [...this.byNumber.values()]
  }

  named(name: string): Fit | undefined {
    for (const fit of this.byNumber.values()) if (fit.name === name) return fit
    return undefined
  }

  numbered(flun: number): Fit {
    const fit = this.byNumber.get(flun)
    if (!fit) throw status(254, flun)
    return fit
  }

  /** A table that the task does not have until it is added. */
  make(name: string): Fit {
    if (!isSystemFileName(name)) throw status(303, name)
    if (this.byNumber.size >= MAX_FITS) throw status(1450, name)
    // Zero is given out last, since it is what a variable holds before it has a number.
    let flun = 1
    while (this.byNumber.has(flun)) flun = (flun + 1) % MAX_FITS
    return newFit(name, flun, this.files.private.get(name)?.device ?? 'MS')
  }

  add(fit: Fit): Fit {
    this.byNumber.set(fit.flun, fit)
    return fit
  }

  obtain(name: string): Fit {
    return this.named(name) ?? this.add(this.make(name))
  }

  discard(fit: Fit): void {
    if (fit.opened) throw status(1424, fit.name)
    this.byNumber.delete(fit.flun)
  }
}

export function fileOfFit({ files }: SilTask, fit: Fit): VsosFile | undefined {
  return fit.opened?.file ?? files.find(fit.name)
}

/** From the calls, then the file index, then the defaults. */
export function formatOfFit(task: SilTask, fit: Fit): RecordFormat {
  if (fit.opened) return fit.opened.format
  const stored = fileOfFit(task, fit)?.attributes
  const recordType = fit.format.organization === 'D' ? 'F' : DEFAULT_FORMAT.recordType
  return withChanges(formatOf(stored ?? { ...DEFAULT_FORMAT, recordType }), fit.format)
}
