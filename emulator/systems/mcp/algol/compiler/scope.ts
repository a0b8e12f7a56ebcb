import type { ValueType } from '#compiler/operators'
import type { Messages } from '../runtime/strings'
import type { Define } from '../source/expander'
import type { AlgolToken } from '../source/token'
import type { Parser } from './parser'
import type { Heading, Procedure } from './declarations/procedure'
import type { Action, Value } from './value'

/** More than this, and a routine's variables go to its frame, which costs nothing to suspend. */
const MAX_HOST_VARIABLES = 200

/** A place to jump to. */
export interface Target {
  scope: Scope
}

export interface LabelSymbol extends Target {
  isPlaced: boolean
  firstUse?: AlgolToken
}

/** What an identifier has been declared to be. */
export interface Meaning {
  /** Reads whatever follows the identifier in an expression, such as subscripts. */
  use(parser: Parser, at: AlgolToken): Value
  define?: Define
  label?: LabelSymbol
  messages?: Messages
  procedure?: Procedure
  /** A procedure, declared or formal, that can be passed. */
  callable?: Heading & { closure(parser: Parser, at: AlgolToken): Value }
  /** For MONITOR: a simple variable calls this after each assignment. */
  watch?(watcher: (parser: Parser, variable: Value) => Action): void
}

/** A procedure, or the outer block, as the owner of variables. */
export class Activation {
  readonly slots = { float: 0, ref: 0 }
  /** Where jumps from other routines, and faults, can land. */
  readonly landings: Target[] = []
  variableCount = 0

  constructor(
    readonly routine: string,
    readonly parent?: Activation,
  ) {}

  landingOf(target: Target): number {
    const index = this.landings.indexOf(target)
    return index >= 0 ? index : this.landings.push(target) - 1
  }
}

export class Variable {
  /** Its place in the owner's frame. Without one, it is a local of the owner's routine. */
  slot: number | undefined

  constructor(
    readonly owner: Activation,
    readonly type: ValueType,
  ) {
    if (++owner.variableCount > MAX_HOST_VARIABLES) this.share()
  }

  /** Makes it reachable from other routines. */
  share(): number {
    return (this.slot ??= this.owner.slots[this.type === 'float' ? 'float' : 'ref']++)
  }
}

/** A block, or the parameters of a procedure. */
export class Scope {
  readonly meanings = new Map<string, Meaning>()
  /** It has arrays, files or ON statements, so leaving it takes work. */
  hasResources = false

  constructor(
    readonly activation: Activation,
    readonly parent?: Scope,
  ) {}

  find(name: string): Meaning | undefined {
    return this.meanings.get(name) ?? this.parent?.find(name)
  }

  /** How many blocks with resources its activation is in, inside this one. */
  get depth(): number {
    const outer = this.parent?.activation === this.activation ? this.parent.depth : 0
    return outer + Number(this.hasResources)
  }
}
