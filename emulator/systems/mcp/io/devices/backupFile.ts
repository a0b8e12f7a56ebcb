import { Signal } from '#kernel/signal'
import { finish, type Work } from '#kernel/work'
import type { Advance } from '#media/printer'
import { EBCDIC } from '../../characters'
import type { FileName } from '../../titles'
import { FileKind } from '../attributes/fileKinds'
import { PrintDisposition } from '../attributes/mnemonics'
import type { AttributeValues } from '../attributes/values'
import type { DiskFile } from '../disk/diskFile'

export interface PrintLine {
  text: string
  advance: Advance
}

export interface PrintAttributes {
  /** One of PrintDisposition. */
  disposition: number
  copies: number
  formId: string
  banner: boolean
  note: string
  after: string
  destination: string
  save: boolean
  charge: string
}

/** A backup file's records start with ASA carriage control, so on a pack it reads as a listing. */
const CONTROLS = new Map<Advance, string>([
  [0, '+'],
  [1, ' '],
  [2, '0'],
  [3, '-'],
  ['page', '1'],
])
const ADVANCES = new Map([...CONTROLS].map(([advance, control]) => [control, advance]))
const LONGEST_ADVANCE = 3

/** Each code as it prints: a null as a blank, and any other control as a question mark. */
const GRAPHICS = EBCDIC.toLatin1.map((character, code) => {
  if (code === 0) return EBCDIC.blank
  return /\p{Cc}/u.test(String.fromCharCode(character)) ? EBCDIC.encode('?')[0] : code
})

/** The lines of any disk file of fixed records, as PRINT would print them. */
export function* printLinesOf(file: DiskFile): Generator<PrintLine> {
  const hasControls = [FileKind.BACKUPPRINTER, FileKind.BACKUPPUNCH].some(
    (kind) => kind === file.header.fileKind,
  )
  for (const line of file.lines()) {
    if (hasControls) yield { text: line.slice(1), advance: ADVANCES.get(line[0]) ?? 1 }
    else yield { text: line.replaceAll('\0', ' ').replace(/\p{Cc}/gu, '?'), advance: 1 }
  }
}

function attributesOf(values: AttributeValues): PrintAttributes {
  const disposition = values.number('PRINTDISPOSITION')
  const isSpooled = disposition !== PrintDisposition.DIRECT
  return {
    disposition,
    copies: isSpooled ? values.number('PRINTCOPIES') : 1,
    formId: isSpooled ? values.text('FORMID') : '',
    banner: isSpooled && values.flag('BANNER'),
    note: values.text('NOTE'),
    after: isSpooled ? values.text('AFTER') : '',
    destination: isSpooled ? values.text('DESTINATION') : '',
    save: values.flag('SAVEBACKUPFILE'),
    charge: values.text('PRINTCHARGE'),
  }
}

/** What a printer or punch file has written. It enters the directory only if it must last. */
export class BackupFile {
  readonly closed = new Signal()
  private final: PrintAttributes | undefined
  private readonly record: Uint8Array
  private isDiscarded = false

  constructor(
    readonly kind: 'printer' | 'punch',
    readonly title: FileName,
    private readonly disk: DiskFile,
    private readonly values: AttributeValues,
  ) {
    this.record = new Uint8Array(disk.header.layout.maxRecord)
  }

  get isClosed(): boolean {
    return this.final !== undefined
  }

  /** Most can be changed until the file is closed. */
  get attributes(): PrintAttributes {
    return this.final ?? attributesOf(this.values)
  }

  get size(): number {
    return this.disk.size
  }

  /** `line` is in EBCDIC. */
  append(line: Uint8Array, advance: Advance): void {
    const { record } = this
    let rest = advance
    for (; rest !== 'page' && rest > LONGEST_ADVANCE; rest -= LONGEST_ADVANCE)
      this.append(new Uint8Array(), LONGEST_ADVANCE)
    const length = Math.min(line.length, record.length - 1)
    record[0] = EBCDIC.codeOf(CONTROLS.get(rest) ?? ' ') ?? EBCDIC.blank
    for (let column = 0; column < length; column++) record[column + 1] = GRAPHICS[line[column]]
    this.disk.append(record.fill(EBCDIC.blank, length + 1))
  }

  *close(): Work<void> {
    if (this.final) return
    const attributes = attributesOf(this.values)
    try {
      if (this.stays(attributes) && !this.isDiscarded) yield* this.keep()
    } finally {
      this.final = attributes
      this.closed.raise()
    }
  }

  lines(): Generator<PrintLine> {
    return printLinesOf(this.disk)
  }

  /** Enters the file in the directory, as when it has to wait for forms or for its time. */
  *keep(): Work<void> {
    if (!this.disk.hostName) yield* this.disk.family.enter(this.disk, this.title)
  }

  /** The file has been printed or skipped. It stays in the directory if it has been kept. */
  discard(): void {
    if (this.isDiscarded) return
    this.isDiscarded = true
    finish(this.disk.release())
  }

  private stays({ disposition, save }: PrintAttributes): boolean {
    return save || disposition === PrintDisposition.DONTPRINT
  }
}
