import { ParameterError, type Item } from './items'
import type { Parameter } from './statement'

export interface Range {
  min?: number
  max?: number
  /** For addresses and the like: hexadecimal even without `#`. */
  hexadecimal?: boolean
}

export interface FileValue {
  name: string
  /** In blocks, from `lfn/len`. */
  length?: number
}

/** A name, or a drop file's, which starts with its level. */
const FILE_NAME = /^[A-Z0-9]{1,8}$/

/** Decimal, or hexadecimal after `#`. */
export function numberOf(text: string, hexadecimal: boolean = false): number | undefined {
  const isHexadecimal = hexadecimal || text.startsWith('#')
  if (!(isHexadecimal ? /^#?[0-9A-F]+$/ : /^\d+$/).test(text)) return undefined
  const value = parseInt(text.replace('#', ''), isHexadecimal ? 16 : 10)
  return Number.isSafeInteger(value) ? value : undefined
}

/** A statement's parameters, by their full names. Each reader refuses a value of the wrong form. */
export class Parameters {
  constructor(
    private readonly declared: readonly Parameter[],
    private readonly given: ReadonlyMap<string, Item[][]>,
  ) {}

  get isEmpty(): boolean {
    return this.given.size === 0
  }

  has(name: string): boolean {
    return this.groups(name).length > 0
  }

  /** One list for each time that a keyword was given. */
  groups(name: string): Item[][] {
    if (!this.declared.some((each) => each.name === name)) throw new Error(`No parameter ${name}`)
    return this.given.get(name) ?? []
  }

  items(name: string): Item[] {
    return this.groups(name).flat()
  }

  /** Each value with any slashes left in it. */
  list(name: string): string[] {
    return this.items(name).map(({ text, attributes }) => [text, ...attributes].join('/'))
  }

  text(name: string): string | undefined {
    return this.list(name).at(0)
  }

  /** Whether it was given as `KEY=0`. */
  isOff(name: string): boolean {
    return this.text(name) === '0'
  }

  number(name: string, range: Range = {}): number | undefined {
    const { min = 0, max = Number.MAX_SAFE_INTEGER, hexadecimal } = range
    const text = this.text(name)
    if (text === undefined) return undefined
    const value = numberOf(text, hexadecimal)
    if (value === undefined || value < min || value > max) throw this.invalid(name)
    return value
  }

  /** One of the words, or a unique prefix of one. */
  choice<Word extends string>(name: string, words: readonly Word[]): Word | undefined {
    const text = this.text(name)
    if (text === undefined) return undefined
    const longer = words.filter((word) => text !== '' && word.startsWith(text))
    const word =
      words.find((each) => each === text) ?? (longer.length === 1 ? longer[0] : undefined)
    if (word === undefined) throw this.invalid(name)
    return word
  }

  /** A flag, or a keyword that takes Y, YES, 1, N, NO or 0. */
  flag(name: string): boolean | undefined {
    const word = this.choice(name, ['YES', '1', 'NO', '0'])
    return word && (word === 'YES' || word === '1')
  }

  /** `lfn` or `lfn/len`. Undefined when omitted or turned off. */
  file(name: string): FileValue | undefined {
    return this.isOff(name) ? undefined : this.files(name).at(0)
  }

  files(name: string): FileValue[] {
    return this.items(name).map((item) => {
      const lengths = item.attributes.map((attribute) => numberOf(attribute))
      if (!FILE_NAME.test(item.text) || lengths.length > 1 || lengths.includes(undefined)) {
        throw this.invalid(name, item)
      }
      return { name: item.text, length: lengths.at(0) }
    })
  }

  /** The error to throw for a value that the utility cannot take. */
  invalid(name: string, item: Item | undefined = this.items(name).at(0)): ParameterError {
    const key = name === name.toUpperCase() ? `${name}=` : ''
    const value = item ? [item.text, ...item.attributes].join('/') : ''
    return new ParameterError(`INVALID PARAMETER ${key}${value}`, item?.start ?? 0, item?.end ?? 0)
  }
}
