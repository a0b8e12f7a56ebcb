// A program library as an R file, in a layout of our own:
//
//   UPDATE PROGRAM LIBRARY 1 *                    the version, and the master control character
//   D name  or  S name  with  E  after it if edited   a deck or a set, in directory order
//   Y ident,sequence,addedBy,deletedBy... text    a card of YANK$$$
//   C ident,sequence,addedBy,deletedBy... text    any other card, in library order
//   END
import type { Work } from '#kernel/work'
import { StatementError } from '../statements/statementError'
import { Library, type Card } from './library'

const HEADING = 'UPDATE PROGRAM LIBRARY 1 '
const TRAILER = 'END'
const DIRECTORY_LINE = /^([DS]) (\S+)( E)?$/
const CARD_LINE = /^([YC]) ([^ ,]+),(\d+),(\S+) ?(.*)$/s

function cardLine(kind: 'Y' | 'C', { ident, sequence, addedBy, deletedBy, text }: Card): string {
  return `${kind} ${[ident, sequence, addedBy, ...deletedBy].join()} ${text}`.trimEnd()
}

export function* libraryLines(library: Library, cards: Iterable<Card>): Generator<string> {
  yield HEADING + library.master
  for (const [name, { isDeck, isEdited }] of library.directory) {
    yield `${isDeck ? 'D' : 'S'} ${name}${isEdited ? ' E' : ''}`
  }
  for (const card of library.yankCards) yield cardLine('Y', card)
  for (const card of cards) yield cardLine('C', card)
  yield TRAILER
}

export function* readLibrary(name: string, lines: readonly string[]): Work<Library> {
  const [heading = ''] = lines
  if (!heading.startsWith(HEADING) || heading.length !== HEADING.length + 1) {
    throw new StatementError(`INVALID UPDATE CHECK WORD - ${name} IS NOT A PROGRAM LIBRARY`)
  }
  if (lines.at(-1) !== TRAILER)
    throw new StatementError('PREMATURE EOF ENCOUNTERED ON OLDPL. UPDATE ABORT')
  const library = new Library(heading.slice(-1))
  for (const [index, line] of lines.slice(1, -1).entries()) {
    const [, kind, ident, sequence, history, text] = CARD_LINE.exec(line) ?? []
    const entry = kind ? null : DIRECTORY_LINE.exec(line)
    if (entry) library.directory.set(entry[2], { isDeck: entry[1] === 'D', isEdited: !!entry[3] })
    else if (kind && library.directory.has(ident)) {
      const [addedBy, ...deletedBy] = history.split(',')
      const card = { ident, sequence: Number(sequence), text, addedBy, deletedBy }
      if (kind === 'Y') library.addYankCard(card)
      else library.insert(card, library.last)
    } else {
      throw new StatementError(`ENCOUNTERED READ ERRORS OF OLDPL (BAD DATA) - RECORD ${index + 2}`)
    }
    yield
  }
  library.applyYanks()
  return library
}
