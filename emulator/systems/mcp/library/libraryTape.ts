// A library tape: NAME/FILE000 is the directory, and each later file is one disk file.
import { z } from 'zod'
import { UserError } from '#media/errors'
import { zeroFilled } from '#media/text/fields'
import type { AttributeSetting } from '../io/attributes/attribute'
import { BlockStructure, Density, Kind } from '../io/attributes/mnemonics'
import { diskHeader, SECTOR_BYTES } from '../io/disk/header'
import type { LogicalFile } from '../io/logicalFile'
import { shows, State } from '../io/results'
import type { McpTask } from '../tasks/task'
import { type FileName, formatFileName } from '../titles'
import { numberOf, readWord, WORD_BYTES, writeWord } from '../word'
import {
  DIRECTORY_RECORD_WORDS,
  directoryRecords,
  MAX_FILES,
  readDirectory,
  type TapeEntry,
} from './tapeDirectory'
import type { Contents, Volume } from './volume'

/** A transaction number, and then whole sectors. */
const DATA_RECORD_WORDS = 901
const GCR_RECORD_WORDS = 2701
const SAVE_DAYS = 30
/** After the transaction number and the length of the text. */
const HEADER_START = 2 * WORD_BYTES

/** The header record holds this as JSON in UTF-8. The layout is ours. */
const dumpedHeader = z.object({
  version: z.literal(1),
  name: z.string(),
  size: z.number().int().min(0),
  header: diskHeader,
})

class LibraryTape {
  protected readonly file: LogicalFile

  constructor(
    protected readonly task: McpTask,
    readonly volume: Volume,
    settings: AttributeSetting[],
  ) {
    this.file = task.site.io.declare(task, {
      intname: volume.name,
      volumeType: 'library',
      settings: [
        { name: 'KIND', value: Kind.TAPE },
        { name: 'BLOCKSTRUCTURE', value: BlockStructure.EXTERNAL },
        ...settings,
        ...volume.settings,
      ],
    })
  }

  /** The reel is rewound, and stays on line. */
  async release(): Promise<void> {
    this.file.checkClose(await this.file.close())
  }

  protected async open(number: number, recordWords: number): Promise<void> {
    const { file } = this
    await file.set(
      'FILENAME',
      formatFileName({ nodes: [this.volume.name, `FILE${zeroFilled(number, 3)}`] }),
    )
    await file.set('MAXRECSIZE', recordWords)
    await file.set('BLOCKSIZE', recordWords)
    file.checkOpen(await file.open())
  }

  protected async close(): Promise<void> {
    this.file.checkClose(await this.file.close('*'))
  }
}

export class LibraryTapeWriter extends LibraryTape {
  /** The serial number of the first reel, once it has been begun. */
  firstSerial: string | undefined
  private dumped = 0
  /** A reel change since the last directory. */
  private isOnNewReel = true

  constructor(
    task: McpTask,
    volume: Volume,
    private readonly names: readonly FileName[],
  ) {
    super(task, volume, [
      { name: 'NEWFILE', value: true },
      { name: 'SAVEFACTOR', value: SAVE_DAYS },
    ])
    if (names.length > MAX_FILES)
      throw new UserError(`A LIBRARY TAPE HOLDS AT MOST ${MAX_FILES} FILES`)
  }

