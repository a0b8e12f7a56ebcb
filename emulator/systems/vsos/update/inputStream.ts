import { readLines } from '../files/wholeFiles'
import type { Call } from '../statements/call'
import { StatementError } from '../statements/statementError'
import { directiveOn, type Directive } from './directives'
import type { Options } from './options'
import { TooManyErrors, type InputCard, type UpdateRun } from './run'
import { MAX_CARD_LENGTH } from './syntax'

const READS_A_FILE = ['READ', 'ADDFILE']

/** A job that has run out of input groups has no INPUT, which reads as an empty file. */
export async function cardsOf({ context: { files } }: Call, file: string): Promise<InputCard[]> {
  if (!files.find(file)) {
    if (file === 'INPUT') return []
    throw new StatementError(`ATTEMPTED TO READ FROM UNKNOWN FILE - ${file}`)
  }
  const lines = await readLines(files, file)
  return lines.map((text, index) => ({ text: text.trimEnd(), file, line: index + 1 }))
}

/** A run creates a library if its first directive, looking through a READ, starts a deck. */
export async function startsWithDeck(
  call: Call,
  cards: readonly InputCard[],
  options: Options,
  mayRead: boolean = true,
): Promise<boolean> {
  for (const { text } of cards) {
    const { directive, fields = [] } = directiveOn(text, options) ?? {}
    if (!directive || directive.name === '/') continue
    if (directive.name === 'READ' && mayRead && fields[0]) {
      return startsWithDeck(call, await cardsOf(call, fields[0]), options, false)
    }
    return directive.name === 'DECK' || directive.name === 'COMDECK'
  }
  return false
}

/** `opener` is the directive that named the file which the card is in. */
function checkPlace(run: UpdateRun, { name, isDeckText }: Directive, opener?: Directive): void {
  if (opener && READS_A_FILE.includes(name)) {
    throw new StatementError('MORE THAN ONE ALTERNATE FILE WAS ATTEMPTED')
  }
  if (isDeckText) return
  if (opener?.name === 'ADDFILE')
    throw new StatementError('PROCESSED INVALID DIRECTIVE IN ALTERNATE FILE')
  if (run.isCreation && name !== 'ADDFILE')
    throw new StatementError('INVALID DIRECTIVE FOR CREATION RUN')
  if (run.insertion?.isAddfile) run.endInsertion()
}

function takeText(run: UpdateRun, card: InputCard, opener?: Directive): void {
  const { listing, options, insertion } = run
  if (run.skipsSet || (card.text === '' && !insertion)) return
  run.addText(card.text)
  const isAskedFor = options.listOptions !== undefined || !insertion?.isAddfile
  if (listing.wants('4') && isAskedFor) listing.input('', card.text, opener ? card.file : '')
}

async function take(
  call: Call,
  run: UpdateRun,
  card: InputCard,
  opener?: Directive,
): Promise<void> {
  const { listing, options, library } = run
  if (card.text.length > MAX_CARD_LENGTH) {
    throw new StatementError(`BAD CARD ENCOUNTERED - IT IS OVER ${MAX_CARD_LENGTH} CHARACTERS`)
  }
  const found = directiveOn(card.text, { master: library.master, comment: options.comment })
  if (!found) return takeText(run, card, opener)
  const { directive, fields } = found
  if (run.skipsSet && !directive.endsSet) return
  checkPlace(run, directive, opener)
  const file = directive.run(run, fields, card)
  if (listing.wants('2')) listing.input('*****', card.text, opener ? card.file : '')
  if (!file) return
  await readStream(call, run, await cardsOf(call, file), directive)
  if (directive.name === 'ADDFILE') run.endInsertion()
}

/** Carries out each card. A faulty one is reported, and the next is read. */
export async function readStream(
  call: Call,
  run: UpdateRun,
  cards: readonly InputCard[],
  opener?: Directive,
): Promise<void> {
  for (const card of cards) {
    try {
      await take(call, run, card, opener)
    } catch (error) {
      if (!(error instanceof StatementError) || error instanceof TooManyErrors) throw error
      run.report(error, `${card.file} LINE ${card.line}`, card.text)
    }
    if (call.task.shouldYield) await call.pause()
  }
}
