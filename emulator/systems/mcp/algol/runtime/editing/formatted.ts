import { WORD_BYTES } from '../../../word'
import { wait } from '../entry'
import { formatPhrases } from './fields'
import { DataError, type Item } from './items'
import { integerText } from './numbers'
import { MAX_FORMAT_NUMBER, type Count, type Phrase } from './phrases'
import type { Script, Transfer } from './transfer'

const MAX_LINE_LENGTH = MAX_FORMAT_NUMBER * WORD_BYTES

/** Follows a format. Each step says false when it has found the list at its end. */
export class FormattedEditor {
  private line = ''
  private column = 0
  private scale = 0
  private itemsTaken = 0
  private readonly blank: string

  constructor(private readonly transfer: Transfer) {
    this.blank = transfer.process.internal(' ')
  }

  *edit(format: readonly Phrase[]): Script {
    const { transfer } = this
    if (this.isReading) yield* this.nextRecord()
    while ((yield* this.phrases(format)) && (yield* transfer.hasItem())) {
      if (this.itemsTaken === 0) throw new DataError()
      this.itemsTaken = 0
      yield* this.nextRecord()
    }
    if (!this.isReading) yield* transfer.medium.write(this.line, true)
  }

  private get isReading(): boolean {
    return this.transfer.direction === 'read'
  }

  private *nextRecord(): Script {
    const { medium } = this.transfer
    if (!this.isReading) yield* medium.write(this.line, false)
    this.line = this.isReading ? yield* medium.read() : ''
    this.column = 0
  }

  private *phrases(phrases: readonly Phrase[]): Script<boolean> {
    for (const phrase of phrases) {
      const repeat = yield* this.count(phrase.repeat ?? 1)
      if (repeat === undefined) return false
      const goesOn = phrase.group
        ? yield* this.group(phrase.group, phrase.repeat === undefined ? undefined : repeat)
        : yield* this.repeated(phrase, repeat)
      if (!goesOn) return false
    }
    return true
  }

  private *group(phrases: readonly Phrase[], repeat: number | undefined): Script<boolean> {
    for (let turn = 0; turn < (repeat ?? Infinity); turn++) {
      const before = this.itemsTaken
      if (!(yield* this.phrases(phrases))) return false
      if (this.itemsTaken === before) yield* wait(this.transfer.process.pause())
      if (repeat !== undefined) continue
      if (this.itemsTaken === before || !(yield* this.transfer.hasItem())) break
    }
    return true
  }

  private *repeated(phrase: Phrase, repeat: number): Script<boolean> {
    const code = phrase.code === 'V' ? yield* this.letter() : phrase.code
    const width = yield* this.count(phrase.width ?? (code === 'O' ? WORD_BYTES : 0))
    const decimals = yield* this.count(phrase.decimals ?? 0)
    if (code === undefined || width === undefined || decimals === undefined) return false
    for (let turn = 0; turn < repeat; turn++) {
      if (code === '/') yield* this.nextRecord()
      else if (code === '"') this.text(phrase.text ?? '')
      else if (code === 'S') this.scale = width
      else if (code === 'T') this.moveTo(width - 1)
      else if (code === 'X') this.moveTo(this.column + width)
      else {
        const item = yield* this.takeItem()
        if (!item) return false
        this.field(code, item, Math.max(width, 0), Math.max(decimals, 0))
      }
    }
    return true
  }

  private field(code: string, item: Item, width: number, decimals: number): void {
    const { read, write } = formatPhrases.find(code) ?? {}
    if (!read || !write) throw new DataError()
    const field = { item, width, decimals, scale: this.scale, process: this.transfer.process }
    if (!this.isReading) return this.text(write(field))
    const length = width || this.freeWidth()
    const text = this.line.slice(this.column, this.column + length).padEnd(length, this.blank)
    read(field, text)
    this.moveTo(this.column + length + (width ? 0 : 1))
  }

  /** A phrase with no width reads up to a blank or a comma. */
  private freeWidth(): number {
    const rest = this.transfer.process.readable(this.line.slice(this.column))
    return /^ *[^ ,]*/.exec(rest)?.[0].length ?? 0
  }

  private text(text: string): void {
    const { line, column } = this
    this.moveTo(column + text.length)
    if (this.isReading) return
    if (column === line.length) this.line += text
    else
      this.line = line.slice(0, column).padEnd(column, this.blank) + text + line.slice(this.column)
  }

  private moveTo(column: number): void {
    if (column > MAX_LINE_LENGTH) throw new DataError()
    this.column = Math.max(column, 0)
  }

  private *takeItem(): Script<Item | undefined> {
    this.itemsTaken++
    return yield* this.transfer.takeItem()
  }

  private *count(count: Count): Script<number | undefined> {
    if (count !== '*') return count
    const item = yield* this.takeItem()
    const value = item && Number(integerText(item.quantity))
    if (Math.abs(value ?? 0) > MAX_FORMAT_NUMBER) throw new DataError()
    return value
  }

  private *letter(): Script<string | undefined> {
    const item = yield* this.takeItem()
    return item && this.transfer.process.readable(String.fromCharCode(item.bits % 256))
  }
}
