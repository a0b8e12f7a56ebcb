import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'

const option = (name: string, help: string, syntax = `$ SET ${name}`): ReferenceEntry => ({
  name,
  syntax,
  help,
  origin: name === 'ASCII' || name === 'WRITEAFTER' ? 'manual' : 'reconstructed',
})

export const compilerOptions = new Table('algol-options', 'ALGOL compiler options', [
  option('SET', 'Turn options on, or give them a value', '$ SET option [= expression] ...'),
  option('RESET', 'Turn options off', '$ RESET option ...'),
  option('POP', 'Give options the value that they had before', '$ POP option ...'),
  option('INCLUDE', 'Compile the cards of another file here', '$ INCLUDE "title." [first - last]'),
  option('LIST', 'Print the source in the listing; it is set at the start'),
  option('LISTOMITTED', 'Print omitted cards too'),
  option('LINEINFO', 'Name the line in run-time messages, which is always done'),
  option('OMIT', 'Pass over the cards that follow'),
  option('MERGE', 'Patch the file TAPE or SOURCE with these cards, by sequence number'),
  option('VOIDT', 'Drop the cards of the patched file until this is reset'),
  option('ASCII', 'Make ASCII the code of strings and files that name none'),
  option('WRITEAFTER', 'Move the paper before a line is printed instead of after'),
])

const DOLLAR_TOKEN = /"[^"]*"?|%.*|[A-Z0-9_]+|\S/gi

export interface Inclusion {
  /** A title in quotes, or the internal name of an equated file. */
  title: string
  first: number
  last: number
}

/** The settings made by `$` cards. Any name that the compiler does not use is a user option. */
export class Options {
  private readonly history = new Map<string, boolean[]>()

  isSet(name: string): boolean {
    return this.history.get(name)?.at(-1) ?? name === 'LIST'
  }

  /** Obeys the text after the `$`. */
  obey(text: string): Inclusion | undefined {
    const words = (text.match(DOLLAR_TOKEN) ?? [])
      .filter((word) => !word.startsWith('%'))
      .map((word) => word.toUpperCase())
    let action = 'SET'
    for (let word = words.shift(); word !== undefined; word = words.shift()) {
      if (word === 'INCLUDE') return this.isSet('OMIT') ? undefined : inclusionOf(words)
      if (word === 'SET' || word === 'RESET' || word === 'POP') action = word
      else if (/^[A-Z]/.test(word)) this.change(word, action, words)
    }
    return undefined
  }

  private change(name: string, action: string, words: string[]): void {
    const value = take(words, '=') ? this.disjunction(words) : action === 'SET'
    const values = this.history.get(name) ?? []
    this.history.set(name, values)
    if (action === 'POP') values.pop()
    else values.push(value)
  }

  private disjunction(words: string[]): boolean {
    let value = this.conjunction(words)
    for (;;) {
      if (take(words, 'OR')) value = this.conjunction(words) || value
      else if (take(words, 'IMP')) value = this.conjunction(words) || !value
      else if (take(words, 'EQV')) value = this.conjunction(words) === value
      else return value
    }
  }

  private conjunction(words: string[]): boolean {
    let value = this.primary(words)
    while (take(words, 'AND')) value = this.primary(words) && value
    return value
  }

  private primary(words: string[]): boolean {
    if (take(words, 'NOT') || take(words, '^')) return !this.primary(words)
    if (!take(words, '(')) return take(words, 'TRUE') || this.isSet(words.shift() ?? '')
    const value = this.disjunction(words)
    take(words, ')')
    return value
  }
}

function take(words: string[], wanted: string): boolean {
  return words[0] === wanted && words.shift() !== undefined
}

function inclusionOf([title = '', ...rest]: string[]): Inclusion {
  const [first = 0, last = Infinity] = rest.filter((word) => /^\d+$/.test(word)).map(Number)
  return { title, first, last }
}
