import { LONGEST_NAME } from '../../binary/names'
import { checkLinkageName, type Overlay } from '../linkage'
import type { Operand } from '../operand'
import { StatementError } from '../problems'
import type { Unit } from '../unit'
import { absolute } from '../value'
import { freeText, pseudoOperation, type PseudoOperation } from './pseudoOperation'
import { assembleRemote } from './repetition'

export function beginOverlay(unit: Unit, name: string): Overlay {
  const overlay = { name, line: unit.line, entries: [], groups: [], comment: '' }
  unit.linkage.overlays.push(overlay)
  return overlay
}

/** Places the literals and USE blocks so far after the code so far. */
function closeBlocks({ linkage, storage }: Unit): void {
  linkage.defineDefaults(storage.group, storage.isAbsolute)
  linkage.overlay.groups.push(storage.group)
  linkage.overlay.end = storage.closeGroup()
}

export function endUnit(unit: Unit): void {
  unit.ended = true
  unit.input.abandonExpansions()
  closeBlocks(unit)
}

function requireAbsolute(unit: Unit, what: string): void {
  if (unit.storage.isAbsolute) return
  throw new StatementError('O', `${what} IS ONLY FOR AN ABSOLUTE PROGRAM`)
}

function readOverlay(unit: Unit, name: string, operand: Operand, hasSubfields: boolean): void {
  const overlay = beginOverlay(unit, name.slice(0, LONGEST_NAME))
  if (name === '') throw new StatementError('A', 'THE PROGRAM HAS NO NAME')
  if (name.length > LONGEST_NAME) unit.report(8, `THE NAME IS CUT TO ${overlay.name}`, name)
  if (!hasSubfields) return
  overlay.origin = operand.deferred()
  overlay.start = operand.optional(() => operand.deferred())
  overlay.primary = operand.optional(() => operand.deferred())
  overlay.secondary = operand.optional(() => operand.deferred())
}

function entryPoints(name: string, help: string): PseudoOperation {
  return pseudoOperation({
    name,
    syntax: `${name} symbol,...`,
    help,
    run({ unit, operand }) {
      for (const entry of operand.names()) {
        checkLinkageName(entry)
        const qualifier = unit.symbols.qualifier.current
        unit.linkage.overlay.entries.push({ name: entry, qualifier, line: unit.line })
      }
    },
  })
}

