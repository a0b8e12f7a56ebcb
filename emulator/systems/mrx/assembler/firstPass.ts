import type { Work } from '#kernel/work'
import { zeroFilled } from '#media/text/fields'
import { instructionSet } from '../cpu/instructionSet'
import { systemMacros } from '../macros/systemMacros'
import { Assembly } from './assembly'
import { AssemblyError } from './assemblyError'
import { directives, type Fields } from './directives'
import { assembleInstruction } from './machineInstruction'
import { type Expansion, macroLanguage } from './macroLanguage'
import { runsPastLastColumn, type Statement } from './statements'
import { isDefinable } from './symbols'
import { Body, UserMacro } from './userMacro'
import { Variables } from './variables'

/** A full partition holds about 16,000 instructions. */
const MAX_STATEMENTS = 200_000
const MAX_GENERATED_CHARACTERS = 80 * MAX_STATEMENTS
const MAX_MACRO_DEPTH = 64
const MAX_ERRORS = 500

/** A body that is being worked through. */
interface Frame {
  body: Body
  next: number
  variables: Variables
  /** The call on a source card that led here. Missing for the open code. */
  call?: Statement
}

export function takesOperands(operation: string): boolean {
  const entry =
    directives.find(operation) ?? macroLanguage.find(operation) ?? systemMacros.find(operation)
  return !entry?.hasNoOperands && instructionSet.find(operation)?.operands.length !== 0
}

function checkWellFormed(statement: Statement): void {
  if (runsPastLastColumn(statement)) {
    throw new AssemblyError('badStatement', '', 'it runs past column 72; continue it with ;')
  }
  if (statement.fault) throw statement.fault
}

/** Expands macros, defines symbols and lays out storage. */
export class FirstPass implements Expansion {
  readonly assembly = new Assembly()
  readonly macros = new Map<string, UserMacro>()
  private readonly globals = new Map<string, string>()
  private readonly frames: Frame[]
  private calls = 0
  private errors = 0
  private generatedCharacters = 0

  constructor(statements: readonly Statement[]) {
    const variables = new Variables(this.assembly, this.globals)
    this.frames = [{ body: new Body(statements), next: 0, variables }]
  }

  get variables(): Variables {
    return this.frame.variables
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1]
  }

  /** Returns false if it gave up at a limit. */
  *run(): Work<boolean> {
    const { assembly } = this
    const [openCode] = this.frames
    for (let count = 1; !assembly.hasEnded; count++) {
      const statement = this.frame.body.statements.at(this.frame.next++)
      if (!statement) break
      if (!this.attempt(() => this.take(statement, count))) return false
      yield
    }
    const ignored = openCode.body.statements.slice(openCode.next).find((each) => each.operation)
    if (!assembly.hasEnded) assembly.warn('END is missing')
    else if (ignored)
      assembly.warn(`card ${ignored.cards[0].number} and on, after END, are ignored`)
    return this.attempt(() => {
      assembly.moveTo(assembly.section.size)
      assembly.emitPool()
    })
  }

  defineMacro(): void {
    const { frame, assembly } = this
    const start = frame.next
    const end = frame.body.endOfDefinition(start)
    if (end === undefined) throw new AssemblyError('badStatement', 'MACRO', 'its MEND is missing')
    frame.next = end + 1
    const statements = frame.body.statements.slice(start, end + 1)
    const first = statements.findIndex(({ operation }) => operation !== '')
    try {
      const macro = new UserMacro(statements[first], new Body(statements.slice(first + 1)))
      if (directives.find(macro.name) ?? macroLanguage.find(macro.name)) {
        throw new AssemblyError('badName', macro.name, 'it is a directive, so no prototype')
      }
      this.macros.set(macro.name, macro)
    } finally {
      if (!frame.call) for (const statement of statements) assembly.begin(statement)
    }
  }

  goTo(sequenceSymbol: string): void {
    this.frame.next = this.frame.body.indexOf(sequenceSymbol)
  }

  exit(): void {
    if (!this.frame.call) throw new AssemblyError('badStatement', '', 'it is not inside a macro')
    this.frames.pop()
  }

  /** Notes an error against the statement. Returns false at a limit. */
  private attempt(action: () => void): boolean {
    const { lines } = this.assembly
    const first = lines.length
    try {
      action()
      return true
    } catch (error) {
      if (!(error instanceof AssemblyError)) throw error
      const { diagnoses } = lines.at(first) ?? this.assembly.line
      diagnoses.push({ error, isWarning: false })
      if (++this.errors < MAX_ERRORS) return error.fault !== 'limit'
      const tooMany = new AssemblyError('limit', '', `the assembler stops at ${MAX_ERRORS} errors`)
      diagnoses.push({ error: tooMany, isWarning: false })
      return false
    }
  }

  private take(statement: Statement, count: number): void {
    const { assembly, variables } = this
    const { call } = this.frame
    assembly.begin(call ?? statement, call && '')
    if (Math.max(count, assembly.lines.length) > MAX_STATEMENTS) {
      throw new AssemblyError('limit', '', `over ${MAX_STATEMENTS} statements; does a macro loop?`)
    }
    const control = macroLanguage.find(statement.operation)
    const substituted = (field: string): string => variables.substitute(field, !call)
    const name = control || statement.name.startsWith('.') ? '' : substituted(statement.name)
    try {
      checkWellFormed(statement)
      if (control) return control.run(this, statement)
      if (statement.operation === '') return
      const [operation, operands] = [statement.operation, statement.operands].map(substituted)
      if (call) this.listGenerated(`${name.padEnd(8)} ${operation.padEnd(7)} ${operands}`)
      this.assemble(operation, { name, operands })
    } catch (error) {
      // Defined anyway, so that one mistake does not make every use of the name another.
      if (isDefinable(name)) assembly.define(name, { ...assembly.location, length: 1 }, true)
      throw error
    }
  }

  private listGenerated(text: string): void {
    this.assembly.line.generated = text
    this.generatedCharacters += text.length
    if (this.generatedCharacters <= MAX_GENERATED_CHARACTERS) return
    throw new AssemblyError('limit', '', 'the macros generate too much text')
  }

  private assemble(operation: string, fields: Fields): void {
    const macro = this.macros.get(operation)
    if (macro) return this.call(macro, fields)
    const instruction = instructionSet.find(operation)
    if (instruction) return assembleInstruction(this.assembly, instruction, fields)
    const entry = directives.find(operation) ?? systemMacros.find(operation)
    if (!entry) throw new AssemblyError('unknownOperation', operation)
    entry.assemble(this.assembly, fields)
  }

  private call(macro: UserMacro, fields: Fields): void {
    const { assembly } = this
    if (this.frames.length > MAX_MACRO_DEPTH) {
      throw new AssemblyError('limit', macro.name, `macros may nest ${MAX_MACRO_DEPTH} deep`)
    }
    const { parameters, systemList } = macro.bind(fields)
    const variables = new Variables(assembly, this.globals, systemList)
    for (const [name, value] of parameters) variables.set(name, value)
    variables.set('&SYSNDX', zeroFilled(++this.calls, 4))
    if (fields.name && !macro.takesName) {
      assembly.align()
      assembly.place(fields.name)
    }
    this.frames.push({ body: macro.body, next: 0, variables, call: assembly.line.statement })
  }
}
