import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { isFileName } from '../files/names'
import { StatementError } from '../statements/statementError'
import * as corrections from './corrections'
import type { InputCard, UpdateRun } from './run'
import {
  abbreviationOf,
  calledName,
  deckNameOf,
  referencesOf,
  setHeaderOf,
  splitCard,
  testOf,
  widthsOf,
  type StoredName,
} from './syntax'

export interface Directive extends ReferenceEntry {
  /** It may be part of a deck's text, and so of a creation run or an ADDFILE. */
  isDeckText?: boolean
  /** It ends a correction set, even one that is being skipped. */
  endsSet?: boolean
  /** Reads the fields and does nothing else, so that the editor can show their faults. */
  check?(fields: readonly string[]): unknown
  /** Gives the name of a file to read before the input stream goes on, if there is one. */
  run(run: UpdateRun, fields: readonly string[], card: InputCard): string | void
}

/** A numbered card of its deck, which takes effect when the compile file is written. */
function stored(
  name: StoredName,
  syntax: string,
  help: string,
  check?: Directive['check'],
): Directive {
  return {
    name,
    aliases: abbreviationOf(name),
    syntax,
    help,
    origin: 'manual',
    isDeckText: true,
    check,
    run(run, fields, { text }) {
      check?.(fields)
      run.addText(text)
    },
  }
}

function fileToRead([name]: readonly (string | undefined)[]): string {
  if (!name) throw new StatementError('NO FILE NAME FOR READ')
  if (!isFileName(name)) throw new StatementError(`ILLEGAL FILE NAME FOR READ - ${name}`)
  return name
}

export const UPDATE_DIRECTIVES = new Table<Directive>('update', 'UPDATE directives', [
  {
    ...stored('DECK', '*DECK deck', 'Start a deck', (fields) => deckNameOf(fields, false)),
    run: (run, fields, card) => corrections.beginDeck(run, fields, card, false),
  },
  {
    ...stored(
      'COMDECK',
      '*COMDECK deck,NOPROP',
      'Start a common deck, which others can call',
      (fields) => deckNameOf(fields, true),
    ),
    run: (run, fields, card) => corrections.beginDeck(run, fields, card, true),
  },
  stored('CALL', '*CALL deck', "Put a common deck's text here on the compile file", calledName),
  stored(
    'IF',
    '*IF DECK|IDENT|DEF,name,count',
    'Compile the next cards only if a name is known, or with a minus, unknown',
    testOf,
  ),
  stored('ENDIF', '*ENDIF', 'End the cards of an IF that has no count'),
  stored('WIDTH', '*WIDTH text,identifier', "Set the compile file's columns", (fields) =>
    widthsOf(fields),
  ),
  {
    name: 'IDENT',
    aliases: ['ID'],
    syntax: '*IDENT ident,B=bias,K=known,U=unknown',
    help: 'Start a correction set',
    origin: 'manual',
    endsSet: true,
    check: setHeaderOf,
    run: corrections.beginSet,
  },
  {
    name: 'INSERT',
    aliases: ['I'],
    syntax: '*INSERT ident.n',
    help: 'Put the text that follows after a card',
    origin: 'manual',
    check: (fields) => referencesOf(fields, 1),
    run: (run, fields, card) => corrections.insert(run, fields, card, false),
  },
  {
    name: 'BEFORE',
    aliases: ['B'],
    syntax: '*BEFORE ident.n',
    help: 'Put the text that follows before a card',
    origin: 'manual',
    check: (fields) => referencesOf(fields, 1),
    run: (run, fields, card) => corrections.insert(run, fields, card, true),
  },
  {
    name: 'DELETE',
    aliases: ['D'],
    syntax: '*DELETE ident.n,ident.m',
    help: 'Deactivate a card or a range, and put any text that follows in its place',
    origin: 'manual',
    check: (fields) => referencesOf(fields, 2),
    run: corrections.deleteCards,
  },
  {
    name: 'YANK',
    aliases: abbreviationOf('YANK'),
    syntax: '*YANK ident,first.last',
    help: 'Undo correction sets, until this card is itself yanked or deleted',
    origin: 'manual',
    run: corrections.yank,
  },
  {
    name: 'YANKDECK',
    aliases: abbreviationOf('YANKDECK'),
    syntax: '*YANKDECK deck,deck',
    help: 'Deactivate whole decks, until this card is itself yanked or deleted',
    origin: 'manual',
    run: corrections.yankDecks,
  },
  {
    name: 'DEFINE',
    aliases: abbreviationOf('DEFINE'),
    syntax: '*DEFINE name,name',
    help: 'Define names for IF DEF',
    origin: 'manual',
    run: corrections.define,
  },
  {
    name: 'PURGE',
    aliases: ['P'],
    syntax: '*PURGE ident,first.last  *PURGE ident,*',
    help: 'Remove correction sets for good',
    origin: 'manual',
    endsSet: true,
    run: corrections.purge,
  },
  {
    name: 'PURDECK',
    aliases: ['PD'],
    syntax: '*PURDECK deck,first.last',
    help: 'Remove decks for good',
    origin: 'reconstructed',
    endsSet: true,
    run: corrections.purgeDecks,
  },
  {
    name: 'MOVE',
    aliases: ['M'],
    syntax: '*MOVE deck,leader',
    help: 'Move a deck to follow another',
    origin: 'manual',
    run: corrections.move,
  },
  {
    name: 'COMPILE',
    aliases: ['C'],
    syntax: '*COMPILE deck,first.last',
    help: 'Write decks to the compile file',
    origin: 'manual',
    run: (run, fields) => void run.compileRequests.push([...fields]),
  },
  {
    name: 'PULLMOD',
    aliases: ['PM'],
    syntax: '*PULLMOD ident,first.last',
    help: 'Write the directives and text that would recreate correction sets, to the G file',
    origin: 'reconstructed',
    run: (run, fields) => void run.pullRequests.push(corrections.setsIn(run, fields)),
  },
  {
    name: 'READ',
    aliases: ['RD'],
    syntax: '*READ lfn',
    help: 'Read directives and text from another file',
    origin: 'manual',
    isDeckText: true,
    check: fileToRead,
    run: (_, fields) => fileToRead(fields),
  },
  {
    name: 'ADDFILE',
    aliases: ['AF'],
    syntax: '*ADDFILE lfn,deck|ident.n',
    help: 'Add the decks in a file, or those that follow, after a deck or card or at the end',
    origin: 'manual',
    endsSet: true,
    run(run, [file = '', place]) {
      corrections.beginAddfile(run, place)
      return ['', 'INPUT', run.options.input?.name].includes(file) ? undefined : fileToRead([file])
    },
  },
  {
    name: '/',
    syntax: '*/ comment',
    help: 'Put a comment in the listing',
    origin: 'manual',
    isDeckText: true,
    // Every directive is listed before it runs, and that is all that a comment asks for.
    run() {},
  },
])

/** Any card that is not a directive is text. */
export function directiveOn(
  text: string,
  { master, comment }: { master: string; comment: string },
): { directive: Directive; fields: string[] } | undefined {
  const isComment = text.startsWith(master + comment) && /^[ ,]?$/.test(text.charAt(2))
  const card = isComment ? { keyword: '/', fields: [] } : splitCard(text, master)
  const directive = card && UPDATE_DIRECTIVES.find(card.keyword)
  return directive && { directive, fields: card.fields }
}