  /** Dumps the next file that the directory names. */
  async dump({ header, size, read }: Contents): Promise<void> {
    if (this.isOnNewReel) await this.writeDirectory()
    const words =
      this.file.number('DENSITY') === Density.BPI6250 ? GCR_RECORD_WORDS : DATA_RECORD_WORDS
    const name = formatFileName(this.names[this.dumped])
    await this.open(++this.dumped, words)
    const text = Buffer.from(JSON.stringify({ version: 1, name, size, header }))
    const record = new Uint8Array(words * WORD_BYTES)
    if (text.length > record.length - HEADER_START)
      throw new UserError(`THE HEADER OF ${name} IS TOO LARGE`)
    writeWord(record, WORD_BYTES, text.length)
    record.set(text, HEADER_START)
    await this.write(record.subarray(0, HEADER_START + text.length + WORD_BYTES - 1))

    let transaction = 0
    let filled = WORD_BYTES
    const flush = async (): Promise<void> => {
      writeWord(record, 0, ++transaction)
      const end = WORD_BYTES + Math.ceil((filled - WORD_BYTES) / SECTOR_BYTES) * SECTOR_BYTES
      await this.write(record.fill(0, filled).subarray(0, end))
      filled = WORD_BYTES
    }
    for (let piece = await read(); piece.length > 0;) {
      const part = piece.subarray(0, record.length - filled)
      record.set(part, filled)
      filled += part.length
      piece = piece.subarray(part.length)
      if (filled === record.length) await flush()
      if (piece.length === 0) piece = await read()
    }
    if (filled > WORD_BYTES) await flush()
    const reelsFilled = this.file.number('FILESECTION') - 1
    this.isOnNewReel = reelsFilled > 0
    // Each file counts its sections from 1, so the list must start with the reel in hand.
    this.file.serials = this.file.serials.slice(reelsFilled)
    await this.close()
  }

  private async writeDirectory(): Promise<void> {
    await this.open(0, DIRECTORY_RECORD_WORDS)
    this.firstSerial ??= this.file.device?.serial
    for (const record of directoryRecords(this.names, this.dumped)) await this.write(record)
    await this.close()
  }

  private async write(record: Uint8Array): Promise<void> {
    this.file.check(await this.file.write(Math.floor(record.length / WORD_BYTES), record))
    await this.task.pause()
  }
}

export class LibraryTapeReader extends LibraryTape {
  private lastLoaded = 0

  constructor(task: McpTask, volume: Volume) {
    super(task, volume, [{ name: 'NEWFILE', value: false }])
  }

  async directory(): Promise<TapeEntry[]> {
    await this.open(0, GCR_RECORD_WORDS)
    const records: Uint8Array[] = []
    for (let record = await this.read(); record; record = await this.read()) records.push(record)
    await this.close()
    return readDirectory(records)
  }

  async load({ number }: TapeEntry): Promise<Contents> {
    // The serial number chose the reel in hand; the files on later reels are found by name.
    if (this.file.device) this.file.serials = []
    // Opened again under the same name, the tape would give the file after it.
    if (number === this.lastLoaded) this.file.checkClose(await this.file.close('REWIND'))
    this.lastLoaded = number
    await this.open(number, GCR_RECORD_WORDS)
    const described = headerIn((await this.read()) ?? new Uint8Array())
    if (!described) {
      await this.close()
      throw new UserError(
        'ITS HEADER ON THE TAPE WAS NOT WRITTEN BY THIS RELEASE OF GLASSHOUSE OR AN EARLIER ONE',
      )
    }
    let left = described.size
    let transaction = 0
    return {
      ...described,
      close: () => this.close(),
      read: async () => {
        if (left === 0) return new Uint8Array()
        const record = await this.read()
        if (
          !record ||
          record.length <= WORD_BYTES ||
          numberOf(readWord(record, 0)) !== ++transaction
        ) {
          throw new UserError(`RECORD ${transaction} IS MISSING FROM THE TAPE`)
        }
        const data = record.subarray(WORD_BYTES, WORD_BYTES + left)
        left -= data.length
        return data
      },
    }
  }

  private async read(): Promise<Uint8Array | undefined> {
    await this.task.pause()
    const record = new Uint8Array(GCR_RECORD_WORDS * WORD_BYTES)
    const state = await this.file.read(GCR_RECORD_WORDS, record)
    if (shows(state, State.endOfFile)) return undefined
    if (shows(state, State.parity)) throw new UserError('PARITY ERROR ON THE TAPE')
    this.file.check(state)
    return record.subarray(0, this.file.transferred)
  }
}

function headerIn(record: Uint8Array): z.infer<typeof dumpedHeader> | undefined {
  const text = Buffer.from(
    record.subarray(HEADER_START, HEADER_START + readWord(record, WORD_BYTES)),
  )
  try {
    return dumpedHeader.safeParse(JSON.parse(text.toString())).data
  } catch {
    return undefined
  }
}
