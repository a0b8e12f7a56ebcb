import type { Unit } from '../code/unit'
import { fail, integerConstant } from '../code/values'
import { elementPlace } from '../code/variables'
import { parseFormula, parseListItem, parseReference } from '../syntax/formulas'
import type { Scanner } from '../syntax/scanner'
import { type Formula, type ListItem } from '../syntax/tree'
import { formulaOf, parseControlList, parseSpecifier, variableOf } from './controlList'
import type { ControlList } from './controlList'
import { form, type Action, type StatementForm } from './form'
import { Transfer, type Direction } from './transferList'

/** ENCODE and DECODE go on through memory, with no last record. */
const UNLIMITED_RECORDS = 2 ** 31
/** Any other pair in parentheses is part of the list, as FORTRAN 66 allowed. */
const COMPLEX_CONSTANT = /^[-+]?[\d.][^,]*,[-+]?[\d.][^,]*$/

function parseItems(scanner: Scanner, direction: Direction): ListItem[] {
  if (scanner.atEnd) return []
  const parseItem = (): Formula =>
    direction === 'READ' ? parseReference(scanner) : parseFormula(scanner)
  const parseSome = (): ListItem[] => {
    const inside = scanner.at('(') ? scanner.outline(scanner.position + 1) : '='
    const hasSeveral = inside.includes(',') && !COMPLEX_CONSTANT.test(inside)
    const isPlainList = !inside.includes('=') && (direction === 'READ' || hasSeveral)
    if (!isPlainList) return [parseListItem(scanner, parseItem)]
    return scanner.parenthesised(() => scanner.list(parseSome).flat())
  }
  return scanner.list(parseSome).flat()
}

function transfer(
  direction: Direction,
  list: ControlList,
  items: ListItem[],
  passFile: (transfer: Transfer, unit: Unit) => void,
): Action {
  return {
    compile(unit) {
      const statement = new Transfer(unit, direction, list)
      const { io } = statement
      passFile(statement, unit)
      io.passInteger('REC')
      statement.passFormat(list.get('FMT'))
      const record = list.get('REC')
      const { style, keys } = io.request
      if (record && (style === 'list' || style === 'namelist' || keys.includes('INTERNAL'))) {
        fail(record, 'REC= goes only with formatted or unformatted transfers on a unit')
      }
      const file = list.get('UNIT')
      if (file && style === 'unformatted' && !keys.includes('UNIT'))
        fail(file, 'this unit needs a format')
      if (file && style === 'namelist' && items.length > 0)
        fail(file, 'a namelist group takes no list')
      io.start('startTransfer')
      statement.items(items)
      io.call('endTransfer')
      io.finish()
    },
  }
}

function parseLongForm(scanner: Scanner, direction: Direction): Action {
  const keys = ['UNIT', 'FMT', 'REC', 'ERR', 'IOSTAT', ...(direction === 'READ' ? ['END'] : [])]
  const list = parseControlList(scanner, keys)
  const file = list.get('UNIT') ?? scanner.fail('the statement names no unit', 0)
  scanner.accept(',')
  return transfer(direction, list, parseItems(scanner, direction), (statement) =>
    statement.passUnit(file),
  )
}

function parseShortForm(scanner: Scanner, direction: Direction): Action {
  const list: ControlList = new Map([['FMT', parseSpecifier(scanner, 'FMT')]])
  if (!scanner.atEnd) scanner.expect(',')
  return transfer(direction, list, parseItems(scanner, direction), () => {})
}

function parseCoding(scanner: Scanner, direction: Direction): Action {
  const [length, format, area] = scanner.parenthesised(() =>
    ['RECL', 'FMT', 'INTERNAL'].map((key, at) => {
      if (at > 0) scanner.expect(',')
      return parseSpecifier(scanner, key)
    }),
  )
  const list: ControlList = new Map([
    ['FMT', format],
    ['RECL', formulaOf(length)],
  ])
  return transfer(direction, list, parseItems(scanner, direction), ({ io }, unit) => {
    io.pass('INTERNAL', elementPlace(unit, variableOf(area)))
    io.passInteger('RECL')
    io.passNumber('RECORDS', integerConstant(UNLIMITED_RECORDS))
  })
}

export const TRANSFERS: StatementForm[] = [
  form({
    name: 'READ',
    syntax:
      'READ (unit[, format][, REC=n][, END=label][, ERR=label][, IOSTAT=variable]) list | READ format, list',
    help: 'Read records from a unit or from a CHARACTER variable',
    parse: (scanner) => (scanner.at('(') ? parseLongForm : parseShortForm)(scanner, 'READ'),
  }),
  form({
    name: 'WRITE',
    syntax: 'WRITE (unit[, format][, REC=n][, ERR=label][, IOSTAT=variable]) list',
    help: 'Write records to a unit or to a CHARACTER variable',
    parse: (scanner) => parseLongForm(scanner, 'WRITE'),
  }),
  form({
    name: 'PRINT',
    syntax: 'PRINT format, list',
    help: 'Write records to OUTPUT',
    parse: (scanner) => parseShortForm(scanner, 'WRITE'),
  }),
  form({
    name: 'ENCODE',
    syntax: 'ENCODE (length, format, variable) list',
    help: 'Write formatted text into memory',
    parse: (scanner) => parseCoding(scanner, 'WRITE'),
  }),
  form({
    name: 'DECODE',
    syntax: 'DECODE (length, format, variable) list',
    help: 'Read formatted text from memory',
    parse: (scanner) => parseCoding(scanner, 'READ'),
  }),
]
