import { Table } from '#kernel/table'
import type { Origin, ParameterHelp, ReferenceEntry } from '#protocol/reference'
import { entryPointsOf, sourcesOf, type Source } from './sources'

// The sources document themselves. A comment line `**  syntax - help` stands before each macro and
// entry point, and the plain comment lines straight after it say more.
const HEADING = /^\*\* +(.+?) - (.+)((?:\r?\n\* +.+)*)/gm
const TITLE = /(?:CTEXT +\S+ -|COMMENT) (.+)\.\r?$/m

/** The manual describes the macros of these decks. It ends before the others. */
const FROM_THE_MANUAL = ['CPCOM', 'CPCIO', 'CPXFER', 'CPFET', 'CPLFM', 'COMCMAC', 'COMCCMD']
const ONLY_IN_PSSTEXT = ['COMCMAC', 'COMCCMD']

function headingsOf({ text }: Source): { syntax: string; help: string; more: string }[] {
  return Array.from(text.matchAll(HEADING), ([, syntax, help, more]) => ({
    syntax,
    help,
    more: more.replace(/\s*\n\* +/g, ' ').trim(),
  }))
}

function macrosOf(source: Source): ReferenceEntry[] {
  const origin: Origin = FROM_THE_MANUAL.includes(source.name) ? 'manual' : 'reconstructed'
  const where = ONLY_IN_PSSTEXT.includes(source.name) ? ` (PSSTEXT or ${source.name})` : ''
  return headingsOf(source).map(({ syntax, help, more }) => ({
    name: /[A-Z]+/.exec(syntax)?.[0] ?? syntax,
    syntax,
    help: help.replace(/\.$/, '') + where,
    parameters: more ? [{ name: 'operands', help: more }] : undefined,
    origin,
  }))
}

function deckOf(source: Source): ReferenceEntry {
  const parameters: ParameterHelp[] = headingsOf(source)
    .filter(() => source.kind === 'decks')
    .map(({ syntax, help, more }) => ({ name: syntax, help: `${help}. ${more}`.trim() }))
  return {
    name: source.name,
    aliases: entryPointsOf(source),
    syntax: `OPL XTEXT ${source.name}`,
    help: TITLE.exec(source.text)?.[1] ?? '',
    parameters,
    origin: 'reconstructed',
  }
}

export const SYSTEM_MACROS = new Table(
  'system-macros',
  'System macros',
  sourcesOf('macros').flatMap(macrosOf),
)

export const COMMON_DECKS = new Table(
  'common-decks',
  'Common decks',
  [...sourcesOf('decks'), ...sourcesOf('symbols'), ...sourcesOf('macros')]
    .filter(({ name }) => name.startsWith('COM'))
    .map(deckOf),
)
