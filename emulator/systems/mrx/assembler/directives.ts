import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { LINKAGE_AREA, WORD_BYTES } from '../cpu/storage'
import { type Assembly, contentOf } from './assembly'
import { AssemblyError } from './assemblyError'
import { OperandScanner } from './operandScanner'
import { splitOperands } from './operandText'
import { checkName, registerNamed } from './symbols'
import { type Base, checkRange, type Expression, type Value } from './value'

export interface Fields {
  name: string
  operands: string
}

interface Directive extends ReferenceEntry {
  /** The rest of the card is comment. */
  hasNoOperands?: true
  assemble(assembly: Assembly, fields: Fields): void
}

const SIZE = { least: 0, most: LINKAGE_AREA }
const LENGTH = { least: 1, most: LINKAGE_AREA }
const MAX_SPACE = 60
/** Of sections, and of external symbols. */
const MAX_LINKAGE_NAMES = 1000
const PRINT_OPTIONS = ['ON', 'OFF', 'GEN', 'NOGEN']

function listOf(operands: string): string[] {
  if (operands === '') throw new AssemblyError('badOperand', '', 'there is none')
  return splitOperands(operands)
}

/** BDD and WDD. `unit` is the bytes in each unit of length. */
function defineData(assembly: Assembly, { name, operands }: Fields, unit: number): void {
  assembly.align(unit)
  listOf(operands).forEach((text, index) => {
    const scanner = new OperandScanner(text, assembly)
    const value = scanner.constant() ?? scanner.expression()
    const [stated, repeats] = scanner.parenthesised()
    scanner.expectEnd()
    const natural = 'evaluate' in value ? 1 : Math.ceil(value.length / unit)
    const units = stated ? assembly.numberNow(stated, LENGTH) : checkRange(natural, LENGTH, text)
    const length = units * unit
    if (index === 0) assembly.place(name, length)
    assembly.emit(
      length,
      () => ('evaluate' in value ? contentOf(value, length) : { bytes: value.bytes(length) }),
      repeats ? assembly.numberNow(repeats, SIZE) : 1,
    )
  })
}

function reserve(assembly: Assembly, { name, operands }: Fields, unit: number): void {
  const length = unit * assembly.numberNow(assembly.expression(operands), SIZE)
  assembly.align(unit)
  assembly.place(name, length)
  assembly.reserve(length)
}

function equate(assembly: Assembly, { name, operands }: Fields): void {
  const { line, symbols } = assembly
  const { evaluate } = assembly.expression(operands)
  if (name === '') throw new AssemblyError('badName', '', 'EQU needs one')
  // Programs from other assemblers define the registers themselves.
  if (String(registerNamed(name)) === operands) return
  assembly.define(name, evaluate)
  // Working it out now keeps a long run of EQU statements from piling up.
  symbols.tryValueOf(name)
  line.checks.push(() => (line.location = symbols.valueOf(name)))
}

function setOrigin(assembly: Assembly, { name, operands }: Fields): void {
  const { section } = assembly
  if (operands === '') {
    assembly.moveTo(section.size)
  } else {
    const { text, evaluate } = assembly.expression(operands)
    const displacement = (): Value => {
      const { number, base = section } = evaluate()
      if (base !== section) throw new AssemblyError('badOperand', text, 'it is in another section')
      return { number }
    }
    assembly.moveTo(assembly.numberNow({ text, evaluate: displacement }, SIZE))
  }
  assembly.place(name)
}

function addLinkageName<Item extends Base>(list: Item[], item: Item): Item {
  checkName(item.name)
  if (list.push(item) <= MAX_LINKAGE_NAMES) return item
  throw new AssemblyError('limit', item.name, `a module may have ${MAX_LINKAGE_NAMES} of these`)
}

function startSection(assembly: Assembly, { name }: Fields): void {
  const known = assembly.sections.find((section) => section.name === name)
  assembly.section =
    known ?? addLinkageName(assembly.sections, { name, origin: undefined, counter: 0, size: 0 })
  assembly.place(known ? '' : name)
}

function addressInModule(assembly: Assembly, { text, evaluate }: Expression): Value {
  const value = evaluate()
  const section = assembly.sections.find((each) => each === value.base)
  if (section && value.number >= 0 && value.number <= section.size) return value
  throw new AssemblyError('badOperand', text, 'it is not an address in this module')
}

function declareEntries(assembly: Assembly, { operands }: Fields): void {
  for (const name of listOf(operands)) {
    checkName(name)
    const symbol = assembly.expression(name)
    assembly.line.checks.push(() => assembly.entries.set(name, addressInModule(assembly, symbol)))
  }
}

function declareExternals(assembly: Assembly, { operands }: Fields): void {
  for (const name of listOf(operands)) {
    if (assembly.externals.some((external) => external.name === name)) continue
    const base = addLinkageName(assembly.externals, { name, origin: undefined })
    assembly.define(name, { number: 0, base })
  }
}

