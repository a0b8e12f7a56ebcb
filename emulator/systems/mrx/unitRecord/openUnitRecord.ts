import type { Card } from '#media/text/cards'
import { DataError } from '../dataManagement/dataError'
import { type Layout, layoutOf } from '../dataManagement/layout'
import type { Connection, Opening } from '../dataManagement/opening'
import { SequentialInput } from '../dataManagement/sequentialInput'
import { SequentialOutput } from '../dataManagement/sequentialOutput'
import { CardSource, PunchFile } from './cardFiles'
import { BINARY_CARD_BYTES } from './cardImages'
import { PrinterFile } from './printerFile'

/** A unit record device takes one fixed record at a time, whatever BLKFAC says. */
function checkedLayout(opening: Opening, isOutput: boolean): Layout {
  const { definition, define, usage } = opening
  const refuse = (detail: string): never => {
    throw new DataError('ILLEGAL FOR DEVICE', detail)
  }
  if (definition.isVariable) refuse('CARDS AND PRINT LINES ARE FIXED RECORDS')
  if (usage !== (isOutput ? 'output' : 'input')) refuse(`IT NEEDS USAGE=${isOutput ? 'O' : 'I'}`)
  const binarySize = BINARY_CARD_BYTES + Number(isOutput)
  if (definition.isBinary && define.DEVICE !== 'PRINTER' && definition.recordSize !== binarySize) {
    refuse(`BINARY=YES NEEDS RECSIZ=${binarySize}`)
  }
  return { ...layoutOf(definition, false), blockingFactor: 1 }
}

/** Without `inDeck`, the cards come from the reader. */
export async function openCards(opening: Opening, inDeck?: readonly Card[]): Promise<Connection> {
  const { job, storage, definition, define } = opening
  opening.identify(`cards ${define.FILENAME}`)
  const layout = checkedLayout(opening, false)
  const cards = inDeck ?? (await job.site.hopper.take(job, define.FILENAME))
  const source = new CardSource(cards, definition)
  return { layout, method: new SequentialInput(storage, definition, layout, source, job.task) }
}

export function openPrinterOrPunch(opening: Opening): Connection {
  const { job, storage, definition, define, isNative = false } = opening
  opening.identify(`${define.DEVICE} ${define.FILENAME}`)
  const layout = checkedLayout(opening, true)
  const sink =
    define.DEVICE === 'PRINTER'
      ? new PrinterFile(job, isNative)
      : new PunchFile(job, definition.isBinary ?? false)
  return { layout, method: new SequentialOutput(storage, definition, layout, sink) }
}
