import { matchAt } from '#compiler/textCursor'
import type { Repetition } from './input'
import { StatementError } from './problems'
import { rewrite, type Fields, type Statement } from './statement'

export interface Macro {
  name: string
  /** How a call gives its arguments: in order, as `name=value`, or as an instruction's operands. */
  style: 'MACRO' | 'MACROE' | 'OPDEF'
  /** The parameter that takes the call's label. Without one the label marks the first word. */
  labelParameter?: string
  parameters: readonly string[]
  locals: readonly string[]
  body: readonly Fields[]
}

export type Bindings = ReadonlyMap<string, string>

/** A parameter is a run of characters between these separators, even inside a string. */
const WORD = /[^-+*/()$=,."_ ]+/g

export function isParameterName(name: string): boolean {
  return /^[^-+*/()$=,."_ \d][^-+*/()$=,."_ ]*$/.test(name)
}

export function substitute(statement: Statement, bindings: Bindings): Statement {
  return rewrite(
    statement,
    (text) => text && text.replace(WORD, (word) => bindings.get(word) ?? word),
  )
}

/** A delimited literal, such as `=C* DONE, AT LAST.*`, that is a whole argument. */
const LITERAL_ARGUMENT = /=[HLARCZ]([^A-Z0-9 ,]).*?\1(?=[, ]|$)/y

function literalAt(text: string, index: number): string | undefined {
  return matchAt(LITERAL_ARGUMENT, text, index)?.[0]
}

/** Splits at commas, up to the first blank. Parentheses and literals protect both, and are kept. */
export function splitArguments(text: string, blankEnds: boolean = true): string[] {
  const found: string[] = []
  let argument = ''
  let depth = 0
  for (let index = 0; index < text.length;) {
    const piece = (argument === '' && literalAt(text, index)) || text[index]
    index += piece.length
    if (depth === 0 && piece === ' ' && blankEnds) break
    if (depth === 0 && piece === ',') {
      found.push(argument)
      argument = ''
      continue
    }
    if (piece === '(') depth++
    else if (piece === ')' && depth > 0) depth--
    argument += piece
  }
  if (blankEnds && depth > 0 && argument.startsWith('(')) {
    throw new StatementError('A', 'AN ARGUMENT HAS NO CLOSING PARENTHESIS')
  }
  return [...found, argument]
}

/** An argument loses one pair of parentheses. */
export function unwrap(argument: string): string {
  return argument.startsWith('(') && argument.endsWith(')') ? argument.slice(1, -1) : argument
}

/** The items of an argument that is a list, as IRP and ECHO take them. */
export function itemsOf(list: string): string[] {
  return list === '' ? [] : splitArguments(list, false).map(unwrap)
}

/** The value of each of the macro's parameters, in their order. */
export function argumentsOf(macro: Macro, operand: string): string[] {
  const written = splitArguments(operand)
  if (macro.style === 'MACRO') return written.map(unwrap)
  const values: string[] = []
  for (const argument of written.filter((text) => text !== '')) {
    const [keyword, ...value] = argument.split('=')
    const index = macro.parameters.indexOf(keyword)
    if (index < 0)
      throw new StatementError('A', `${macro.name} HAS NO PARAMETER ${keyword}`, keyword)
    values[index] = unwrap(value.join('='))
  }
  return values
}

/** The statements of one call, made as they are needed. */
export function* expand(
  body: readonly Fields[],
  bindings: Bindings,
  line: number,
  repetition: Repetition,
): Generator<Statement> {
  for (let index = 0; index < body.length; index++) {
    const fields = body[index]
    const parameter = fields.operation === 'IRP' ? fields.operand.split(' ')[0] : ''
    const list = bindings.get(parameter)
    if (list === undefined) {
      yield substitute({ ...fields, line }, bindings)
      continue
    }
    const closing = body.findIndex(({ operation }, at) => at > index && operation === 'IRP')
    const range = body.slice(index + 1, closing < 0 ? body.length : closing)
    index += range.length + 1
    Object.assign(repetition, { active: true, stopped: false })
    for (const item of itemsOf(list)) {
      const round = new Map(bindings).set(parameter, item)
      for (const repeated of range) yield substitute({ ...repeated, line }, round)
      if (repetition.stopped) break
    }
    repetition.active = false
  }
}
