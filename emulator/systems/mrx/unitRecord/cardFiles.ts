import type { Card } from '#media/text/cards'
import { BLANK, CARD_COLUMNS, fromEbcdic } from '../characters'
import type { Block, BlockSink, BlockSource } from '../dataManagement/accessMethod'
import { DataError } from '../dataManagement/dataError'
import type { FileDefinition } from '../dataManagement/fileDefinition'
import type { RunningJob } from '../supervisor/runningJob'
import { punchedCard, readBinary, readEbcdic } from './cardImages'

const SECOND_STACKER = 'W'

/** Each card is a block of one record: its first RECSIZ columns. */
export class CardSource implements BlockSource {
  private next = 0

  constructor(
    private readonly cards: readonly Card[],
    private readonly definition: FileDefinition,
  ) {}

  read(): Block | undefined {
    return this.blockAt(this.next++)
  }

  peek(skip: number): Uint8Array | undefined {
    return this.blockAt(this.next + skip)?.data
  }

  private blockAt(index: number): Block | undefined {
    const card = this.cards.at(index)
    if (!card) return undefined
    const { isBinary, recordSize } = this.definition
    if (isBinary) return { data: readBinary(card.text) }
    const { bytes, badColumn } = readEbcdic(card.text)
    const data = new Uint8Array(recordSize).fill(BLANK)
    data.set(bytes.subarray(0, recordSize))
    if (badColumn === undefined) return { data }
    const detail = `CARD ${index + 1}, COLUMN ${badColumn}: THE PUNCHES ARE NO CHARACTER`
    return { data, fault: new DataError('READ ERROR', detail) }
  }
}

/** Each record is a stacker's control character and a card. Both stackers make one deck. */
export class PunchFile implements BlockSink {
  private readonly stacked = [0, 0]
  private hasCutCard = false

  constructor(
    private readonly job: RunningJob,
    private readonly isBinary: boolean,
  ) {}

  write(record: Uint8Array): void {
    const { job, isBinary } = this
    const card = record.subarray(1, isBinary ? undefined : 1 + CARD_COLUMNS)
    if (!this.hasCutCard && record.subarray(1 + card.length).some((code) => code !== BLANK)) {
      this.hasCutCard = true
      job.log(`CP001 CARDS ARE CUT AT COLUMN ${CARD_COLUMNS}`)
    }
    this.stacked[Number(fromEbcdic(record.subarray(0, 1)) === SECOND_STACKER)]++
    job.job.punch(punchedCard(card, isBinary))
  }

  close(): void {
    const [first, second] = this.stacked
    if (first + second > 0) this.job.log(`CARDS OUT: ${first} TO STACKER 1, ${second} TO STACKER 2`)
  }
}
