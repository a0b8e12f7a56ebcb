import type { Card } from '#media/text/cards'
import { CARD_COLUMNS } from '../characters'
import type { Define } from '../controlLanguage/define'
import type { StepPlan } from '../controlLanguage/jobPlan'
import { WORD_BYTES } from '../cpu/storage'
import { openDisc } from '../disc/openDisc'
import { StepError } from '../stepError'
import type { RunningJob } from '../supervisor/runningJob'
import { openTapeFile } from '../tape/openTapeFile'
import { openCards, openPrinterOrPunch } from '../unitRecord/openUnitRecord'
import { type Closing, USUAL_CLOSING } from './accessMethod'
import { DataError } from './dataError'
import { organisationOf } from './fileDefinition'
import type { Connection, Opening, OpenRequest } from './opening'

/** The identifier from which a program reads its //PAR text. */
const PARAMETERS = 'SYSPAR'
const CARD_OF_TEXT = new RegExp(`.{1,${CARD_COLUMNS}}`, 'g')

/** What the manual calls a File Description Table. */
export interface OpenFile extends Connection, OpenRequest {
  define: Define
  identity: string
}

/** Does the system's own work on a file. An error ends the step, and names the //DEFINE. */
export async function forFile<Result>(
  { IDENTIFIER, line }: Pick<Define, 'IDENTIFIER' | 'line'>,
  work: () => Promise<Result> | Result,
  isWriting: boolean = false,
): Promise<Result> {
  try {
    return await work()
  } catch (thrown) {
    const { message, detail } = DataError.from(thrown, isWriting)
    const place = line === undefined ? undefined : `ITS //DEFINE IS CARD ${line}`
    throw new StepError(`${message} IDENT=${IDENTIFIER}`, detail, place)
  }
}

/** The files of one step: their //DEFINE statements, and those that are open. */
export class StepFiles {
  readonly open = new Set<OpenFile>()

  constructor(
    private readonly job: RunningJob,
    private readonly step: StepPlan,
  ) {}

  /** The cards of a //DATA file, or of SYSPAR, if the definition names one. */
  cardsOf({ DEVICE, IDENTIFIER, FILENAME, line }: Define): readonly Card[] | undefined {
    if (DEVICE !== 'DISC' && DEVICE !== 'READER') return undefined
    if (IDENTIFIER !== PARAMETERS || line !== undefined)
      return this.job.plan.dataFiles.get(FILENAME)
    return this.step.parameters.flatMap((items) => {
      const whole = items.map(({ text }) => text).join(',')
      return (whole.match(CARD_OF_TEXT) ?? []).map((text) => ({ text, line: items[0].line }))
    })
  }

  isOnDisc(define: Define): boolean {
    return define.DEVICE === 'DISC' && !this.cardsOf(define)
  }

  /** A //DEFINE wins over the name in LABDEF. */
  defineOf(identifier: string, labelName?: string): Define {
    const define = this.step.defines.get(identifier)
    if (define) return define
    const FILENAME = identifier === PARAMETERS ? PARAMETERS : labelName
    if (FILENAME === undefined) throw new DataError('NO DEFINE')
    return { IDENTIFIER: identifier, FILENAME, DEVICE: 'DISC' }
  }

  /** `given` stands in for the step's own, for a system program that must vary it. */
  async openFile(request: OpenRequest, given?: Define): Promise<OpenFile> {
    const { job } = this
    const { definition, storage, usage } = request
    const define = given ?? this.defineOf(definition.identifier, request.labelName)
    const claimWord = definition.firstBuffer - WORD_BYTES
    if (definition.sharesBuffer && storage.word(claimWord) !== 0)
      throw new DataError('BUFFER IN USE')
    if (usage !== 'input' && define.STATUS?.isInputOnly) {
      throw new DataError('USAGE NOT ALLOWED', 'STA ALLOWS INPUT ONLY')
    }
    let identity = ''
    const connection = await this.connect({
      ...request,
      job,
      define,
      labelName: define.line === undefined ? request.labelName : undefined,
      identify(found) {
        if (job.lockedFiles.has(found)) throw new DataError('FILE LOCKED')
        identity = found
      },
    })
    if (definition.sharesBuffer) storage.setWord(claimWord, 1)
    const file = { ...request, ...connection, define, identity }
    this.open.add(file)
    return file
  }

  /** The file is closed even if this throws. It waits for no job and no operator. */
  async closeFile(file: OpenFile, closing: Closing = USUAL_CLOSING): Promise<void> {
    const { definition, storage } = file
    if (!this.open.delete(file)) return
    if (definition.sharesBuffer) storage.setWord(definition.firstBuffer - WORD_BYTES, 0)
    if (closing.locks) this.job.lockedFiles.add(file.identity)
    try {
      file.method.close?.(closing)
    } finally {
      await file.release?.()
    }
  }

  private connect(opening: Opening): Promise<Connection> | Connection {
    const { define, definition } = opening
    if (this.isOnDisc(define)) return openDisc(opening)
    if (organisationOf(definition) !== 'S') {
      throw new DataError('ILLEGAL FOR DEVICE', 'RELATIVE AND INDEXED FILES ARE ON DISC ONLY')
    }
    if (define.DEVICE === 'TAPE') return openTapeFile(opening)
    if (define.DEVICE === 'PRINTER' || define.DEVICE === 'PUNCH') return openPrinterOrPunch(opening)
    return openCards(opening, this.cardsOf(define))
  }
}