export const UNIT_OPERATIONS = [
  pseudoOperation({
    name: 'IDENT',
    syntax: 'IDENT name,origin,entry,l1,l2',
    help: 'Start a program unit or, in an absolute program, another overlay',
    parameters: [
      { name: 'origin', help: 'The first address of an absolute binary' },
      { name: 'entry', help: 'Where an absolute binary starts to run' },
      { name: 'l1,l2', help: 'The overlay level: 0,0 for the first and 1,0 for the others' },
    ],
    label: 'optional',
    run({ unit, operand }) {
      const name = operand.subfield()
      if (unit.linkage.overlays.length > 0) {
        requireAbsolute(unit, 'A SECOND IDENT BEFORE END')
        closeBlocks(unit)
        if (name === '') return
      }
      readOverlay(unit, name, operand, operand.accept(','))
    },
  }),
  pseudoOperation({
    name: 'END',
    syntax: 'symbol END entry',
    help: 'End the unit, naming where it starts to run; a label gets the address after its last word',
    label: 'optional',
    run({ unit, label, operand, statement }) {
      if (unit.remote.has('')) return assembleRemote(unit, '', [statement])
      const name = operand.subfield()
      const { linkage, symbols } = unit
      if (name) linkage.transfer = { name, qualifier: symbols.qualifier.current, line: unit.line }
      endUnit(unit)
      unit.line.location = linkage.overlay.end
      if (label) unit.define(label, linkage.overlay.end ?? absolute(0), 'L')
    },
  }),
  pseudoOperation({
    name: 'ABS',
    help: 'Make the program absolute: it is placed by ORG, and includes its own common decks',
    run({ unit: { storage } }) {
      const { length, cell } = storage.group.program
      if (length > 0 || cell)
        throw new StatementError('O', 'ABS MUST COME BEFORE ALL CODE AND DATA')
      if (!storage.isAbsolute) storage.makeAbsolute()
    },
  }),
  entryPoints('ENTRY', 'Let other programs and the loader use these symbols'),
  entryPoints('ENTRYC', 'As ENTRY, for symbols in a common block'),
  pseudoOperation({
    name: 'EXT',
    syntax: 'EXT symbol,...',
    help: 'Declare symbols that are entry points of other programs',
    run({ unit, operand }) {
      if (unit.storage.isAbsolute)
        throw new StatementError('O', 'AN ABSOLUTE PROGRAM CANNOT HAVE EXTERNALS')
      for (const name of operand.names()) unit.refer(unit.linkage.declareExternal(name, false), 'X')
    },
  }),
  pseudoOperation({
    name: 'SST',
    syntax: 'SST symbol,...',
    help: 'Define the symbols of the system texts, except those named',
    label: 'optional',
    run({ unit, operand }) {
      const left = operand.names()
      const offered = unit.environment.texts.flatMap(({ symbols }) => [...symbols])
      unit.storage.budget.spend('statements', offered.length)
      for (const [name, value] of offered) {
        const known = unit.symbols.find({ name, qualifier: '' })
        if (left.includes(name) || (known && !known.fromSystemText)) continue
        unit.symbols.define({ name, qualifier: '' }, absolute(value), { fromSystemText: true })
      }
    },
  }),
  pseudoOperation({
    name: 'STEXT',
    syntax: 'name STEXT',
    help: 'Make a system text of the macros, micros and absolute symbols, in place of a program',
    label: 'optional',
    run({ unit, label }) {
      unit.linkage.systemTextName = label || unit.name
    },
  }),
  pseudoOperation({
    name: 'SEG',
    help: 'Place the literals and USE blocks so far here, and go on in the same overlay',
    label: 'optional',
    run({ unit }) {
      requireAbsolute(unit, 'SEG')
      closeBlocks(unit)
    },
  }),
  pseudoOperation({
    name: 'SEGMENT',
    syntax: 'name SEGMENT origin,entry,l1,l2',
    help: 'Start another overlay of an absolute program',
    label: 'required',
    run({ unit, label, operand }) {
      requireAbsolute(unit, 'SEGMENT')
      closeBlocks(unit)
      readOverlay(unit, label, operand, true)
    },
  }),
  pseudoOperation({
    name: 'COMMENT',
    syntax: 'COMMENT text',
    help: "Put text in the binary's prefix table, where CATALOG shows it",
    label: 'optional',
    run({ unit: { linkage }, statement }) {
      linkage.overlay.comment = `${linkage.overlay.comment} ${freeText(statement)}`
        .trim()
        .slice(0, 70)
    },
  }),
  pseudoOperation({
    name: 'LDSET',
    syntax: 'LDSET option,...',
    help: 'Give the loader options, such as LIB=name, whenever it loads this program',
    run({ unit, operand }) {
      if (unit.storage.isAbsolute)
        throw new StatementError('O', 'AN ABSOLUTE PROGRAM CANNOT HAVE LDSET')
      unit.linkage.loaderOptions.push(...operand.names())
    },
  }),
  pseudoOperation({
    name: 'LCC',
    syntax: 'LCC directive',
    help: 'Write a loader directive as a record before the binary',
    run({ unit, statement }) {
      const [directive] = statement.operand.split(' ')
      if (directive === '') throw new StatementError('A', 'LCC NEEDS A DIRECTIVE')
      unit.linkage.directives.push(directive)
    },
  }),
  pseudoOperation({
    name: 'MACHINE',
    syntax: 'MACHINE type,features',
    help: 'Say which processor the program is for: 6, 7 or 8; one instruction set serves them all',
    run({ operand }) {
      const [type = '6'] = operand.names()
      if (!/^([678]|ANY)/.test(type))
        throw new StatementError('A', `THERE IS NO MACHINE ${type}`, type)
    },
  }),
  pseudoOperation({
    name: 'NOLABEL',
    syntax: 'NOLABEL I',
    help: 'Leave the prefix table out of an absolute binary and, without I, the header too',
    run({ unit, operand }) {
      requireAbsolute(unit, 'NOLABEL')
      unit.linkage.omitted = operand.choice(['', 'I']) === 'I' ? 'prefix' : 'prefix and header'
    },
  }),
  pseudoOperation({
    name: 'PERIPH',
    aliases: ['PPU'],
    help: 'Not supported: this machine runs no peripheral processor programs',
    run({ unit, statement }) {
      // What follows is in another instruction set, and would only give an error on every line.
      let next = unit.input.next()
      while (next && next.operation !== 'END') next = unit.input.next()
      endUnit(unit)
      const { operation } = statement
      throw new StatementError(
        'O',
        `${operation} - PERIPHERAL PROCESSOR PROGRAMS ARE NOT SUPPORTED`,
      )
    },
  }),
]
