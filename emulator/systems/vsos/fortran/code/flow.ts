import type { Expression, Label as CodeLabel, Local } from '#compiler/intermediate'
import type { ValueType } from '#compiler/operators'
import type { ParsedStatement } from '../statements/form'
import type { Label } from '../syntax/source'
import type { Vector } from '../vectors/shape'
import type { At } from './conversion'
import type { Unit } from './unit'
import { fail } from './values'

const MAX_OPEN_BLOCKS = 100

export type Block = At &
  (
    | { kind: 'DO'; terminal?: number; close?: () => void }
    | { kind: 'IF'; next?: CodeLabel; end: CodeLabel }
    | { kind: 'WHERE'; mask?: Vector; mark: Local; isInverted: boolean }
  )

/** A program unit's statements, their labels, and the blocks that are open. */
export class Flow {
  statements: readonly ParsedStatement[] = []
  readonly blocks: Block[] = []
  /** The index of each label's statement. */
  readonly definitions = new Map<number, number>()
  /** For each label that is named other than by ASSIGN, the first and last statements that name it. */
  readonly references = new Map<number, { first: number; last: number }>()
  /** The labels of the ASSIGN statements. */
  readonly assigned = new Map<number, Label>()
  /** After a syntax error, blocks that do not match are no news. */
  hasFaults = false
  /** RETURN sets the number of an alternate return, and jumps to the exit. */
  exit?: { label: CodeLabel; alternate: Local }
  private readonly codeLabels = new Map<number, CodeLabel>()
  private readonly shared = new Map<string, Local>()
  private readonly entryLocals = new Set<number>()

  constructor(private readonly unit: Unit) {}

  survey(statements: readonly ParsedStatement[]): void {
    this.statements = statements
    statements.forEach(({ label, references, assignsLabel, isFaulty = false }, index) => {
      this.hasFaults ||= isFaulty
      if (assignsLabel) this.assigned.set(assignsLabel.label, assignsLabel)
      for (const { label: named } of references.filter((one) => one !== assignsLabel)) {
        this.references.set(named, {
          first: this.references.get(named)?.first ?? index,
          last: index,
        })
      }
      if (!label) return
      if (!this.definitions.has(label.label)) this.definitions.set(label.label, index)
      else this.unit.diagnostics.error(label.span, `the label ${label.label} is defined twice`)
    })
  }

  statementAt(label: Label): ParsedStatement {
    const index = this.definitions.get(label.label)
    return index === undefined
      ? fail(label, `no statement has the label ${label.label}`)
      : this.statements[index]
  }

  target(label: Label): CodeLabel {
    const { compile, isFaulty } = this.statementAt(label)
    if (!compile && !isFaulty)
      fail(label, `the statement labelled ${label.label} is not executable`)
    const target = this.codeLabels.get(label.label) ?? this.unit.code.newLabel()
    this.codeLabels.set(label.label, target)
    return target
  }

  /** The ASSIGNed labels that can be gone to: all but those of formats. */
  get assignedStatements(): Label[] {
    return [...this.assigned.values()].filter((one) => this.statementAt(one).compile)
  }

  isTarget({ label }: Label): boolean {
    return this.references.has(label) || this.assigned.has(label)
  }

  format(label: Label): string {
    const { format, isFaulty } = this.statementAt(label)
    if (isFaulty) return '()'
    return format ?? fail(label, `the statement labelled ${label.label} is not a FORMAT`)
  }

  open(block: Block): void {
    if (this.blocks.length >= MAX_OPEN_BLOCKS)
      fail(block, `more than ${MAX_OPEN_BLOCKS} open blocks`)
    this.blocks.push(block)
  }

  /** The block that a statement such as ELSE belongs to. */
  innermost<Kind extends Block['kind']>(
    kind: Kind,
    statement: string,
    at: At,
  ): (Block & { kind: Kind }) | undefined {
    const block = this.blocks.at(-1)
    if (block?.kind === kind) return block as Block & { kind: Kind }
    if (this.hasFaults) return undefined
    const isOpen = block && this.blocks.some((outer) => outer.kind === kind)
    const cause = isOpen
      ? `comes before the end of the ${block.kind} of line ${block.span.line}`
      : `has no ${kind} block to belong to`
    return fail(at, `${statement} ${cause}`)
  }

  /** The same local for the same key, so that a routine of many loops needs few. */
  sharedLocal(type: ValueType, key: string): Local {
    const local = this.shared.get(`${type} ${key}`) ?? this.unit.code.local(type)
    this.shared.set(`${type} ${key}`, local)
    return local
  }

  /** A local that is set on entry and never changed. */
  entryLocal(): Local {
    const local = this.unit.code.local('int')
    this.entryLocals.add(local[1])
    return local
  }

  isSetOnEntry(code: Expression): boolean {
    return code[0] === 'local' && this.entryLocals.has(code[1])
  }
}
