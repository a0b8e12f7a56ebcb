import {
  readExpression,
  registerNamed,
  type Expression,
  type Register,
  type Term,
} from './expression'
import { StatementError } from './problems'
import type { Scanner } from './scanner'

/**
 * An instruction reduced to its shape. `SA1 B2+TABLE` has the syntax `SABQ`: the mnemonic, then each
 * subfield with its registers as letters and the rest of its expression as Q. OPDEF uses the same.
 */
export interface ParsedInstruction {
  mnemonic: string
  syntax: string
  /** The registers and expressions, from left to right, each expression after its registers. */
  operands: (Register | Expression)[]
}

const OPERATION = /^(?:(.)([ABX](?:[0-7]|\.[^,]+))|([^,]{2}))(?:,(.+))?$/

interface OperationField {
  mnemonic: string
  register?: Register
  /** Subfields written in the operation field, as the `B2` of `UX1,B2 X3`. */
  subfields?: string
}

export function parseOperation(operation: string): OperationField | undefined {
  const found = OPERATION.exec(operation)
  if (!found) return undefined
  const [, letter, name, plain, subfields] = found
  const register = plain ? undefined : registerNamed(name)
  return { mnemonic: register ? letter + register.letter : plain, register, subfields }
}

export function parseInstruction(
  { mnemonic, register }: OperationField,
  scanner: Scanner,
  use: 'value' | 'count',
): ParsedInstruction {
  const operands: ParsedInstruction['operands'] = register ? [register] : []
  const shapes = scanner.list(() => {
    const terms = readExpression(scanner, use)
    const rest = terms.filter((term) => registersOf(term).length === 0)
    let shape = ''
    for (const term of terms) {
      registersOf(term).forEach((found, index) => {
        shape += (index === 0 ? term.operator : term.factors[index].operator) + found.letter
        operands.push(found)
      })
    }
    if (rest.length > 0) operands.push(rest)
    return shape.replace(/^\+/, '') + (rest.length > 0 ? 'Q' : '')
  })
  return { mnemonic, syntax: mnemonic + shapes.join(), operands }
}

function registersOf({ factors, text }: Term): Register[] {
  const registers = factors.flatMap(({ element }) => (element.kind === 'register' ? [element] : []))
  if (registers.length === 0 || registers.length === factors.length) return registers
  throw new StatementError('A', 'A REGISTER CANNOT BE MULTIPLIED OR DIVIDED BY A VALUE', text)
}

/** The syntax that OPDEF, CPSYN or PURGDEF names, which may spell `BQ` as `B+Q`. */
export function normalSyntax(written: string, flag: 'A' | 'L'): string {
  const syntax = written.replace(/([ABX])[+-]Q/g, '$1Q')
  if (/^[^,]{2}[-+*/,ABXQ]*$/.test(syntax)) return syntax
  throw new StatementError(flag, `${written} IS NOT THE SYNTAX OF AN INSTRUCTION`, written)
}

export function textOf(expression: Expression): string {
  return expression
    .map(({ operator, text }) => operator + text)
    .join('')
    .replace(/^\+/, '')
}
