// The functions of WFL expressions.
import { SourceError } from '#compiler/diagnostics'
import { Table } from '#kernel/table'
import { timeOfDay, zeroFilled } from '#media/text/fields'
import type { Span } from '#protocol/deck'
import type { ReferenceEntry } from '#protocol/reference'
import { calendarDate, dateInWords } from '../calendar'
import { julianNumber } from '../io/dates'
import type { Value } from '../tasks/attributeRow'
import { Fault } from '../tasks/endings'
import type { Expression, ValueType } from './code'
import type { Parser } from './parser'
import { derived, literal, MAX_STRING_LENGTH } from './values'

/** Reads one argument. */
type Operand = (type: ValueType) => Expression

interface WflFunction extends ReferenceEntry {
  /** Starts after the opening parenthesis. */
  compile(parser: Parser, operand: Operand, at: Span): Expression
}

const FEWEST_DIGITS = -1
const ALPHA = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'

function pure<Operands extends Value[]>(
  types: ValueType[],
  result: ValueType,
  operation: (...values: Operands) => Value,
): WflFunction['compile'] {
  return (parser, operand, at) => {
    const operands = types.map((type, index) => {
      if (index > 0) parser.expect(',')
      return operand(type)
    })
    return derived(result, at, operands, operation)
  }
}

function digitsIn(name: string, base: number, digits: RegExp): WflFunction['compile'] {
  return pure(['STRING'], 'INTEGER', (text: string) => {
    if (!digits.test(text.trim())) throw new Fault(`BAD PARAMETER FOR ${name} FUNCTION: "${text}"`)
    return parseInt(text, base)
  })
}

function within(name: string, text: string, count: number): number {
  if (count < 0 || count > text.length)
    throw new Fault(`BAD PARAMETER FOR ${name} FUNCTION: ${count}`)
  return count
}

function digitsOf(number: number, width: number): string {
  if (width === FEWEST_DIGITS) return String(number)
  if (width < 0 || width > MAX_STRING_LENGTH)
    throw new Fault(`BAD PARAMETER FOR STRING FUNCTION: ${width}`)
  return width === 0 ? '' : zeroFilled(Math.abs(number), width).slice(-width)
}

/** HEAD and TAIL, which cut a string where the characters of a set end. */
function cutAtSet(part: (text: string, at: number) => string): WflFunction['compile'] {
  return (parser, operand, at) => {
    const whole = operand('STRING')
    parser.expect(',')
    const isInSet = !parser.accept('NOT')
    const set = parser.accept('ALPHA') ? literal('STRING', at, ALPHA) : operand('STRING')
    return derived('STRING', at, [whole, set], (text: string, characters: string) => {
      let length = 0
      while (length < text.length && characters.includes(text[length]) === isInSet) length++
      return part(text, length)
    })
  }
}

function timeAndDate(form: string, time: number): string {
  const [month, day, year] = calendarDate(time).split('/')
  const [weekday, monthAndDay] = dateInWords(time).split(', ')
  const fields: Record<string, string> = {
    DISPLAY: `${timeOfDay(time)} ${dateInWords(time)}`,
    MONTH: monthAndDay.split(' ')[0],
    DAYNUMBER: String(new Date(time).getDay()),
    DAY: weekday,
    HHMMSS: timeOfDay(time).replaceAll(':', ''),
    YYYY: year,
    YY: year.slice(2),
    MM: month,
    DDD: zeroFilled(julianNumber(time) % 1000, 3),
    DD: day,
  }
  return form.replace(new RegExp(Object.keys(fields).join('|'), 'g'), (field) => fields[field])
}

const TIME_FORMS = [
  ...['HHMMSS', 'YYDDD', 'YYMMDD', 'MMDDYY', 'DDMMYY', 'YYYYDDD', 'YYYYMMDD', 'MMDDYYYY'],
  ...['DDMMYYYY', 'YYYYMMDDHHMMSS', 'DISPLAY', 'MONTH', 'DAY', 'DAYNUMBER'],
]

