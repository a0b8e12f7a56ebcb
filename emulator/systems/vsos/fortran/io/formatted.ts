// Steps through a format as the list calls for its edit descriptors.
import type { Element } from './element'
import { ioError } from './errors'
import { readField, writeField } from './fields'
import {
  FormatError,
  isDataEdit,
  parseFormat,
  type DataEdit,
  type Edit,
  type Format,
} from './format'
import type { Records } from './records'
import type { TransferState } from './state'
import type { Steps } from './steps'

const MAX_CACHED_FORMATS = 1000
const parsed = new Map<string, Format>()

export function formatOf(text: string): Format {
  const known = parsed.get(text)
  if (known) return known
  try {
    const format = parseFormat(text)
    if (parsed.size >= MAX_CACHED_FORMATS) parsed.clear()
    parsed.set(text, format)
    return format
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    throw ioError(
      'bad format',
      `FORMAT ERROR AT CHARACTER ${error.position + 1}: ${error.message.toUpperCase()}`,
    )
  }
}

/** Obeys an edit descriptor that moves no data and starts no record. */
function control(records: Records, state: TransferState, edit: Edit): void {
  switch (edit.code) {
    case 'text':
      if (state.isInput) state.column += edit.text.length
      else records.put(state, edit.text)
      break
    case 'T':
      state.column = edit.count - 1
      break
    case 'TL':
      state.column = Math.max(0, state.column - edit.count)
      break
    case 'TR':
      state.column += edit.count
      break
    case 'P':
      state.scale = edit.count
      break
    case 'S':
    case 'SP':
    case 'SS':
      state.showsPlus = edit.code === 'SP'
      break
    case 'BN':
    case 'BZ':
      state.blanksAreZeros = edit.code === 'BZ'
      break
    case '(':
      state.groups.push(edit.repeat)
      break
    case ')':
      if (--state.groups[state.groups.length - 1] > 0) state.edit = edit.start
      else state.groups.pop()
  }
  state.edit++
}

function use(state: TransferState, repeat: number): void {
  if (++state.uses < repeat) return
  state.uses = 0
  state.edit++
}

/** Goes on to the next data edit descriptor. With no item waiting it stops at a colon or the end too. */
function* advance(
  records: Records,
  state: TransferState,
  hasItem: boolean,
): Steps<DataEdit | undefined> {
  const { edits, reversion } = formatOf(state.format)
  for (;;) {
    if (records.isDue) yield* records.pause()
    const edit = edits.at(state.edit)
    if (edit && isDataEdit(edit)) return edit
    if (!hasItem && (!edit || edit.code === ':')) return undefined
    if (!edit) {
      if (!edits.slice(reversion).some(isDataEdit)) {
        throw ioError('bad format', 'THE FORMAT HAS NO EDIT DESCRIPTOR FOR THE NEXT ITEM')
      }
      yield* records.finish(state)
      state.edit = reversion
    } else if (edit.code === '/') {
      yield* records.finish(state)
      use(state, edit.repeat)
    } else control(records, state, edit)
  }
}

export function* transferFormatted(
  records: Records,
  state: TransferState,
  element: Element,
): Steps {
  const edit = yield* advance(records, state, true)
  if (!edit) return
  if (state.isInput) {
    const record = yield* records.current(state)
    const { width = element.length } = edit
    readField(record.slice(state.column, (state.column += width)), element, edit, state)
  } else records.put(state, writeField(element, edit, state))
  use(state, edit.repeat)
}

export function* endFormatted(records: Records, state: TransferState): Steps {
  yield* advance(records, state, false)
  yield* records.finish(state)
}
