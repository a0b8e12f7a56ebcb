import { UserError } from '#media/errors'
import { FileKind } from '../io/attributes/fileKinds'
import { Kind } from '../io/attributes/mnemonics'
import { parseGuardRules } from '../io/disk/guardFile'
import { cardsOf, declareFile, printLines, type Utility, writeLines } from './utility'

const CARD_WORDS = 14
const BLOCK_WORDS = 420

export const GUARDFILE: Utility = {
  name: '*SYSTEM/GUARDFILE',
  syntax: 'RUN *SYSTEM/GUARDFILE; FILE GUARD = title; DATA CARD',
  help: 'Check a deck of access rules, and make it the guard file GUARD',
  parameters: [
    {
      name: 'USERCODE name [USING PROGRAM title] = rights;',
      help: 'For one user; ACCESSCODE likewise',
    },
    { name: 'PROGRAM title = rights;', help: 'For anybody who runs that program' },
    {
      name: 'DEFAULT = rights;',
      help: 'For the rest. Rights are READONLY, WRITEONLY, READWRITE or NONE',
    },
  ],
  origin: 'ours',
  async run(task, args) {
    if (args.length > 0) throw new UserError('PARAMETER MISMATCH: IT TAKES NO PARAMETERS')
    const cards: string[] = []
    for await (const card of cardsOf(task)) cards.push(card)
    await printLines(task, ['GUARD FILE RULES', '', ...cards])
    parseGuardRules(cards.join('\n'))
    const guard = declareFile(task, 'GUARD', {
      KIND: Kind.DISK,
      NEWFILE: true,
      FILEKIND: FileKind.GUARDFILE,
      MAXRECSIZE: CARD_WORDS,
      BLOCKSIZE: BLOCK_WORDS,
    })
    guard.checkOpen(await guard.open())
    await writeLines(task, guard, cards)
    const title = guard.text('TITLE')
    guard.checkClose(await guard.close('CRUNCH'))
    task.log(`GUARD FILE ${title} CREATED.`)
  },
}
