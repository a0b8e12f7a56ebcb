import { REGISTER_COUNT } from '../cpu/operands'
import { AssemblyError } from './assemblyError'
import type { Value } from './value'

const NAME = /^[A-Z$][A-Z0-9$]{0,7}$/
const REGISTER_NAME = new RegExp(`^R[0-${REGISTER_COUNT - 1}]$`)
/** EQU statements that each wait for a later one. */
const MAX_CHAIN = 40

interface SymbolEntry {
  name: string
  card: number
  /** A function until an EQU that looks ahead has been worked out. */
  value: Value | (() => Value)
  /** Made by a macro for the user's convenience; it gives way to a name of the user's own. */
  isImplied: boolean
}

export function registerNamed(name: string): number | undefined {
  return REGISTER_NAME.test(name) ? Number(name[1]) : undefined
}

export function isDefinable(name: string): boolean {
  return NAME.test(name) && registerNamed(name) === undefined
}

export function checkName(name: string): void {
  if (NAME.test(name)) return
  throw new AssemblyError('badName', name, 'a name is 1 to 8 letters, digits or $, no digit first')
}

export class SymbolTable {
  readonly references = new Map<string, Set<number>>()
  private readonly symbols = new Map<string, SymbolEntry>()
  private readonly resolving: string[] = []

  get entries(): SymbolEntry[] {
    return [...this.symbols.values()]
  }

  define(symbol: SymbolEntry): void {
    const { name } = symbol
    checkName(name)
    if (registerNamed(name) !== undefined) {
      throw new AssemblyError('duplicateSymbol', name, 'it is a register')
    }
    const old = this.symbols.get(name)
    if (old && symbol.isImplied) return
    if (old && !old.isImplied) {
      throw new AssemblyError('duplicateSymbol', name, `card ${old.card} defines it`)
    }
    this.symbols.set(name, symbol)
  }

  noteReference(name: string, card: number): void {
    this.references.set(name, (this.references.get(name) ?? new Set<number>()).add(card))
  }

  valueOf(name: string): Value {
    const register = registerNamed(name)
    if (register !== undefined) return { number: register }
    const symbol = this.symbols.get(name)
    if (!symbol) throw new AssemblyError('undefinedSymbol', name)
    if (typeof symbol.value !== 'function') return symbol.value
    if (this.resolving.includes(name) || this.resolving.length > MAX_CHAIN) {
      throw new AssemblyError(
        'undefinedSymbol',
        name,
        'its EQU leads round in a circle, or too far',
      )
    }
    this.resolving.push(name)
    try {
      return (symbol.value = symbol.value())
    } finally {
      this.resolving.pop()
    }
  }

  /** Undefined if it cannot be worked out, or not yet. */
  tryValueOf(name: string): Value | undefined {
    try {
      return this.valueOf(name)
    } catch (error) {
      if (error instanceof AssemblyError) return undefined
      throw error
    }
  }
}