function end(assembly: Assembly, { name, operands }: Fields): void {
  assembly.hasEnded = true
  assembly.define(name, assembly.location)
  if (operands === '') return
  const entry = assembly.expression(operands)
  assembly.line.checks.push(() => (assembly.entryPoint = addressInModule(assembly, entry)))
}

export function quotedText(operand: string): string {
  const body = /^C?'((?:[^']|'')*)'$/.exec(operand)?.[1]
  if (body === undefined) throw new AssemblyError('badOperand', operand, 'it must be in quotes')
  return body.replaceAll("''", "'")
}

const DIRECTIVES: Omit<Directive, 'origin'>[] = [
  {
    name: 'BDD',
    syntax: 'BDD v[(len[,count])],...',
    help: "Define bytes: C'..', X'..', P'..' or a number, which is one byte unless len says more",
    assemble: (assembly, fields) => defineData(assembly, fields, 1),
  },
  {
    name: 'WDD',
    syntax: 'WDD v[(len[,count])],...',
    help: 'Define aligned words, such as numbers and addresses; len counts words',
    assemble: (assembly, fields) => defineData(assembly, fields, WORD_BYTES),
  },
  {
    name: 'BRS',
    syntax: 'BRS n',
    help: 'Reserve n bytes, which load as zeros',
    assemble: (assembly, fields) => reserve(assembly, fields, 1),
  },
  {
    name: 'WRS',
    syntax: 'WRS n',
    help: 'Reserve n aligned words, which load as zeros',
    assemble: (assembly, fields) => reserve(assembly, fields, WORD_BYTES),
  },
  {
    name: 'EQU',
    syntax: 'name EQU value',
    help: 'Give a name a value; SYM+k has the length of the rest of SYM',
    assemble: equate,
  },
  {
    name: 'ORG',
    syntax: 'ORG [place]',
    help: 'Go on at an address or a displacement in the section, or else at its end',
    assemble: setOrigin,
  },
  {
    name: 'ALIGN',
    syntax: 'ALIGN n',
    help: 'Go on at the next multiple of n bytes in the section',
    assemble(assembly, { name, operands }) {
      assembly.align(assembly.numberNow(assembly.expression(operands), LENGTH))
      assembly.place(name)
    },
  },
  {
    name: 'LTORG',
    help: 'Place the literals used so far here',
    hasNoOperands: true,
    assemble(assembly, { name }) {
      assembly.align()
      assembly.place(name)
      assembly.emitPool()
    },
  },
  {
    name: 'END',
    syntax: 'END [entry]',
    help: 'End the source; the program starts at entry, or else at its first byte',
    assemble: end,
  },
  {
    name: 'CSECT',
    syntax: '[name] CSECT',
    help: 'Start or resume a control section; other modules can refer to its name',
    hasNoOperands: true,
    assemble: startSection,
  },
  {
    name: 'ENTRY',
    syntax: 'ENTRY name,...',
    help: 'Let other modules refer to these names',
    assemble: declareEntries,
  },
  {
    name: 'EXTRN',
    syntax: 'EXTRN name,...',
    help: 'Declare names that the linkage editor will find in another module',
    assemble: declareExternals,
  },
  {
    name: 'TITLE',
    syntax: "TITLE 'text'",
    help: 'Start a new page of the listing under this heading',
    assemble({ line }, { operands }) {
      line.control = { kind: 'title', text: quotedText(operands) }
    },
  },
  {
    name: 'EJECT',
    help: 'Start a new page of the listing',
    hasNoOperands: true,
    assemble({ line }) {
      line.control = { kind: 'eject' }
    },
  },
  {
    name: 'SPACE',
    syntax: 'SPACE [n]',
    help: 'Leave n blank lines in the listing',
    assemble(assembly, { operands }) {
      const count = assembly.expression(operands || '1')
      const lines = assembly.numberNow(count, { least: 0, most: MAX_SPACE })
      assembly.line.control = { kind: 'space', lines }
    },
  },
  {
    name: 'PRINT',
    syntax: 'PRINT ON|OFF|GEN|NOGEN',
    help: 'Turn the listing, or that of what macros generate, on or off',
    assemble({ line }, { operands }) {
      const options = listOf(operands)
      const wrong = options.find((option) => !PRINT_OPTIONS.includes(option))
      if (wrong !== undefined) {
        throw new AssemblyError('badOperand', wrong, `it must be ${PRINT_OPTIONS.join(', ')}`)
      }
      line.control = { kind: 'print', options }
    },
  },
]

export const directives = new Table<Directive>(
  'directives',
  'Assembler directives (our reconstruction)',
  DIRECTIVES.map((directive) => ({ ...directive, origin: 'reconstructed' })),
)
