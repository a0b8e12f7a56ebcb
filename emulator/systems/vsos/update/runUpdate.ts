import { dateText, timeText } from '../calendar'
import type { NewFile } from '../files/jobFiles'
import { readLines, writeLines } from '../files/wholeFiles'
import type { Call } from '../statements/call'
import type { FileValue } from '../statements/parameters'
import { StatementError } from '../statements/statementError'
import { CompileFile } from './compileFile'
import { directiveOn } from './directives'
import { cardsOf, readStream, startsWithDeck } from './inputStream'
import { Library, type Card, type Deck } from './library'
import { libraryLines, readLibrary } from './libraryFile'
import { Listing } from './listing'
import { checkDistinct, optionsOf, type Options } from './options'
import { recreateSet } from './pullmod'
import { listCards, listSummary } from './report'
import { UpdateRun, type InputCard } from './run'
import { selectDecks, type Selection } from './selection'

const DEFAULT_BLOCKS = 0x100

async function write(
  call: Call,
  file: FileValue | undefined,
  lines: Iterable<string>,
  attributes: NewFile = {},
): Promise<void> {
  if (!file) return
  const blocks = file.length ?? DEFAULT_BLOCKS
  await writeLines(call.context.files, file.name, lines, { recordType: 'R', blocks, ...attributes })
}

async function oldLibraryOf(call: Call, { oldLibrary }: Options): Promise<Library> {
  const { files } = call.context
  if (!files.find(oldLibrary)) {
    throw new StatementError(
      `FILE ${oldLibrary} NOT FOUND - A RUN THAT DOES NOT START WITH A DECK NEEDS AN OLD LIBRARY`,
    )
  }
  return call.drive(readLibrary(oldLibrary, await readLines(files, oldLibrary)))
}

/** Drops the inactive cards, and marks the sets that can no longer be undone. */
function editedCards({ library }: UpdateRun, decks: readonly Deck[]): Card[] {
  const active = new Set(decks.flatMap((deck) => library.activeCards(deck)))
  for (const card of decks.flatMap((deck) => deck.cards).filter((each) => !active.has(each))) {
    for (const name of [card.ident, ...card.deletedBy]) {
      const entry = library.directory.get(name)
      if (entry) entry.isEdited = true
    }
  }
  return [...active]
}

async function writeFiles(
  call: Call,
  run: UpdateRun,
  { toKeep }: Selection,
  compiled: string[],
): Promise<void> {
  const { library, options, pullRequests } = run
  const { compile, source, pullmod, newLibrary, edits, omitsCommonDecks } = options
  const sourceDecks = source ? toKeep.filter((deck) => !(deck.isCommon && omitsCommonDecks)) : []
  const sourceLines = sourceDecks
    .flatMap((deck) => library.activeCards(deck))
    .map(({ text }) => text)
  const pulled = pullRequests.flat().flatMap((name) => recreateSet(library, name))
  if (pulled.length > 0 && !pullmod) call.say('PULLMOD WRITES NOTHING WITHOUT THE G PARAMETER')
  const areOneFile = pullmod?.name === source?.name
  await write(call, compile, compiled)
  await write(call, source, areOneFile ? [...sourceLines, ...pulled] : sourceLines)
  if (!areOneFile) await write(call, pullmod, pulled)
  const cards =
    edits && newLibrary ? editedCards(run, toKeep) : toKeep.flatMap((deck) => deck.cards)
  await write(call, newLibrary, libraryLines(library, cards))
}

/** A fatal error leaves every file but the listing as it was. */
async function update(call: Call, run: UpdateRun, cards: readonly InputCard[]): Promise<void> {
  const { options, isCreation } = run
  const isComment = ({ text }: InputCard): boolean =>
    directiveOn(text, { master: run.library.master, comment: options.comment })?.directive.name ===
    '/'
  if (options.mode === 'quick' && cards.every(isComment))
    throw new StatementError('EMPTY INPUT FILE IN Q MODE')
  await readStream(call, run, cards)
  const selection = selectDecks(run)
  const compileFile = new CompileFile(run, selection.all)
  for (const deck of options.compile ? selection.toCompile : [])
    await call.drive(compileFile.add(deck))
  listCards(run, selection)
  if (!run.hasFailed) await writeFiles(call, run, selection, compileFile.lines)
  listSummary(run, selection, !run.hasFailed && options.compile !== undefined)
  if (run.hasFailed && isCreation) run.report(new StatementError('CREATION RUN ABORT'))
}

export async function runUpdate(call: Call): Promise<void> {
  const options = optionsOf(call.text)
  const cards = options.input ? await cardsOf(call, options.input.name) : []
  const isCreation = await startsWithDeck(call, cards, options)
  if (isCreation && !options.namesNewLibrary) options.newLibrary = { name: 'NEWPL' }
  checkDistinct(options, isCreation)
  const library = isCreation ? new Library(options.master) : await oldLibraryOf(call, options)

  const now = call.context.machine.clock.now()
  const title = `UPDATE ${isCreation ? 'CREATION' : 'CORRECTION'} RUN    ${dateText(now)} ${timeText(now)}`
  const listing = new Listing(title, options.listOptions ?? (isCreation ? 'A12' : 'A1234'))
  const run = new UpdateRun(library, options, isCreation, listing, (message, code) =>
    call.warn(message, code),
  )
  try {
    await update(call, run, cards)
  } catch (error) {
    if (!(error instanceof StatementError)) throw error
    listing.input('*ERROR*', error.message)
    call.warn(error.message, error.returnCode)
  }
  await write(call, options.listing, listing.lines, { internalFormat: 'AS' })
}
