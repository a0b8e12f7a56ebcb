// Where a program keeps labels: HDR1's fields in its FET, or whole labels in a buffer of its own.
import {
  type Columns,
  FILE_COLUMNS,
  findLabel,
  Label,
  LABEL_LENGTH,
  parseFileLabel,
} from '#media/tape/labels'
import type { CioCall } from '../../cio/cioFunction'
import { bits } from '../../cpu/word'
import { Words } from '../../cpu/words'
import { FET, type Fet, fetField } from '../../files/fet'
import { FileFault } from '../../files/fileFault'
import { CHARACTERS_PER_WORD, textToWords, wordsToText } from '../../text'
import { digitsOf, retentionOf, type StatedHeader, withoutCentury } from '../fileHeader'
import { END_OF_SET } from '../labelling'

const FIRST_LABEL_WORD = 0o11
const STANDARD_FET_LENGTH = 0o15
const EXTENDED_FET_LENGTH = 0o12
const LABEL_WORDS = LABEL_LENGTH / CHARACTERS_PER_WORD
/** The FET has only three digits for a sequence number. */
const END_OF_SET_IN_FET = 999
const LONGEST_RETENTION = 999
/** Display code zero, of which a field that states nothing is made. */
const BINARY_ZERO = /^:*$/

const LABEL_BUFFER = {
  length: fetField(FIRST_LABEL_WORD, 35, 18),
  address: fetField(FIRST_LABEL_WORD, 17, 0),
}
const CHARACTER_COUNT = bits(11, 0)

type Layout = Partial<Record<keyof StatedHeader, Columns>>

/** FET+11B to FET+14B, taken as forty characters. */
const FET_COLUMNS = {
  name: [1, 17],
  sequence: [18, 20],
  version: [21, 22],
  retentionDays: [23, 25],
  created: [26, 30],
  setId: [31, 36],
  section: [37, 40],
} as const satisfies Layout

/** Reads the fields that are not binary zero. Zero fill after a name counts as blanks. */
function statedIn(text: string, layout: Layout, fileName: string): StatedHeader {
  const field = (columns: Columns | undefined): string | undefined => {
    const characters = columns ? text.slice(columns[0] - 1, columns[1]) : ''
    return BINARY_ZERO.test(characters) ? undefined : characters
  }
  const name = (columns?: Columns): string | undefined => field(columns)?.replace(/[: ]+$/, '')
  const digits = (characters?: string): string | undefined =>
    characters === undefined ? undefined : digitsOf(characters, fileName)
  const number = (columns?: Columns): number | undefined => {
    const found = digits(field(columns))
    return found === undefined ? undefined : Number(found)
  }
  const date = (columns?: Columns): string | undefined => {
    const characters = withoutCentury(field(columns) ?? '')
    return BINARY_ZERO.test(characters) ? undefined : digits(characters)
  }
  return {
    name: name(layout.name),
    setId: name(layout.setId),
    section: number(layout.section),
    sequence: number(layout.sequence),
    generation: number(layout.generation),
    version: number(layout.version),
    created: date(layout.created),
    expires: date(layout.expires),
    retentionDays: number(layout.retentionDays),
    access: name(layout.access),
    system: name(layout.system),
  }
}

/** A program's side of label processing, standard or extended. */
export interface LabelArea {
  /** Whether the FET is long enough to hold labels or to point to them. */
  readonly exists: boolean
  /** Whether the program has put an HDR1 there, even one that states nothing. */
  readonly hasHeader: boolean
  stated(): StatedHeader
  /** The optional labels that it wants written. */
  userLabels(): Label[]
  /** Hands it the header labels that were read. */
  receiveHeader(labels: readonly Label[]): void
  receiveTrailer(labels: readonly Label[]): void
  /** Tells it that POSMF found no such file, and which is the last. */
  receiveEndOfSet(last: Label): void
  /** Brings it up to date with a number that the system chose. */
  update(field: 'sequence' | 'section' | 'created', value: number): void
}

class StandardLabelArea implements LabelArea {
  private readonly fet: Fet

  constructor(private readonly call: CioCall) {
    this.fet = call.fet
  }

  get exists(): boolean {
    return this.fet.length >= STANDARD_FET_LENGTH
  }

  get hasHeader(): boolean {
    return this.exists
  }

  stated(): StatedHeader {
    if (!this.exists) return {}
    const stated = statedIn(this.fields.text, FET_COLUMNS, this.fet.name)
    return stated.sequence === END_OF_SET_IN_FET ? { ...stated, sequence: END_OF_SET } : stated
  }

  userLabels(): Label[] {
    return []
  }

