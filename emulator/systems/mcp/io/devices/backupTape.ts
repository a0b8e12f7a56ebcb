import type { Advance } from '#media/printer'
import { EBCDIC } from '../../characters'
import { formatFileName, type Title } from '../../titles'
import { withField, WORD_BYTES, writeWord } from '../../word'
import type { LogicalFile } from '../logicalFile'
import { andThen, type Eventually } from '../results'

const BLOCK_WORDS = 300
const BLOCK_BYTES = BLOCK_WORDS * WORD_BYTES
const SAVE_FACTOR = 30
/** The control word of a line is never zero, since a zero word ends the block. */
const LINE_MARK = 2 ** 47

/**
 * Backup on tape: blocks of 300 words, with a control word before each line. It has the line's
 * words in [19:20], the lines to space first in [35:16], and a new page in [36:1].
 */
export class BackupTape {
  readonly tape: LogicalFile
  private block = new Uint8Array(BLOCK_BYTES)
  private filled = 0

  constructor(printer: LogicalFile, title: Title, kind: number) {
    const given = ['DENSITY', 'PARITY', 'PROTECTION', 'SAVEFACTOR'].filter((name) =>
      printer.values.has(name),
    )
    const settings = Object.entries({
      KIND: kind,
      FILENAME: formatFileName(title),
      NEWFILE: true,
      MAXRECSIZE: BLOCK_WORDS,
      SAVEFACTOR: SAVE_FACTOR,
      SERIALNO: Array.from(printer.serials, (serial) => serial ?? ''),
      ...Object.fromEntries(given.map((name) => [name, printer.values.value(name)])),
    }).map(([name, value]) => ({ name, value }))
    // No file equation can match this internal name.
    this.tape = printer.io.declare(printer.task, {
      intname: 'BACKUP TAPE',
      settings,
      volumeType: 'backup',
    })
  }

  append(line: Uint8Array, advance: Advance): Eventually<void> {
    const words = Math.min(Math.ceil(line.length / WORD_BYTES), BLOCK_WORDS - 2)
    // Room is kept for the zero word.
    const written = this.filled + (words + 2) * WORD_BYTES > BLOCK_BYTES ? this.flush() : undefined
    const spacing = advance === 'page' ? withField(0, 36, 1, 1) : withField(0, 35, 16, advance)
    writeWord(this.block, this.filled, LINE_MARK + spacing + words)
    const start = this.filled + WORD_BYTES
    this.filled = start + words * WORD_BYTES
    this.block
      .fill(EBCDIC.blank, start, this.filled)
      .set(line.subarray(0, words * WORD_BYTES), start)
    return written
  }

  /** A task that is ending cannot wait for another reel, so the last block goes on this one. */
  close(): void {
    const { tape, block, filled } = this
    if (filled > 0 && tape.isOpen) tape.tape?.writeLastBlock(block)
    this.filled = 0
    tape.abandon()
  }

  private flush(): Eventually<void> {
    const { block, filled, tape } = this
    if (filled === 0 || !tape.isOpen) return
    this.block = new Uint8Array(BLOCK_BYTES)
    this.filled = 0
    return andThen(tape.write(BLOCK_WORDS, block), (state) => tape.check(state))
  }
}
