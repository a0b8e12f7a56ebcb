import { UserError } from '#media/errors'
import { Kind } from '../io/attributes/mnemonics'
import { cardsOf, declareFile, type Utility, writeLines } from './utility'

export const CARDLINE: Utility = {
  name: '*SYSTEM/CARDLINE',
  syntax: 'RUN *SYSTEM/CARDLINE; DATA CARD',
  help: 'Copy the records of the file CARD to the file LINE, a printer unless it is equated to a punch, disk or tape',
  origin: 'reconstructed',
  async run(task, args) {
    if (args.length > 0) throw new UserError('PARAMETER MISMATCH: IT TAKES NO PARAMETERS')
    const line = declareFile(task, 'LINE', { KIND: Kind.PRINTER })
    await writeLines(task, line, cardsOf(task))
    line.checkClose(await line.close(line.disk ? 'LOCK' : 'RELEASE'))
  },
}
