import { LIST_OPTIONS } from '../lines'
import { StatementError } from '../problems'
import { freeText, pseudoOperation } from './pseudoOperation'

/** More than a page holds. */
const MOST_BLANK_LINES = 100

export const LISTING_OPERATIONS = [
  pseudoOperation({
    name: 'TITLE',
    syntax: 'TITLE text',
    help: 'The first gives the page title; each later one starts a page with a subtitle',
    label: 'optional',
    run({ unit, statement }) {
      const kind = unit.hasTitle ? 'subtitle' : 'title'
      unit.line.control = { kind, text: freeText(statement), eject: unit.hasTitle }
      unit.hasTitle = true
    },
  }),
  pseudoOperation({
    name: 'TTL',
    syntax: 'TTL text',
    help: 'Change the page title, without starting a page',
    label: 'optional',
    run({ unit, statement }) {
      unit.line.control = { kind: 'title', text: freeText(statement), eject: false }
      unit.hasTitle = true
    },
  }),
  pseudoOperation({
    name: 'SPACE',
    syntax: 'SPACE lines,keep',
    help: 'Leave blank lines, or start a page if fewer than keep lines would be left',
    label: 'optional',
    run({ unit, operand }) {
      const lines = Math.min(operand.count('THE LINE COUNT') ?? 1, MOST_BLANK_LINES)
      const keep = operand.optional(() => operand.count('THE LINE COUNT')) ?? 0
      unit.line.control = { kind: 'space', lines, keep }
    },
  }),
  pseudoOperation({
    name: 'EJECT',
    help: 'Start a new page',
    label: 'optional',
    run({ unit }) {
      unit.line.control = { kind: 'eject' }
    },
  }),
  pseudoOperation({
    name: 'LIST',
    syntax: 'LIST option,-option,...',
    help: 'Turn list options on or off; $ is all of them, and * goes back to the ones before',
    parameters: Object.entries(LIST_OPTIONS).map(([name, what]) => ({
      name,
      help: `List ${what}`,
    })),
    label: 'optional',
    run({ unit: { listOptions }, operand }) {
      const written = operand.names()
      if (written[0] === '*') return listOptions.restore()
      const options = new Set(listOptions.current)
      for (const option of written) {
        const name = option.replace(/^-/, '')
        if (name !== '$' && !(name in LIST_OPTIONS)) {
          throw new StatementError('A', `THERE IS NO LIST OPTION ${name}`, name)
        }
        for (const letter of name === '$' ? Object.keys(LIST_OPTIONS) : [name]) {
          if (option === name) options.add(letter)
          else options.delete(letter)
        }
      }
      listOptions.set(options)
    },
  }),
  pseudoOperation({
    name: 'NOREF',
    syntax: 'NOREF symbol,...',
    help: 'Leave symbols out of the cross-reference',
    label: 'optional',
    run({ unit, operand }) {
      for (const name of operand.names()) unit.unlisted.add(name)
    },
  }),
  pseudoOperation({
    name: 'XREF',
    syntax: 'XREF form',
    help: 'Accepted with A, B or P; the cross-reference always gives source lines',
    label: 'optional',
    run({ operand }) {
      operand.choice(['', 'A', 'B', 'P'])
    },
  }),
  pseudoOperation({
    name: 'CTEXT',
    syntax: 'CTEXT title',
    help: 'Start a common deck, which is listed only with the X option',
    label: 'optional',
    run({ unit }) {
      // This one line stands for the deck in the listing, even when XTEXT brought it.
      unit.line.inCommonDeck = unit.commonDeckDepth++ > 0
    },
  }),
  pseudoOperation({
    name: 'ENDX',
    help: 'End a common deck',
    label: 'optional',
    run({ unit }) {
      unit.commonDeckDepth = Math.max(0, unit.commonDeckDepth - 1)
    },
  }),
]
