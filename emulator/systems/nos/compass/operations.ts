import type { Table } from '#kernel/table'
import { INSTRUCTIONS } from './instructionSet'
import type { Macro } from './macro'
import type { PseudoOperation } from './pseudo/pseudoOperation'
import type { SystemText } from './systemText'

export interface MachineForm {
  kind: 'machine'
  /** As in INSTRUCTIONS, such as `51ijK`. */
  code: string
  /** The letter of the code that each operand fills. */
  roles: string[]
}

export interface MacroOperation {
  kind: 'macro'
  macro: Macro
  fromSystemText: boolean
}

/** What an operation field can name. */
export type NamedOperation = MacroOperation | { kind: 'pseudo'; entry: PseudoOperation }

/** What the syntax of an instruction can stand for. */
export type SyntaxOperation = MacroOperation | MachineForm

const MACHINE_FORMS = new Map<string, MachineForm>(
  INSTRUCTIONS.entries.flatMap(({ name, forms }) =>
    Object.entries(forms).map(([operand, code]): [string, MachineForm] => [
      name.slice(0, 2) + operand.replace(/[ijk]/g, '').replace(/\+?[Kn]/, 'Q'),
      { kind: 'machine', code, roles: (name.slice(2) + operand).match(/[ijknK]/g) ?? [] },
    ]),
  ),
)

/** A unit's own definitions, over those of its system texts, over the assembler's. */
export class Operations {
  /** Undefined marks one that has been purged. */
  readonly named = new Map<string, NamedOperation | undefined>()
  readonly bySyntax = new Map<string, SyntaxOperation | undefined>()

  constructor(
    private readonly pseudoOperations: Table<PseudoOperation>,
    private readonly texts: readonly SystemText[],
  ) {}

  find(name: string): NamedOperation | undefined {
    if (this.named.has(name)) return this.named.get(name)
    const defined = this.texts.findLast((text) => text.macros.has(name))?.macros.get(name)
    if (typeof defined === 'object') return { kind: 'macro', macro: defined, fromSystemText: true }
    const entry = this.pseudoOperations.find(defined ?? name)
    return entry && { kind: 'pseudo', entry }
  }

  findSyntax(syntax: string): SyntaxOperation | undefined {
    if (this.bySyntax.has(syntax)) return this.bySyntax.get(syntax)
    const defined = this.texts.findLast((text) => text.opdefs.has(syntax))?.opdefs.get(syntax)
    if (typeof defined === 'object') return { kind: 'macro', macro: defined, fromSystemText: true }
    return MACHINE_FORMS.get(defined ?? syntax)
  }

  /** The pseudo-operation that an operation field means, through any synonym. */
  pseudoName(operation: string): string | undefined {
    const found = this.find(operation)
    return found?.kind === 'pseudo' ? found.entry.name : undefined
  }

  /** Whether any instruction or opdef starts with these two characters. */
  hasMnemonic(mnemonic: string): boolean {
    const tables = [MACHINE_FORMS, this.bySyntax, ...this.texts.map(({ opdefs }) => opdefs)]
    return tables.some((table) => [...table.keys()].some((syntax) => syntax.startsWith(mnemonic)))
  }
}

export function syntaxOfForm(form: MachineForm): string {
  return [...MACHINE_FORMS].find(([, candidate]) => candidate === form)?.[0] ?? ''
}
