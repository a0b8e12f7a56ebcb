// How a message is taken from a program's memory, and how one is put there.
import { WORD_BYTES, type TaskMemory } from '../../memory/taskMemory'
import { status } from '../../status'
import type { Keys } from '../keys'
import type { SilKey } from '../silCall'

export const LONGEST_MESSAGE = 2000
const USUAL_BUFFER_BYTES = 80
const LONGEST_BUFFER = 4096
const MAX_DELIMITERS = 200
const DELIMITERS = /[. ,/=+\-()\p{Cc}]/u

export const MARKS = { EOR: '\x1f', EOG: '\x1d', EOF: '\x1c' }

export const SENDING_KEYS: readonly SilKey[] = [
  { name: 'MSG=', required: true, help: 'The message' },
  { name: 'LEN=', help: 'Its length in bytes; without this, its first character delimits it' },
]

export const MARK_KEYS: readonly SilKey[] = [
  { name: 'EOR', help: 'Add a record mark' },
  { name: 'EOG', help: 'Add a group delimiter' },
  { name: 'EOF', help: 'Add a file delimiter' },
]

export const RECEIVING_KEYS: readonly SilKey[] = [
  { name: 'MSG=', required: true, help: 'Returns the message' },
  { name: 'LEN=', help: 'The length of that area in bytes, up to 4096; 80 if left out' },
  { name: 'MSGLEN=', help: 'Returns the number of characters, or of items' },
  { name: 'DB=', help: "Returns the sender's descriptor block number" },
  { name: 'STD', help: 'Split it at . , / = + - ( ) and blanks, into one word for each item' },
  { name: 'SYD', help: "The same, at the site's delimiters, which are the standard ones" },
  { name: 'NULLFILL', help: 'Fill each item with zeros and not blanks' },
  { name: 'RJUSTIFY', help: 'Put each item at the right of its word' },
]

/** It may be one byte longer than the longest, to show that it was cut. */
export function wholeMessage(keys: Keys, memory: TaskMemory): string {
  const argument = keys.required('MSG=')
  const length = keys.integer('LEN=')
  if (length !== undefined) {
    if (length <= 0) throw status(320)
    return argument.text(Math.min(length, LONGEST_MESSAGE + 1))
  }
  const ahead = argument.text(Math.min(LONGEST_MESSAGE + 2, memory.size - argument.address))
  const end = ahead.indexOf(ahead[0], 1)
  const text = ahead.slice(1, end < 0 ? argument.declaredLength || undefined : end)
  if (text === '') throw status(320)
  return text
}

export function messageOf(keys: Keys, memory: TaskMemory): string {
  const key = keys.which('EOR', 'EOG', 'EOF')
  const mark = key ? MARKS[key] : ''
  return wholeMessage(keys, memory).slice(0, LONGEST_MESSAGE - mark.length) + mark
}

/** A message as a dayfile or a terminal shows it. */
export function linesOf(message: string): string[] {
  const marked = [MARKS.EOG, MARKS.EOF, '\r\n'].reduce(
    (text, end) => text.replaceAll(end, MARKS.EOR),
    message,
  )
  return (marked.endsWith(MARKS.EOR) ? marked.slice(0, -1) : marked).split(MARKS.EOR)
}

/** Refuses what is wrong with a receiving call, before it waits or takes anything. */
export function checkReceiving(keys: Keys): void {
  const length = keys.integer('LEN=') ?? USUAL_BUFFER_BYTES
  if (length <= 0 || length > LONGEST_BUFFER) throw status(340)
  if (keys.which('NULLFILL', 'RJUSTIFY') && !keys.which('STD', 'SYD')) throw status(339)
}

function itemsOf(keys: Keys, text: string): string[] {
  const parts = text.trimEnd().split(DELIMITERS)
  if (parts.length - 1 > MAX_DELIMITERS) throw status(342)
  const filling = keys.has('NULLFILL') ? '\0' : ' '
  return parts
    .filter((part) => part !== '')
    .map((part) => part.slice(0, WORD_BYTES))
    .map((item) => item[keys.has('RJUSTIFY') ? 'padStart' : 'padEnd'](WORD_BYTES, filling))
}

/** `level` is the sender's, which serves as its descriptor block number too. */
export function deliver(keys: Keys, text: string, level: number, filling: string = '\0'): void {
  const area = keys.required('MSG=')
  const room = keys.integer('LEN=') ?? USUAL_BUFFER_BYTES
  if (keys.which('STD', 'SYD')) {
    const items = itemsOf(keys, text).slice(0, Math.floor(room / WORD_BYTES))
    area.setText(items.join(''), items.length * WORD_BYTES)
    keys.setInteger('MSGLEN=', items.length)
  } else {
    const kept = text.slice(0, room)
    // Filling alone never runs past the end of a CHARACTER variable.
    const filled = kept.padEnd(Math.min(room, area.declaredLength || room), filling)
    area.setText(filled, filled.length)
    keys.setInteger('MSGLEN=', kept.length)
  }
  keys.setInteger('DB=', level)
  keys.setInteger('LEVEL=', level)
}
