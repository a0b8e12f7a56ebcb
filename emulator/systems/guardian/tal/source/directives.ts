import { Table } from '#kernel/table'
import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import type { ReferenceEntry } from '#protocol/reference'
import { splitList, unquoted } from '../../comint/operands'

/** What directives can do to the reading of the source. */
export interface DirectiveState {
  lists: boolean
  readonly savedLists: boolean[]
  readonly toggles: Set<string>
  /** The toggle whose ENDIF ends the lines being skipped. */
  skippingTo: string | undefined
  assertion: { level: number; procedure: string } | undefined
  newPage(title: string): void
  include(file: string, sections: string[] | undefined): void
}

interface Directive extends ReferenceEntry {
  apply(state: DirectiveState, operands: string): void
}

const namesIn = (text: string): string[] => splitList(foldCase(text).replace(/^\((.*)\)$/s, '$1'))

function directive(
  name: string,
  syntax: string,
  help: string,
  apply: Directive['apply'],
): Directive {
  return { name, syntax: `?${name} ${syntax}`.trimEnd(), help, origin: 'reconstructed', apply }
}

function conditional(name: string, help: string, compilesIfSet: boolean): Directive {
  return directive(name, 'toggle', help, (state, toggle) => {
    if (toggle === '') throw new UserError(`${name} needs a toggle`)
    if (state.toggles.has(foldCase(toggle)) !== compilesIfSet) state.skippingTo = foldCase(toggle)
  })
}

const NUMBERED_TOGGLES = Array.from({ length: 15 }, (_, index) => `${index + 1}`)
const SWITCHES = ['MAP', 'LMAP', 'CODE', 'ICODE', 'SYMBOLS', 'INSPECT', 'SUPPRESS']
const WITHOUT_EFFECT = [...SWITCHES.flatMap((name) => [name, `NO${name}`]), 'DATAPAGES', 'ERRORS']

export const DIRECTIVES = new Table<Directive>('tal-directives', 'TAL directives', [
  directive(
    'SOURCE',
    'file [(section,...)]',
    'Read another file, or sections of it',
    (state, text) => {
      const [, file, sections] = /^([^\s(]+)\s*(\(.*\))?$/s.exec(text) ?? []
      if (!file) throw new UserError('SOURCE needs a file, and any sections in parentheses')
      state.include(file, sections === undefined ? undefined : namesIn(sections))
    },
  ),
  directive('SECTION', 'name', 'Start a part of this file that SOURCE can name', () => {}),
  directive('LIST', '', 'List the lines that follow', (state) => (state.lists = true)),
  directive('NOLIST', '', 'List only errors', (state) => (state.lists = false)),
  directive('PUSHLIST', '', 'Remember whether lines are being listed', (state) =>
    state.savedLists.push(state.lists),
  ),
  directive('POPLIST', '', 'Go back to what PUSHLIST remembered', (state) => {
    state.lists = state.savedLists.pop() ?? state.lists
  }),
  directive('PAGE', '["title"]', 'Start a page of the listing', (state, text) =>
    state.newPage(unquoted(text)),
  ),
  directive('SETTOG', '[(toggle,...)]', 'Set toggles; alone, 1 to 15', ({ toggles }, text) => {
    for (const name of text === '' ? NUMBERED_TOGGLES : namesIn(text)) toggles.add(name)
  }),
  directive('RESETTOG', '[(toggle,...)]', 'Clear toggles; alone, 1 to 15', ({ toggles }, text) => {
    for (const name of text === '' ? NUMBERED_TOGGLES : namesIn(text)) toggles.delete(name)
  }),
  conditional('IF', 'Skip to its ENDIF unless the toggle is set', true),
  conditional('IFNOT', 'Skip to its ENDIF if the toggle is set', false),
  directive('ENDIF', 'toggle', 'End an IF or IFNOT', () => {}),
  directive(
    'ASSERTION',
    '[=] level [,] procedure',
    'Check each ASSERT of at least this level',
    (state, text) => {
      const [, level, procedure] = /^=?\s*(\d+)\s+(\S+)$/.exec(foldCase(text)) ?? []
      if (!procedure) throw new UserError('ASSERTION needs a level and a procedure')
      state.assertion = { level: Number(level), procedure }
    },
  ),
  ...WITHOUT_EFFECT.map((name) => directive(name, '', 'Accepted; it has no effect here', () => {})),
])

/** The directives of a line, without its `?`, as names and operands. */
export function splitDirectives(text: string): [name: string, operands: string][] {
  const directives: [string, string][] = []
  for (const item of splitList(text)) {
    const [, name, operands] = /^([A-Z]*)\s*(.*)$/is.exec(item) ?? []
    const last = directives.at(-1)
    // SETTOG 1,2 is one directive, and so is ASSERTION 5,name.
    if (/^\d+$/.test(item) && last?.[0].endsWith('TOG')) last[1] += `,${item}`
    else if (last?.[0] === 'ASSERTION' && /^=?\s*\d+$/.test(last[1])) last[1] += ` ${item}`
    else if (item !== '') directives.push([foldCase(name), operands])
  }
  return directives
}
