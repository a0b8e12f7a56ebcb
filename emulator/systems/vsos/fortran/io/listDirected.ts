import { matchAt } from '#compiler/textCursor'
import type { Element } from './element'
import { badData, freeText, readInteger, readLogical, readReal, type Modes } from './numberText'
import { ioError } from './errors'
import { MAX_RECORD_LENGTH } from './format'
import type { Records } from './records'
import type { TransferState } from './state'
import type { Steps } from './steps'

/** A printer's line, with its carriage control. */
const LINE_LENGTH = 133
const PRECISIONS: Partial<Record<Element['type'], number>> = {
  REAL: 14,
  'DOUBLE PRECISION': 16,
  'HALF PRECISION': 7,
}
const PLAIN: Modes = { scale: 0, showsPlus: false, blanksAreZeros: false }

/** A quoted string, a complex constant, or anything up to a separator. */
export const CONSTANT = /'(?:[^']|'')*'(?!')|"(?:[^"]|"")*"(?!")|\([^)]*\)|[^ \t,/'"(][^ \t,/]*/
const VALUE = new RegExp(`(?:(\\d+)\\*)?(${CONSTANT.source})?`, 'y')
const BLANKS = /[ \t]*/y

/** `parts` is one element, or the two of a COMPLEX. */
export function valueText(parts: readonly Element[]): string {
  if (parts.length > 1) return `(${parts.map((part) => valueText([part])).join(',')})`
  const [element] = parts
  const precision = PRECISIONS[element.type]
  if (precision) return freeText(element.number, precision)
  if (element.type === 'LOGICAL') return element.number === 0 ? 'F' : 'T'
  return element.type === 'CHARACTER' ? element.text : String(element.number + 0)
}

export function storeValue(text: string, parts: readonly Element[]): void {
  const [element] = parts
  const [quote] = text
  const isQuoted = quote === "'" || quote === '"'
  if (parts.length > 1) {
    const halves = /^\(([^,]+),([^,]+)\)$/.exec(text)?.slice(1)
    if (!halves) throw badData(text, 'A COMPLEX NUMBER')
    parts.forEach((part, at) => storeValue(halves[at].trim(), [part]))
  } else if (element.type === 'CHARACTER') {
    element.text = isQuoted ? text.slice(1, -1).replaceAll(quote + quote, quote) : text
  } else if (element.type === 'LOGICAL') element.number = Number(readLogical(text))
  else if (!/\d/.test(text) || /^[EDS]/i.test(text)) throw badData(text, 'A NUMBER')
  else
    element.number =
      element.type in PRECISIONS ? readReal(text, 0, PLAIN) : readInteger(text, PLAIN)
}

/** Starts a new line if the text would not fit this one. Text longer than a line runs on. */
export function* putWrapped(
  records: Records,
  state: TransferState,
  text: string,
  separator: string,
): Steps {
  const limit = Math.max(2, state.internal?.length ?? LINE_LENGTH)
  if (state.column > 1 && state.column + separator.length + text.length > limit)
    yield* records.finish(state)
  records.put(state, state.column === 0 ? ' ' : separator)
  let rest = text
  while (state.column + rest.length > limit) {
    const room = limit - state.column
    records.put(state, rest.slice(0, room))
    rest = rest.slice(room)
    yield* records.finish(state)
    records.put(state, ' ')
  }
  records.put(state, rest)
}

export function* writeListed(
  records: Records,
  state: TransferState,
  parts: readonly Element[],
): Steps {
  const kind = parts[0].type === 'CHARACTER' ? 'text' : 'value'
  yield* putWrapped(
    records,
    state,
    valueText(parts),
    kind === 'text' && state.last === 'text' ? '' : ' ',
  )
  state.last = kind
}

/** Finds the next value and its count, or a null value, or the slash that ends the input. */
function* scan(records: Records, state: TransferState): Steps {
  for (;;) {
    if (records.isDue) yield* records.pause()
    const record = yield* records.current(state)
    state.column += matchAt(BLANKS, record, state.column)?.[0].length ?? 0
    const next = record.at(state.column)
    if (next === undefined) yield* records.finish(state)
    else if (next === '/') {
      state.last = 'slash'
      return
    } else if (next === ',') {
      const isNull = state.last !== 'value'
      state.column++
      state.last = 'comma'
      if (isNull) return void (state.repeated = { left: 1, value: null })
    } else {
      const [whole, count = '1', value = null] = matchAt(VALUE, record, state.column) ?? ['']
      const isUnclosed = value === null && /['"(]/.test(record.charAt(state.column + whole.length))
      if (!isUnclosed) {
        if (Number(count) === 0) throw badData(whole, 'A REPEAT COUNT')
        state.column += whole.length
        state.last = 'value'
        return void (state.repeated = { left: Math.min(Number(count), 2 ** 31), value })
      }
      if (record.length > MAX_RECORD_LENGTH) throw ioError('bad data', 'A CONSTANT IS NEVER CLOSED')
      state.record = record + (yield* records.read(state))
    }
  }
}

export function* readListed(
  records: Records,
  state: TransferState,
  parts: readonly Element[],
): Steps {
  if (!state.repeated?.left && state.last !== 'slash') yield* scan(records, state)
  const { repeated } = state
  if (!repeated?.left) return
  repeated.left--
  if (repeated.value !== null) storeValue(repeated.value, parts)
}
