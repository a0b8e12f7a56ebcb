import { advance } from '../code/access'
import { minus, ONE } from '../code/fold'
import { fail } from '../code/values'
import { elementPlace } from '../code/variables'
import { INQUIRIES } from '../io/inquiries'
import { parseFormula, parseReference } from '../syntax/formulas'
import type { Scanner } from '../syntax/scanner'
import { IoStatement, parseControlList, type ControlList } from './controlList'
import { form, type Action, type StatementForm } from './form'

const STATUS_KEYS = ['UNIT', 'ERR', 'IOSTAT']

function fileStatement(
  name: string,
  list: ControlList,
  passOthers?: (io: IoStatement) => void,
): Action {
  return {
    compile(unit) {
      const io = new IoStatement(unit, name, list)
      io.passInteger('UNIT')
      passOthers?.(io)
      io.start('fileStatement')
      io.finish()
    },
  }
}

function parseWithUnit(scanner: Scanner, keys: readonly string[]): ControlList {
  const list = parseControlList(scanner, [...STATUS_KEYS, ...keys])
  return list.has('UNIT') ? list : scanner.fail('the statement names no unit', 0)
}

function positioning(name: string, help: string): StatementForm {
  return form({
    name,
    syntax: `${name} unit | ${name} (unit[, ERR=label][, IOSTAT=variable])`,
    help,
    parse(scanner) {
      const hasList = scanner.outline() === '()'
      return fileStatement(
        name,
        hasList ? parseWithUnit(scanner, []) : new Map([['UNIT', parseFormula(scanner)]]),
      )
    },
  })
}

const OPEN_TEXTS = ['FILE', 'STATUS', 'ACCESS', 'FORM', 'BLANK']

const open = form({
  name: 'OPEN',
  syntax:
    'OPEN (unit[, FILE=][, STATUS=][, ACCESS=][, FORM=][, RECL=][, BLANK=][, ERR=][, IOSTAT=])',
  help: 'Connect a unit to a file',
  parse: (scanner) =>
    fileStatement('OPEN', parseWithUnit(scanner, [...OPEN_TEXTS, 'RECL']), (io) => {
      for (const key of OPEN_TEXTS) io.passText(key)
      io.passInteger('RECL')
    }),
})

const close = form({
  name: 'CLOSE',
  syntax: "CLOSE (unit[, STATUS='KEEP' or 'DELETE'][, ERR=][, IOSTAT=])",
  help: 'Disconnect a unit from its file',
  parse: (scanner) =>
    fileStatement('CLOSE', parseWithUnit(scanner, ['STATUS']), (io) => io.passText('STATUS')),
})

const inquire = form({
  name: 'INQUIRE',
  syntax: `INQUIRE (unit or FILE=name, ${Object.keys(INQUIRIES).join('=, ')}=)`,
  help: 'Ask about a unit or a file',
  parse(scanner) {
    const list = parseControlList(scanner, [...STATUS_KEYS, 'FILE', ...Object.keys(INQUIRIES)])
    if (list.has('UNIT') === list.has('FILE'))
      scanner.fail('INQUIRE takes either a unit or FILE=', 0)
    return fileStatement('INQUIRE', list, (io) => {
      io.passText('FILE')
      for (const [key, { type }] of Object.entries(INQUIRIES)) io.passVariable(key, type)
    })
  },
})

function buffering(name: string, help: string): StatementForm {
  return form({
    name,
    syntax: `${name} (unit, mode) (first, last)`,
    help,
    parse(scanner) {
      const [number] = scanner.parenthesised(() => scanner.list(() => parseFormula(scanner)))
      const ends = scanner.parenthesised(() => scanner.list(() => parseReference(scanner)))
      if (ends.length !== 2) fail(ends[0], 'expected the first and last variables of the area')
      return {
        compile(unit) {
          const io = new IoStatement(unit, name, new Map([['UNIT', number]]))
          const [first, last] = ends.map((end) => elementPlace(unit, end))
          unit.data.expose(last)
          io.passInteger('UNIT')
          io.pass('AREA', { ...first, extent: minus(advance(last, ONE).address, first.address) })
          io.start('fileStatement')
        },
      }
    },
  })
}

export const FILE_STATEMENTS: StatementForm[] = [
  open,
  close,
  inquire,
  positioning('REWIND', 'Go back to the start of a file'),
  positioning('BACKSPACE', 'Go back one record'),
  positioning('END FILE', 'Write an end of file'),
  buffering('BUFFER IN', 'Read one record into an area; UNIT and LENGTH then say how it went'),
  buffering('BUFFER OUT', 'Write an area as one record'),
]
