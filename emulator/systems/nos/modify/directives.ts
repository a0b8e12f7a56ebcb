import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import type { Deck } from '../binary/deck'
import { fileNameOf } from '../commands/parameters'
import type { SourceLine } from '../compass/statement'
import { StepAbort } from '../job/stepAbort'
import { isName } from '../text'
import type { Session } from './session'

interface Directive extends ReferenceEntry {
  run(session: Session, parameters: string[]): void | Promise<void>
}

const DIRECTIVE = /^(\*[A-Z]+)(?:[ ,]+([^ ]*)|$)/
const COMMENT = /^\*\/( |$)/

/** The vendor's other directives. They are refused, where any other `*` line may be inserted text. */
const UNSUPPORTED = `*BKSP *COPY *COPYPL *DEFINE *IGNORE *INWIDTH *MODNAME *MOVE *NOREWIND *OPLFILE
  *PREFIX *PREFIXC *PURDECK *READ *READPL *RETURN *SKIP *SKIPR *UNYANK *UPDATE *YANK`.split(/\s+/)

function nameOf(what: string, text: string = ''): string {
  if (isName(text)) return text
  throw new StepAbort(`THE NAME OF A ${what} IS 1-7 LETTERS AND DIGITS.`)
}

/** The lines from `first` to `last`, each written as `number` or `identifier.number`. */
function rangeOf(
  { deck, identifier }: Session,
  [first = '', last = first]: string[],
): { deck: Deck; start: number; end: number } {
  if (!identifier || !deck) throw new StepAbort('*IDENT AND *DECK MUST COME FIRST.')
  const [start, final] = [first, last].map((written) => {
    const [number, name = deck.name] = written.split('.').reverse()
    const index = deck.lines.findIndex(
      (line) => line.identifier === name && String(line.number) === number,
    )
    if (index < 0) throw new StepAbort(`DECK ${deck.name} HAS NO LINE ${written}.`)
    return index
  })
  if (final < start) throw new StepAbort(`LINE ${last} COMES BEFORE LINE ${first}.`)
  return { deck, start, end: final + 1 }
}

function setActive(session: Session, parameters: string[], active: boolean): void {
  const { deck, start, end } = rangeOf(session, parameters)
  for (const line of deck.lines.slice(start, end)) {
    if (line.active !== active) session.modified.add(line)
    line.active = active
  }
  session.insertionPoint = end
}

export const MODIFY_DIRECTIVES = new Table<Directive>('modify-directives', 'MODIFY directives', [
  {
    name: '*REWIND',
    syntax: '*REWIND file,...',
    help: 'Rewind files',
    origin: 'manual',
    async run({ controlPoint }, files) {
      for (const file of files) await controlPoint.files.find(fileNameOf(file))?.file.rewind()
    },
  },
  {
    name: '*CREATE',
    syntax: '*CREATE file',
    help: 'Make a deck of each record: its first line is its name, and a second line COMMON makes it common',
    origin: 'manual',
    run: (session, [file]) => session.create(fileNameOf(file)),
  },
  {
    name: '*EDIT',
    syntax: '*EDIT deck,first.last,...',
    help: 'Write decks to the compile file, with each *CALL replaced by its common deck',
    origin: 'manual',
    run(session, ranges) {
      for (const range of ranges) {
        const [first, last = first] = range
          .split('.')
          .map((name) => session.require(nameOf('DECK', name)).name)
        const { names } = session
        const chosen = names.slice(names.indexOf(first), names.indexOf(last) + 1)
        if (chosen.length === 0) throw new StepAbort(`DECK ${last} COMES BEFORE DECK ${first}.`)
        for (const name of chosen) session.edited.add(name)
      }
    },
  },
  {
    name: '*IDENT',
    syntax: '*IDENT name',
    help: 'Start a set of corrections; the lines that it inserts are known by its name',
    origin: 'reconstructed',
    run(session, [name]) {
      session.identifier = nameOf('MODIFICATION SET', name)
    },
  },
  {
    name: '*DECK',
    syntax: '*DECK name',
    help: 'Choose the deck to correct',
    origin: 'reconstructed',
    run(session, [name]) {
      session.deck = session.require(nameOf('DECK', name))
    },
  },
  {
    name: '*INSERT',
    aliases: ['*I'],
    syntax: '*INSERT line',
    help: 'Put the text that follows after a line, which is written as number or ident.number',
    origin: 'reconstructed',
    run(session, [line]) {
      session.insertionPoint = rangeOf(session, [line]).end
    },
  },
  {
    name: '*DELETE',
    aliases: ['*D'],
    syntax: '*DELETE first,last',
    help: 'Delete lines, and put any text that follows in their place',
    origin: 'reconstructed',
    run: (session, lines) => setActive(session, lines, false),
  },
  {
    name: '*RESTORE',
    syntax: '*RESTORE first,last',
    help: 'Bring deleted lines back, and put any text that follows after them',
    origin: 'reconstructed',
    run: (session, lines) => setActive(session, lines, true),
  },
])

export function isDirective(text: string): boolean {
  return COMMENT.test(text) || MODIFY_DIRECTIVES.find(DIRECTIVE.exec(text)?.[1] ?? '') !== undefined
}

async function obey(session: Session, line: SourceLine): Promise<void> {
  const [, name = '', parameters = ''] = DIRECTIVE.exec(line.text) ?? []
  const directive = MODIFY_DIRECTIVES.find(name)
  if (directive) {
    session.insertionPoint = undefined
    return directive.run(session, parameters.split(','))
  }
  if (UNSUPPORTED.includes(name)) throw new StepAbort(`${name} IS NOT SUPPORTED.`)
  if (COMMENT.test(line.text) || session.insert(line) || line.text === '') return
  throw new StepAbort('THIS IS NO DIRECTIVE, AND NO *INSERT OR *DELETE COMES BEFORE IT.')
}

export async function obeyDirectives(
  session: Session,
  lines: readonly SourceLine[],
): Promise<void> {
  for (const line of lines) {
    await session.controlPoint.breathe()
    try {
      await obey(session, line)
    } catch (error) {
      if (!(error instanceof StepAbort)) throw error
      const place = `LINE ${line.number} - ${line.text.trim()}`
      throw new StepAbort(`ERROR IN DIRECTIVES.\n${place}\n${error.message}`, error.errorFlag)
    }
  }
}
