import { normalSyntax } from '../instructionSyntax'
import { isParameterName, type Macro } from '../macro'
import type { MacroOperation, NamedOperation, SyntaxOperation } from '../operations'
import { StatementError } from '../problems'
import type { Fields } from '../statement'
import type { Unit } from '../unit'
import { pseudoOperation, type PseudoCall, type PseudoOperation } from './pseudoOperation'
import { readRange } from './ranges'

const OPENERS = ['MACRO', 'MACROE', 'OPDEF']
const PARAMETER_SEPARATORS = /[-+*/()$=,.]/

function parameterNames(operand: string): string[] {
  const names = operand.split(' ')[0].split(PARAMETER_SEPARATORS).filter(Boolean)
  const bad = names.find((name) => !isParameterName(name))
  if (bad) throw new StatementError('A', `${bad} CANNOT BE THE NAME OF A PARAMETER`, bad)
  return names
}

function readDefinition(
  { unit, label, statement }: PseudoCall,
  style: Macro['style'],
): MacroOperation {
  // With no label, the operand starts with the name and the parameter for the call's label.
  const written = statement.operand.split(' ')[0].split(',')
  const [name, labelParameter] = label ? [label] : written.splice(0, 2)
  const lines = readRange(unit, {
    name,
    closers: ['ENDM'],
    opensAnother: (found) => OPENERS.includes(found),
  })
  if (name === '') throw new StatementError('L', 'THE MACRO HAS NO NAME')

  const firstInner = lines.findIndex(({ operation }) => OPENERS.includes(operation))
  const isOwnLocal = ({ operation }: Fields, index: number): boolean =>
    operation === 'LOCAL' && (firstInner < 0 || index < firstInner)
  const macro = {
    name,
    style,
    labelParameter: labelParameter || undefined,
    parameters: parameterNames(written.join()),
    locals: lines.filter(isOwnLocal).flatMap(({ operand }) => parameterNames(operand)),
    body: lines.filter((line, index) => !isOwnLocal(line, index)),
  }
  return { kind: 'macro', macro, fromSystemText: false }
}

function enter<Operation extends NamedOperation | SyntaxOperation>(
  unit: Unit,
  table: Map<string, Operation | undefined>,
  name: string,
  operation: Operation,
): void {
  if (table.get(name)) unit.report(3, `${name} IS DEFINED AGAIN`, name)
  table.set(name, operation)
}

function defineMacro(call: PseudoCall, style: Macro['style']): void {
  const operation = readDefinition(call, style)
  enter(call.unit, call.unit.operations.named, operation.macro.name, operation)
}

/** One that a definition or an expansion takes for itself, and so is out of place if it is met. */
function partOfMacro(name: string, syntax: string, help: string): PseudoOperation {
  return pseudoOperation({
    name,
    syntax,
    help,
    label: 'optional',
    run() {
      const place =
        name === 'IRP' ? 'A MACRO, AND NAME ONE OF ITS PARAMETERS' : 'A MACRO DEFINITION'
      throw new StatementError('O', `${name} MUST BE IN ${place}`)
    },
  })
}

export const DEFINITION_OPERATIONS = [
  pseudoOperation({
    name: 'MACRO',
    syntax: 'name MACRO parameter,...',
    help: "Define a macro, up to ENDM; as MACRO name,label,parameter,... it takes the call's label too",
    label: 'optional',
    run: (call) => defineMacro(call, 'MACRO'),
  }),
  pseudoOperation({
    name: 'MACROE',
    syntax: 'name MACROE parameter,...',
    help: 'Define a macro that is called with parameter=value, in any order',
    label: 'optional',
    run: (call) => defineMacro(call, 'MACROE'),
  }),
  pseudoOperation({
    name: 'OPDEF',
    syntax: 'syntax OPDEF parameter,...',
    help: 'Define a macro that is called like an instruction; its syntax is written as IXX/X or JPBQ',
    label: 'required',
    run(call) {
      const operation = readDefinition(call, 'OPDEF')
      enter(call.unit, call.unit.operations.bySyntax, normalSyntax(call.label, 'L'), operation)
    },
  }),
  partOfMacro(
    'LOCAL',
    'LOCAL name,...',
    'Give each call of the macro symbols of its own for these names',
  ),
  partOfMacro(
    'IRP',
    'IRP parameter',
    'Repeat the lines up to the next IRP for each item of the argument',
  ),
  partOfMacro('ENDM', 'name ENDM', 'End the definition of a macro'),
  pseudoOperation({
    name: 'OPSYN',
    syntax: 'new OPSYN old',
    help: 'Give a macro or pseudo-operation another name',
    label: 'required',
    run({ unit, label, operand }) {
      const name = operand.subfield()
      const operation = unit.operations.find(name)
      if (!operation)
        throw new StatementError('O', `${name} IS NOT A MACRO OR PSEUDO-OPERATION`, name)
      enter(unit, unit.operations.named, label, operation)
    },
  }),
  pseudoOperation({
    name: 'CPSYN',
    syntax: 'new CPSYN old',
    help: 'Give the syntax of an instruction or opdef another spelling',
    label: 'required',
    run({ unit, label, statement }) {
      const [syntax] = statement.operand.split(' ')
      const operation = unit.operations.findSyntax(normalSyntax(syntax, 'A'))
      if (!operation)
        throw new StatementError('O', `NO INSTRUCTION HAS THE SYNTAX ${syntax}`, syntax)
      enter(unit, unit.operations.bySyntax, normalSyntax(label, 'L'), operation)
    },
  }),
  pseudoOperation({
    name: 'PURGMAC',
    syntax: 'PURGMAC name,...',
    help: 'Forget macros or pseudo-operations',
    run({ unit, operand }) {
      for (const name of operand.names()) unit.operations.named.set(name, undefined)
    },
  }),
  pseudoOperation({
    name: 'PURGDEF',
    syntax: 'PURGDEF syntax',
    help: 'Forget an instruction or opdef',
    run({ unit, statement }) {
      unit.operations.bySyntax.set(normalSyntax(statement.operand.split(' ')[0], 'A'), undefined)
    },
  }),
  pseudoOperation({
    name: 'NIL',
    help: 'Do nothing; OPSYN to NIL switches a macro off',
    label: 'optional',
    run() {},
  }),
]