  receiveHeader(labels: readonly Label[]): void {
    const header = findLabel(labels, 'HDR1')
    if (!header || !this.exists) return
    const { name, sequence, version, created, setId, section } = parseFileLabel(header)
    this.fields = this.fields
      .with(FET_COLUMNS.name, name)
      .with(FET_COLUMNS.sequence, sequence)
      .with(FET_COLUMNS.version, version)
      .with(FET_COLUMNS.retentionDays, Math.min(retentionOf(header), LONGEST_RETENTION))
      .with(FET_COLUMNS.created, Number(withoutCentury(created)) || 0)
      .with(FET_COLUMNS.setId, setId)
      .with(FET_COLUMNS.section, section)
    showInBuffer(this.call, header)
  }

  receiveTrailer(): void {}

  receiveEndOfSet(last: Label): void {
    this.update('sequence', last.number(FILE_COLUMNS.sequence) + 1)
    showInBuffer(this.call, last)
  }

  update(field: 'sequence' | 'section' | 'created', value: number): void {
    if (this.exists) this.fields = this.fields.with(FET_COLUMNS[field], value)
  }

  private get fields(): Label {
    const { memory, address } = this.fet
    const words = memory.readWords(
      address + FIRST_LABEL_WORD,
      STANDARD_FET_LENGTH - FIRST_LABEL_WORD,
    )
    return new Label(wordsToText(words), 'ascii')
  }

  private set fields({ text }: Label) {
    const words = textToWords(text).view(0, STANDARD_FET_LENGTH - FIRST_LABEL_WORD)
    this.fet.memory.writeWords(this.fet.address + FIRST_LABEL_WORD, words)
  }
}

/** Puts HDR1 at the start of the circular buffer, without moving IN or OUT. */
function showInBuffer({ fet, buffer }: CioCall, header: Label): void {
  if (!buffer.isValid) return
  const words = textToWords(header.text.slice(0, LABEL_LENGTH))
  fet.memory.writeWords(fet.get(FET.first), words.view(0, Math.min(words.length, buffer.capacity)))
}

class ExtendedLabelArea implements LabelArea {
  readonly exists = true
  private readonly address: number
  private readonly length: number

  constructor(
    private readonly fet: Fet,
    private readonly code: Label['code'],
  ) {
    this.address = fet.get(LABEL_BUFFER.address)
    this.length = fet.get(LABEL_BUFFER.length)
  }

  stated(): StatedHeader {
    const header = findLabel(this.labels(), 'HDR1')
    return header ? statedIn(header.text, FILE_COLUMNS, this.fet.name) : {}
  }

  get hasHeader(): boolean {
    return findLabel(this.labels(), 'HDR1') !== undefined
  }

  userLabels(): Label[] {
    return this.labels().map(({ text, code }) => new Label(text.replace(/:+$/, ''), code))
  }

  receiveHeader(labels: readonly Label[]): void {
    const fitting = labels.slice(0, Math.floor(this.length / (LABEL_WORDS + 1)))
    const words = Words.concat([
      ...fitting.flatMap(({ text }) => [
        Words.of([CHARACTER_COUNT.holding(LABEL_LENGTH)]),
        textToWords(text.slice(0, LABEL_LENGTH)),
      ]),
      Words.zeros(1),
    ])
    this.fet.memory.writeWords(this.address, words.view(0, Math.min(words.length, this.length)))
  }

  receiveTrailer(labels: readonly Label[]): void {
    if (labels.length > 0) this.receiveHeader(labels)
  }

  receiveEndOfSet(): void {}

  update(): void {}

  private labels(): Label[] {
    const { memory, name } = this.fet
    const labels: Label[] = []
    const end = this.address + this.length
    for (let status = this.address; status < end; status += LABEL_WORDS + 1) {
      const count = memory.readField(status, CHARACTER_COUNT)
      if (count === 0) break
      if (count !== LABEL_LENGTH || status + LABEL_WORDS >= end) {
        throw new FileFault('LABEL BUFFER ERROR ON', name)
      }
      labels.push(new Label(wordsToText(memory.readWords(status + 1, LABEL_WORDS)), this.code))
    }
    return labels
  }
}

/** The xl bit chooses extended processing, if the FET also has a label buffer. */
export function labelAreaOf(call: CioCall, code: Label['code']): LabelArea {
  const { fet } = call
  const hasBuffer = fet.length >= EXTENDED_FET_LENGTH && fet.get(LABEL_BUFFER.address) !== 0
  if (!fet.isSet(FET.extendedLabels) || !hasBuffer) return new StandardLabelArea(call)
  if (!fet.memory.holds(fet.get(LABEL_BUFFER.address), fet.get(LABEL_BUFFER.length))) {
    throw new FileFault('LABEL BUFFER ERROR ON', fet.name)
  }
  return new ExtendedLabelArea(fet, code)
}
