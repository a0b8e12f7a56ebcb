import { DATA_TYPES, type DataType } from '../../memory/dataTypes'
import type { ObjectModule } from '../../object/objectModule'
import { addEntry, type Dummy } from '../code/procedure'
import { fail } from '../code/values'
import type { Name, Scanner } from '../syntax/scanner'
import { giveType, parseLength, parseTypeList, specify, type Length } from './declarators'
import { form, type Action, type StatementForm } from './form'

/** `REAL FUNCTION F(X)` as opposed to the array `REAL FUNCTIONS(10)`, whose name is too long anyway. */
const FUNCTION_AHEAD = /FUNCTION[A-Z]/y

function parseDummies(scanner: Scanner): { dummies: Dummy[]; isVector: boolean } {
  if (!scanner.at('(')) return { dummies: [], isVector: false }
  return scanner.parenthesised(() => {
    const dummy = (): Dummy => (scanner.accept('*') ? '*' : scanner.name('a dummy argument'))
    const dummies = scanner.at(')') ? [] : scanner.list(dummy)
    return { dummies, isVector: scanner.accept(';*') }
  })
}

function parseSubprogram(
  scanner: Scanner,
  kind: ObjectModule['kind'],
  type?: DataType,
  given?: Length,
): Action {
  const name = scanner.name()
  const length = parseLength(scanner) ?? given
  const { dummies, isVector } = parseDummies(scanner)
  if (isVector && kind !== 'FUNCTION') fail(name, 'only a function can have a vector result')
  return {
    heading: { kind, name: name.name },
    declare(unit) {
      addEntry(unit, name, dummies)
      if (isVector) unit.scope.entity(name).isDescriptor = true
      if (type) giveType(unit.scope.entity(name), specify(unit, type, length), name)
    },
  }
}

function parseFile(scanner: Scanner): { file: Name; alias?: Name } {
  const file = scanner.name('a file name')
  // A buffer length or record description says nothing that matters here.
  scanner.match(/\[[^\]]*\]|=\d*(\/\d+)?(?=[,)])/y)
  return { file, alias: scanner.accept('=') ? scanner.name('a file name') : undefined }
}

const program = form({
  name: 'PROGRAM',
  syntax: 'PROGRAM name[(file, TAPEn=file, ...)]',
  help: 'Start the main program, and say which files its units are',
  parse(scanner) {
    const name = scanner.name()
    const files = scanner.atEnd
      ? []
      : scanner.parenthesised(() => scanner.list(() => parseFile(scanner)))
    return {
      heading: { kind: 'PROGRAM', name: name.name },
      declare(unit) {
        for (const { file, alias } of files)
          unit.files.push({ name: file.name, alias: alias?.name ?? null })
      },
    }
  },
})

const subroutine = form({
  name: 'SUBROUTINE',
  syntax: 'SUBROUTINE name[(dummy, ..., *)]',
  help: 'Start a subroutine',
  parse: (scanner) => parseSubprogram(scanner, 'SUBROUTINE'),
})

const functionStatement = form({
  name: 'FUNCTION',
  syntax: '[type] FUNCTION name(dummy, ...[;*])',
  help: 'Start a function; with ;* its result is a vector',
  parse: (scanner) => parseSubprogram(scanner, 'FUNCTION'),
})

const blockData = form({
  name: 'BLOCK DATA',
  syntax: 'BLOCK DATA [name]',
  help: 'Start a program unit that only gives common blocks their first values',
  parse: (scanner) => ({
    heading: { kind: 'BLOCK DATA', name: scanner.atEnd ? 'BLKDATA' : scanner.name().name },
  }),
})

const entry = form({
  name: 'ENTRY',
  syntax: 'ENTRY name[(dummy, ...)]',
  help: 'Give a subprogram another way in',
  parse(scanner) {
    const name = scanner.name()
    const { dummies } = parseDummies(scanner)
    return {
      entry: name.name,
      isAllowedAnywhere: true,
      declare(unit) {
        if (unit.kind !== 'SUBROUTINE' && unit.kind !== 'FUNCTION') {
          fail(name, 'only a subroutine or function can have an ENTRY')
        }
        addEntry(unit, name, dummies)
      },
    }
  },
})

const end = form({
  name: 'END',
  help: 'End a program unit',
  parse: () => ({ endsUnit: true, compile() {} }),
})

const TYPE_HELP: Record<DataType, string> = {
  INTEGER: 'whole numbers of 48 bits',
  REAL: 'floating-point numbers of about 14 digits',
  'DOUBLE PRECISION': 'floating-point numbers of two words',
  'HALF PRECISION': 'floating-point numbers of 32 bits',
  COMPLEX: 'pairs of REAL numbers',
  LOGICAL: 'truth values',
  CHARACTER: 'text of fixed length',
  BIT: 'single bits, as vector comparisons give',
}

const types = DATA_TYPES.map((type) =>
  form({
    name: type,
    syntax:
      type === 'CHARACTER'
        ? 'CHARACTER[*length] name[(bounds)][*length][/values/], ...'
        : `${type} name[(bounds)][/values/], ...`,
    help: `Declare ${TYPE_HELP[type]}`,
    parse(scanner) {
      const length = parseLength(scanner)
      if (!scanner.sees(FUNCTION_AHEAD)) return parseTypeList(scanner, type, length)
      scanner.keyword('FUNCTION')
      return parseSubprogram(scanner, 'FUNCTION', type, length)
    },
  }),
)

export const HEADINGS: StatementForm[] = [
  program,
  subroutine,
  functionStatement,
  blockData,
  entry,
  end,
  ...types,
]
