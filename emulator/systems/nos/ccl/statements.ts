import type { Command } from '../commands/command'
import { headOf } from '../commands/parse'
import { unlessAborted } from '../job/stepAbort'
import { cclError, Scanner, type Expression } from './expression'
import { checkNames, REGISTER_NAMES } from './scope'

/** A CCL command may hold periods and brackets, so its end is not where another command's is. */
export interface CclStatement {
  /** The index after its terminator. */
  end: number
  label?: string
  /** Set when what follows the terminator is a command, and no comment. */
  command?: string
}

export interface Conditional extends CclStatement {
  condition: Expression
}

/** A scanner that stands at a command's first parameter. */
function scannerFor(text: string): Scanner {
  const scanner = new Scanner(text, headOf(text).end)
  if (!scanner.accept(',')) scanner.accept('(')
  return scanner
}

function labelAndEnd(scanner: Scanner): Required<Pick<CclStatement, 'label' | 'end'>> {
  const label = scanner.word('A LABEL')
  scanner.expectTerminator()
  return { label, end: scanner.position }
}

/** `ENDIF,label.` and its like. */
export function readLabelled({ text }: Pick<Command, 'text'>): CclStatement & { label: string } {
  return labelAndEnd(scannerFor(text))
}

/** `IF,expression,label.` or `IF,expression.command` */
export function readIf({ text }: Pick<Command, 'text'>): Conditional {
  const scanner = scannerFor(text)
  const condition = checkNames(scanner.expression())
  if (scanner.accept(',')) return { condition, ...labelAndEnd(scanner) }
  scanner.expectTerminator()
  if (scanner.rest === '') throw cclError('IF NEEDS A LABEL, OR A COMMAND AFTER ITS PERIOD')
  return { condition, end: scanner.position, command: scanner.rest }
}

export function readWhile({ text }: Pick<Command, 'text'>): Conditional & { label: string } {
  const scanner = scannerFor(text)
  const condition = checkNames(scanner.expression())
  scanner.expect(',')
  return { condition, ...labelAndEnd(scanner) }
}

export interface Assignment {
  register: (typeof REGISTER_NAMES)[number]
  value: Expression
}

export function readSet({ text }: Command): CclStatement & { assignments: Assignment[] } {
  const scanner = scannerFor(text)
  const assignments: Assignment[] = []
  do {
    const name = scanner.word('A REGISTER')
    const register = REGISTER_NAMES.find((each) => each === name)
    if (!register) throw cclError(`${name} IS NOT ONE OF ${REGISTER_NAMES.join(' ')}`)
    scanner.expect('=')
    assignments.push({ register, value: checkNames(scanner.expression()) })
  } while (scanner.accept(','))
  scanner.expectTerminator()
  return { assignments, end: scanner.position }
}

export function readDisplay({ text }: Command): CclStatement & { values: Expression[] } {
  const scanner = scannerFor(text)
  const values: Expression[] = []
  do values.push(checkNames(scanner.expression()))
  while (scanner.accept(','))
  scanner.expectTerminator()
  return { values, end: scanner.position }
}

export function readRevert({ text }: Command): CclStatement & { aborts: boolean } {
  const scanner = scannerFor(text)
  const option = /[A-Z]/.test(scanner.next) ? scanner.word('AN OPTION') : ''
  if (!['', 'ABORT', 'NOLIST', 'EX'].includes(option)) {
    throw cclError(`${option} IS NOT ONE OF ABORT NOLIST EX`)
  }
  scanner.expectTerminator()
  if (option === 'EX' && scanner.rest === '') throw cclError('REVERT,EX. NEEDS A COMMAND AFTER IT')
  const command = option === 'EX' ? scanner.rest : undefined
  return { aborts: option === 'ABORT', command, end: scanner.position }
}

/** It checks no names, because in the editor a procedure's keywords have not been replaced. */
function labelOf(verb: string, text: string): string {
  const scanner = scannerFor(text)
  if (verb === 'WHILE') {
    scanner.expression()
    scanner.expect(',')
  }
  return labelAndEnd(scanner).label
}

/** A test for a line that is one of these commands, with this label. */
export function labelled(verbs: readonly string[], label: string): (text: string) => boolean {
  return (text) => {
    const { verb } = headOf(text)
    if (!verbs.includes(verb) || !text.includes(label)) return false
    return unlessAborted(() => labelOf(verb, text)) === label
  }
}
