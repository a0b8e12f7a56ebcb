// The compiler's input. Every file that the source mentions is read before compiling starts.
import { EBCDIC } from '../characters'
import type { AttributeSetting } from '../io/attributes/attribute'
import { Kind } from '../io/attributes/mnemonics'
import type { LogicalFile } from '../io/logicalFile'
import { Result, shows, State } from '../io/results'
import { beforePeriod, titleOf } from '../titles'
import type { ProgramHost } from './host'
import { pause } from './runtime/slices'
import { TEXT_COLUMNS, type SourceFiles } from './source/cards'
import { Options } from './source/options'
import { isOptionCard, MAX_CARDS } from './source/reader'

const MAX_INCLUDED_FILES = 200

type Found = readonly string[] | string

function inputFile(
  host: ProgramHost,
  intname: string,
  kind: number,
  ...more: AttributeSetting[]
): LogicalFile {
  const settings = [{ name: 'KIND', value: kind }, { name: 'DEPENDENTSPECS', value: true }, ...more]
  return host.io.declare(host.task, { intname, settings })
}

/** One card more than the compiler takes is enough for it to say so. */
async function cardsOf(host: ProgramHost, file: LogicalFile): Promise<string[]> {
  const cards: string[] = []
  while (cards.length <= MAX_CARDS) {
    const state = await file.readLine()
    if (shows(state, State.endOfFile)) break
    file.check(state)
    cards.push(EBCDIC.decode(file.line).replaceAll('\0', ' ').trimEnd())
    await pause(host)
  }
  file.checkClose(await file.close())
  return cards
}

async function cardsIfPresent(host: ProgramHost, file: LogicalFile): Promise<Found> {
  const isThere = (await file.open('AVAILABLE')) === Result.ok
  return isThere ? cardsOf(host, file) : `the file ${file.text('TITLE')} is not available`
}

async function included(host: ProgramHost, written: string): Promise<Found> {
  const isQuoted = written.startsWith('"')
  const title = isQuoted ? beforePeriod(written.replaceAll('"', '')) : written
  if (!titleOf(title)) return 'INCLUDE needs a file title in quotes'
  const file = isQuoted
    ? inputFile(host, 'INCLUDE', Kind.DISK, { name: 'TITLE', value: title })
    : inputFile(host, title, Kind.DISK)
  return cardsIfPresent(host, file)
}

export async function readSourceFiles(host: ProgramHost): Promise<SourceFiles> {
  const cards = await cardsOf(host, inputFile(host, 'CARD', Kind.READER))
  const inclusions = new Map<string, Found>()
  let merged: Found | undefined
  const decks: Found[] = [cards]
  for (const deck of decks) {
    const texts = typeof deck === 'string' ? [] : deck.filter(isOptionCard)
    for (const text of texts) {
      const options = new Options()
      const { title } = options.obey(text.slice(0, TEXT_COLUMNS)) ?? {}
      if (title !== undefined && !inclusions.has(title) && inclusions.size < MAX_INCLUDED_FILES) {
        const found = await included(host, title)
        inclusions.set(title, found)
        decks.push(found)
      }
      if (merged === undefined && /\bMERGE\b/i.test(text)) {
        const intname = host.task.equationsFor('SOURCE').length > 0 ? 'SOURCE' : 'TAPE'
        merged = await cardsIfPresent(host, inputFile(host, intname, Kind.DISK))
        decks.push(merged)
      }
    }
  }
  return {
    cards,
    merged: () => merged ?? [],
    included: (title) =>
      inclusions.get(title) ?? `more than ${MAX_INCLUDED_FILES} files are included`,
  }
}
