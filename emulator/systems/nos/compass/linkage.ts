import { LONGEST_NAME } from '../binary/names'
import type { BlockGroup } from './blocks'
import type { BoundExpression } from './evaluate'
import type { DefaultKind } from './expression'
import type { AssembledLine } from './lines'
import { StatementError } from './problems'
import {
  checkSymbolName,
  type AssemblySymbol,
  type SymbolReference,
  type SymbolTable,
} from './symbols'
import { relativeTo, type Value } from './value'

export interface EntryName {
  name: string
  qualifier: string
  line: AssembledLine
}

/** One binary record: a relocatable program, or one overlay of an absolute one. */
export interface Overlay {
  name: string
  /** The IDENT or SEGMENT. */
  line: AssembledLine
  origin?: BoundExpression
  start?: BoundExpression
  primary?: BoundExpression
  secondary?: BoundExpression
  entries: EntryName[]
  groups: BlockGroup[]
  /** The address after its last word, once its blocks are laid out. */
  end?: Value
  comment: string
}

export interface Repeat {
  line: AssembledLine
  source: BoundExpression
  destination?: BoundExpression
  count: number
  size: number
  increment: number
  overlay: Overlay
}

export function checkLinkageName(name: string): void {
  checkSymbolName(name, 'A')
  if (name.length <= LONGEST_NAME) return
  throw new StatementError(
    'A',
    `THE LOADER CANNOT TAKE ${name}, WHICH HAS MORE THAN ${LONGEST_NAME} CHARACTERS`,
    name,
  )
}

/** What a unit tells the loader, besides its words. */
export class Linkage {
  readonly overlays: Overlay[] = []
  readonly repeats: Repeat[] = []
  readonly loaderOptions: string[] = []
  /** LCC lines, each of which becomes a record before the binary. */
  readonly directives: string[] = []
  /** What END named. */
  transfer?: EntryName
  /** What NOLABEL leaves out of an absolute binary. */
  omitted?: 'prefix' | 'prefix and header'
  /** Set by STEXT. */
  systemTextName?: string
  private defaults: { symbol: SymbolReference; inForce: string; kind: DefaultKind }[] = []

  constructor(private readonly symbols: SymbolTable) {}

  /** The one being assembled. */
  get overlay(): Overlay {
    return this.overlays[this.overlays.length - 1]
  }

  declareExternal(name: string, weak: boolean): AssemblySymbol {
    checkLinkageName(name)
    const known = this.symbols.find({ name, qualifier: '' })
    const [base] = known?.value.bases.keys() ?? []
    if (known && base?.kind === 'external') return known
    return this.symbols.define(
      { name, qualifier: '' },
      relativeTo({ kind: 'external', name, weak }),
    )
  }

  noteDefault(symbol: SymbolReference, kind: DefaultKind): void {
    if (kind !== 'S' && !this.symbols.find(symbol)) checkLinkageName(symbol.name)
    this.defaults.push({ symbol, inForce: this.symbols.qualifier.current, kind })
  }

  /** Gives a word to each `=S` symbol that is still undefined, and makes the others external. */
  defineDefaults(group: BlockGroup, isAbsolute: boolean): void {
    // One strong reference makes an external strong, so those go first.
    const ordered = this.defaults.toSorted((a, b) => a.kind.localeCompare(b.kind))
    for (const { symbol, inForce, kind } of ordered) {
      if (this.symbols.find(symbol, inForce)) continue
      if (kind === 'S') {
        const { defaultSymbols } = group
        const address = relativeTo(defaultSymbols, defaultSymbols.append([0n]))
        this.symbols.define({ name: symbol.name, qualifier: symbol.qualifier ?? inForce }, address)
      } else if (!isAbsolute && !this.symbols.find({ name: symbol.name, qualifier: '' })) {
        this.declareExternal(symbol.name, kind === 'Y')
      }
    }
    this.defaults = []
  }
}
