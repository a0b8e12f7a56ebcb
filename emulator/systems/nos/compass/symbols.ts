import { StatementError } from './problems'
import { Setting } from './setting'
import { isAbsolute, subtract, type Value } from './value'

export const REGISTER = /^([ABX])(?:([0-7])|\.(.+))$/

const LONGEST_SYMBOL = 8

/** Starts the names that LOCAL invents. The cross-reference leaves them out. */
export const INVENTED_PREFIX = "'?"

export interface SymbolReference {
  name: string
  /** Empty for `//NAME`. Undefined tries the qualifier in force, and then the global symbols. */
  qualifier?: string
}

/** Label, Definition, Entry, eXternal, iF, Store, or a plain use. */
export type UseKind = 'L' | 'D' | 'E' | 'X' | 'F' | 'S' | ''

export interface AssemblySymbol {
  name: string
  qualifier: string
  value: Value
  /** Defined by SET, MAX, MIN or MICCNT. */
  redefinable: boolean
  fromSystemText: boolean
  /** A common deck defined it, and nothing outside one has used it. */
  inCommonDeck: boolean
  uses: { line: number; kind: UseKind }[]
}

export function checkSymbolName(name: string, flag: 'A' | 'L'): void {
  const refuse = (why: string): never => {
    throw new StatementError(flag, `${name} ${why}`, name)
  }
  if (name === '') throw new StatementError(flag, 'A SYMBOL IS MISSING')
  if (name.length > LONGEST_SYMBOL) refuse(`HAS MORE THAN ${LONGEST_SYMBOL} CHARACTERS`)
  if (/^[\d$=:]|[-+*/,&]/.test(name)) refuse('IS NOT A VALID SYMBOL')
  if (REGISTER.test(name)) refuse('IS A REGISTER, NOT A SYMBOL')
}

export class SymbolTable {
  readonly qualifier = new Setting('')
  private readonly symbols = new Map<string, AssemblySymbol>()

  all(): AssemblySymbol[] {
    return [...this.symbols.values()]
  }

  find(
    { name, qualifier }: SymbolReference,
    inForce: string = this.qualifier.current,
  ): AssemblySymbol | undefined {
    if (qualifier !== undefined) return this.symbols.get(`${qualifier}/${name}`)
    return this.symbols.get(`${inForce}/${name}`) ?? this.symbols.get(`/${name}`)
  }

  /** Defining a symbol again with the same value is allowed, as the same deck may be called twice. */
  define(
    { name, qualifier = this.qualifier.current }: SymbolReference,
    value: Value,
    { redefinable = false, fromSystemText = false } = {},
  ): AssemblySymbol {
    checkSymbolName(name, 'L')
    const known = this.find({ name, qualifier })
    if (!known || known.fromSystemText) {
      const symbol = {
        name,
        qualifier,
        value,
        redefinable,
        fromSystemText,
        inCommonDeck: !fromSystemText,
        uses: [],
      }
      this.symbols.set(`${qualifier}/${name}`, symbol)
      return symbol
    }
    if (known.redefinable && redefinable) known.value = value
    else if (known.redefinable !== redefinable || !isSame(known.value, value)) {
      const first = known.uses.find(({ kind }) => kind === 'L' || kind === 'D' || kind === 'X')
      const where = first ? `, IN LINE ${first.line}` : ''
      throw new StatementError('D', `${name} IS ALREADY DEFINED${where}`, name)
    }
    return known
  }
}

function isSame(left: Value, right: Value): boolean {
  const difference = subtract(left, right)
  return isAbsolute(difference) && difference.offset === 0n
}
