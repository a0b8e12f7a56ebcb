import { BITS_PER_BYTE, WORD_BYTES, type TaskMemory } from '../memory/taskMemory'
import type { Argument } from '../object/calling'
import { status, StatusError } from '../status'

const MESSAGE_BYTES = 80

interface Given {
  /** For a standalone key, the key itself. */
  argument: Argument
  /** Its place in the argument list, from 1. */
  position: number
}

/** Storage that a program has not filled with blanks may end in zeros. */
export function trimmed(text: string): string {
  let end = text.length
  while (end > 0 && (text[end - 1] === ' ' || text[end - 1] === '\0')) end--
  return text.slice(0, end)
}

export function illegalParameter(position: number, key: string): StatusError {
  return new StatusError('F', position, `ILLEGAL PARAMETER ${key}`)
}

/** The arguments of one SIL call, by key. Setters do nothing for a key that was not given. */
export class Keys {
  readonly given = new Map<string, Given>()
  /** What the call reports if it goes on to its end. */
  warning: StatusError | undefined
  /** Where STATUS=, ERRMSG= and ERRLEN= are arrays: the element that takes the outcome. */
  statusElement = 0

  has(key: string): boolean {
    return this.given.has(key)
  }

  /** The first of these keys that was given. */
  which<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.given.has(key))
  }

  argument(key: string): Argument | undefined {
    return this.given.get(key)?.argument
  }

  required(key: string): Argument {
    const argument = this.argument(key)
    if (!argument) throw status(250, key)
    return argument
  }

  integer(key: string): number | undefined {
    return this.argument(key)?.integer
  }

  /** A name or mnemonic: in upper case, without its filling. `length` overrides the argument's. */
  text(key: string, length?: number): string | undefined {
    const text = this.argument(key)?.text(length)
    return text === undefined ? undefined : trimmed(text).toUpperCase()
  }

  /** The names in an array that has one to a word. A lone name may be shorter than its word. */
  names(key: string, count: number): string[] {
    const argument = this.required(key)
    if (count === 1) return [this.text(key, Math.min(argument.length, WORD_BYTES)) ?? '']
    const all = argument.text(count * WORD_BYTES).toUpperCase()
    return Array.from({ length: count }, (_, at) =>
      trimmed(all.slice(at * WORD_BYTES, (at + 1) * WORD_BYTES)),
    )
  }

  /** One of some mnemonics. Any other is an illegal parameter. */
  choice<Word extends string>(key: string, words: readonly Word[]): Word | undefined {
    const text = this.text(key)
    const word = words.find((each) => each === text)
    if (text !== undefined && word === undefined) throw this.illegal(key)
    return word
  }

  bitAddress(key: string): number | undefined {
    const argument = this.argument(key)
    return argument && argument.address * BITS_PER_BYTE
  }

  setInteger(key: string, value: number): void {
    const argument = this.argument(key)
    if (argument) argument.integer = value
  }

  /** Blank-filled to the argument's length. Numeric storage is taken to have `wordsLong` words. */
  setText(key: string, text: string, wordsLong: number = 1): void {
    const argument = this.argument(key)
    argument?.setText(text, argument.declaredLength || wordsLong * WORD_BYTES)
  }

  /** Sets STATUS=, ERRMSG= and ERRLEN=. Every call does so as it returns. */
  returnStatus(memory: TaskMemory, code: number = 0, message: string = ''): void {
    const setElement = (key: string, value: number): void => {
      const array = this.argument(key)
      if (array) memory.setInteger(array.address + this.statusElement * WORD_BYTES, value)
    }
    setElement('STATUS=', code)
    setElement('ERRLEN=', Math.min(message.length, MESSAGE_BYTES))
    const area = this.argument('ERRMSG=')
    if (!area) return
    const length = area.declaredLength || MESSAGE_BYTES
    memory.setText(area.address + this.statusElement * length, length, message)
  }

  /** Reports a condition that does not stop the call. Of several, the last counts. */
  warn(warning: StatusError): void {
    this.warning = warning
  }

  /** The error to throw for a value that the call cannot take. Its code is the value's position. */
  illegal(key: string): StatusError {
    return illegalParameter(this.given.get(key)?.position ?? 1, key)
  }
}
