// Q9SPRINT's formats, which are those of C's sprintf with a few more selectors.
import { z } from 'zod'
import { hexadecimal } from '#media/text/fields'
import { WORD_BYTES } from '../memory/taskMemory'
import type { Argument } from '../object/calling'
import { RunTimeError } from '../object/errors'
import type { SilTask, TaskPart } from '../sil/silTask'

const LONGEST_STRING = 65_535
const LONGEST_RESULT = 1024 * 1024
const USUAL_PRECISION = 6
/** The most that the host will give. */
const MAX_PRECISION = 100
const LARGEST_PLAIN = 1e21
export const NEW_LINE = '\x1f'

const DIRECTIVE = /(-?)(0?)(\*|\d*)(?:\.(\*|\d*))?(=[^]|[^]?)/y

export const ESCAPE_CHARACTER: TaskPart<{ character: string }> = {
  name: 'escape character',
  create: () => ({ character: '%' }),
  save: ({ character }) => character,
  restore: (saved) => ({ character: z.string().length(1).parse(saved) }),
}

/** Right-justified in a word, as `1RX` has it, or else the first of a CHARACTER value. */
export function characterOf(argument: Argument): string {
  const text = argument.text()
  return argument.declaredLength === 0 || text[0] === '\0' ? text.slice(-1) : text[0]
}

/** Up to a delimiter, or to the end of a CHARACTER value. */
function stringOf(argument: Argument, task: SilTask, delimiter: string, start: number = 0): string {
  const rest = Math.min(LONGEST_STRING + start, task.memory.size - argument.address)
  const text = argument.text(argument.declaredLength > 0 ? argument.declaredLength : rest)
  const end = text.indexOf(delimiter, start)
  return text.slice(start, end < 0 ? undefined : end)
}

function fixed(value: number, places: number): string {
  if (Math.abs(value) < LARGEST_PLAIN) return value.toFixed(places)
  return `${BigInt(value)}${(0).toFixed(places).slice(1)}`
}

function scientific(value: number, places: number): string {
  return value
    .toExponential(places)
    .replace(/e(.)(\d+)/, (_, sign: string, digits: string) => `E${sign}${digits.padStart(2, '0')}`)
}

/** F unless E is shorter, with no needless zeros. */
function general(value: number, precision: number): string {
  const digits = Math.max(precision, 1)
  const exponent = Number(scientific(value, digits - 1).split('E')[1])
  const isPlain = exponent >= -4 && exponent < digits
  const text = isPlain
    ? fixed(value, Math.min(digits - 1 - exponent, MAX_PRECISION))
    : scientific(value, digits - 1)
  return text.includes('.') ? text.replace(/\.?0*(E.*)?$/, '$1') : text
}

function floating(format: (value: number, precision: number) => string): Conversion {
  return ({ real }, precision = USUAL_PRECISION) =>
    Number.isFinite(real) ? format(real, Math.min(precision, MAX_PRECISION)) : 'I'
}

type Conversion = (argument: Argument, precision: number | undefined) => string

const NUMERIC = new Map<string, Conversion>([
  ['D', ({ integer }) => String(integer)],
  ['O', ({ word }) => word.toString(8)],
  ['X', ({ word }) => hexadecimal(word)],
  ['F', floating(fixed)],
  ['E', floating(scientific)],
  ['G', floating(general)],
])

function textOf(selector: string, next: () => Argument, task: SilTask): string {
  switch (selector[0]?.toUpperCase()) {
    case 'C':
      return characterOf(next())
    case 'S':
      return stringOf(next(), task, '\0')
    case '=':
      return stringOf(next(), task, selector[1] ?? ' ')
    case '/': {
      const argument = next()
      return stringOf(argument, task, argument.text(1), 1)
    }
    case 'N':
      return NEW_LINE
    default:
      return selector
  }
}

export function sprint(format: Argument, values: readonly Argument[], task: SilTask): string {
  const source = stringOf(format, task, '\0')
  const escape = task.part(ESCAPE_CHARACTER).character
  const unused = [...values]
  const next = (): Argument => {
    const value = unused.shift()
    if (!value) throw new RunTimeError(`TOO FEW VALUES FOR THE FORMAT ${source.trimEnd()}`)
    return value
  }
  const sizeOf = (text: string | undefined): number | undefined => {
    const size = text === '*' ? next().integer : text ? Number(text) : -1
    return size < 0 ? undefined : Math.min(size, LONGEST_STRING)
  }
  let result = ''
  let at = 0
  for (let found; (found = source.indexOf(escape, at)) >= 0; at = DIRECTIVE.lastIndex) {
    DIRECTIVE.lastIndex = found + 1
    const [, left, zero, widthText, precisionText, selector = ''] = DIRECTIVE.exec(source) ?? []
    result += source.slice(at, found)
    if (selector === '$' || result.length > LONGEST_RESULT) return result
    const [width = 0, precision] = [sizeOf(widthText), sizeOf(precisionText)]
    const numeric = NUMERIC.get(selector.toUpperCase())
    const text = numeric?.(next(), precision) ?? textOf(selector, next, task).slice(0, precision)
    const sign = text.startsWith('-') ? '-' : ''
    if (left) result += text.padEnd(width)
    else if (zero && numeric)
      result += sign + text.slice(sign.length).padStart(width - sign.length, '0')
    else result += text.padStart(width)
  }
  return result + source.slice(at)
}

/** A CHARACTER variable is filled with blanks, and anything else to the end of a word. */
export function storeText(area: Argument, text: string): number {
  const room = area.declaredLength || Math.ceil(text.length / WORD_BYTES) * WORD_BYTES
  area.setText(text, room)
  return Math.min(text.length, room)
}