const ROWS: Omit<WflFunction, 'origin'>[] = [
  {
    name: 'STRING',
    syntax: 'STRING(number, width or *)',
    help: 'The digits of an integer: zero-filled to a width, or with * as few as it needs',
    compile(parser, operand, at) {
      const number = operand('INTEGER')
      parser.expect(',')
      const width = parser.accept('*') ? literal('INTEGER', at, FEWEST_DIGITS) : operand('INTEGER')
      return derived('STRING', at, [number, width], digitsOf)
    },
  },
  {
    name: 'DECIMAL',
    syntax: 'DECIMAL(string)',
    help: 'The integer that decimal digits stand for',
    compile: digitsIn('DECIMAL', 10, /^[+-]?\d+$/),
  },
  {
    name: 'HEX',
    syntax: 'HEX(string)',
    help: 'The integer that hexadecimal digits stand for',
    compile: digitsIn('HEX', 16, /^[\dA-F]+$/i),
  },
  {
    name: 'OCTAL',
    syntax: 'OCTAL(string)',
    help: 'The integer that octal digits stand for',
    compile: digitsIn('OCTAL', 8, /^[0-7]+$/),
  },
  {
    name: 'INTEGER',
    syntax: 'INTEGER(real)',
    help: 'A number without its fraction',
    compile: pure(['REAL'], 'INTEGER', (value) => value),
  },
  {
    name: 'LENGTH',
    syntax: 'LENGTH(string)',
    help: 'The number of characters in a string',
    compile: pure(['STRING'], 'INTEGER', (text: string) => text.length),
  },
  {
    name: 'TAKE',
    syntax: 'TAKE(string, count)',
    help: 'The first characters of a string',
    compile: pure(['STRING', 'INTEGER'], 'STRING', (text: string, count: number) =>
      text.slice(0, within('TAKE', text, count)),
    ),
  },
  {
    name: 'DROP',
    syntax: 'DROP(string, count)',
    help: 'A string without its first characters',
    compile: pure(['STRING', 'INTEGER'], 'STRING', (text: string, count: number) =>
      text.slice(within('DROP', text, count)),
    ),
  },
  {
    name: 'HEAD',
    syntax: 'HEAD(string, [NOT] ALPHA or "characters")',
    help: 'The leading characters of a string that are in a set',
    compile: cutAtSet((text, at) => text.slice(0, at)),
  },
  {
    name: 'TAIL',
    syntax: 'TAIL(string, [NOT] ALPHA or "characters")',
    help: 'What is left of a string after its HEAD',
    compile: cutAtSet((text, at) => text.slice(at)),
  },
  {
    name: 'UPPERCASE',
    syntax: 'UPPERCASE(string)',
    help: 'A string in capitals',
    compile: pure(['STRING'], 'STRING', (text: string) => text.toUpperCase()),
  },
  {
    name: 'LOWERCASE',
    syntax: 'LOWERCASE(string)',
    help: 'A string in small letters',
    compile: pure(['STRING'], 'STRING', (text: string) => text.toLowerCase()),
  },
  {
    name: 'ACCEPT',
    syntax: 'ACCEPT(string)',
    help: "Show a question and give the operator's AX reply",
    compile(_, operand, at) {
      const prompt = operand('STRING')
      return {
        type: 'STRING',
        at,
        evaluate: async (frame) => frame.task.accept(String(await prompt.evaluate(frame))),
      }
    },
  },
  {
    name: 'TIMEDATE',
    syntax: `TIMEDATE(${TIME_FORMS.join(' | ')})`,
    help: 'The time or the date as a string',
    compile(parser, _, at) {
      const form = parser.accept(...TIME_FORMS)
      if (!form)
        throw new SourceError(parser.peek(), 'expected a form such as HHMMSS, YYDDD or MMDDYY')
      return { type: 'STRING', at, evaluate: ({ task }) => timeAndDate(form.text, task.site.now) }
    },
  },
]

export const functions = new Table<WflFunction>(
  'wfl-functions',
  'WFL functions',
  ROWS.map((row) => ({ ...row, origin: 'reconstructed' })),
)
