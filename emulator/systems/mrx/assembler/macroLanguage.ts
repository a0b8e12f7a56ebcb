import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import type { Assembly } from './assembly'
import { AssemblyError } from './assemblyError'
import type { Fields } from './directives'
import { closingParenthesis, splitOperands } from './operandText'
import type { Variables } from './variables'

/** A macro call, or the open code, as its control statements see it. */
export interface Expansion {
  readonly assembly: Assembly
  readonly variables: Variables
  /** Takes the statements up to MEND as a macro's definition. */
  defineMacro(): void
  goTo(sequenceSymbol: string): void
  exit(): void
}

interface ControlStatement extends ReferenceEntry {
  hasNoOperands?: true
  /** The fields are as written: each statement puts in the variables that it needs. */
  run(expansion: Expansion, fields: Fields): void
}

function note({ assembly, variables }: Expansion, { operands }: Fields): void {
  const parts = splitOperands(operands)
  const text = variables.characters(parts.pop() ?? "''")
  const [severity = '*'] = parts
  const isWarning = severity === '*' || variables.arithmetic(severity || '1') === 0
  assembly.line.diagnoses.push({ error: new AssemblyError('note', text), isWarning })
}

function declaration(name: string, help: string): Omit<ControlStatement, 'origin'> {
  const [initial, isGlobal] = [name.endsWith('A') ? '0' : '', name.startsWith('GBL')]
  return {
    name,
    syntax: `${name} &name,...`,
    help,
    run({ variables }, { operands }) {
      for (const each of splitOperands(operands)) variables.declare(each, initial, isGlobal)
    },
  }
}

const STATEMENTS: Omit<ControlStatement, 'origin'>[] = [
  {
    name: 'MACRO',
    help: 'Start a macro; the next card is its prototype, such as &NAME COPY &FROM,&TO,&SIZE=80',
    hasNoOperands: true,
    run: (expansion) => expansion.defineMacro(),
  },
  { name: 'MEND', help: 'End a macro', hasNoOperands: true, run: (each) => each.exit() },
  { name: 'MEXIT', help: 'Leave a macro early', hasNoOperands: true, run: (each) => each.exit() },
  {
    name: 'MNOTE',
    syntax: "MNOTE [severity,]'text'",
    help: 'Print a diagnostic; a severity above 0 makes it an error',
    run: note,
  },
  {
    name: 'SETA',
    syntax: '&name SETA expression',
    help: 'Set a variable to a number',
    run({ variables }, { name, operands }) {
      variables.set(name, String(variables.arithmetic(operands)))
    },
  },
  {
    name: 'SETC',
    syntax: "&name SETC 'text'[(start,length)]",
    help: 'Set a variable to a string',
    run: ({ variables }, { name, operands }) => variables.set(name, variables.characters(operands)),
  },
  {
    name: 'AIF',
    syntax: 'AIF (a EQ b).LABEL',
    help: 'Go on at .LABEL if a condition of EQ NE LT LE GT GE AND OR NOT holds',
    run(expansion, { operands }) {
      const close = closingParenthesis(operands)
      if (!close) throw new AssemblyError('badOperand', operands, 'the form is (condition).LABEL')
      const holds = expansion.variables.condition(operands.slice(1, close))
      if (holds) expansion.goTo(operands.slice(close + 1))
    },
  },
  {
    name: 'AGO',
    syntax: 'AGO .LABEL',
    help: 'Go on at .LABEL',
    run: (expansion, { operands }) => expansion.goTo(operands),
  },
  {
    name: 'ANOP',
    syntax: '.LABEL ANOP',
    help: 'Do nothing; a place for AIF and AGO to go to',
    hasNoOperands: true,
    run() {},
  },
  declaration('LCLA', 'Declare numeric variables of this macro call, starting at 0'),
  declaration('LCLC', 'Declare string variables of this macro call, starting empty'),
  declaration('GBLA', 'Declare numeric variables that every macro shares'),
  declaration('GBLC', 'Declare string variables that every macro shares'),
]

export const macroLanguage = new Table<ControlStatement>(
  'macro-language',
  'User macros and conditional assembly (our reconstruction, in System/360 style)',
  STATEMENTS.map((statement) => ({ ...statement, origin: 'reconstructed' })),
)
