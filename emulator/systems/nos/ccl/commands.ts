import type { Command, CommandEntry } from '../commands/command'
import { fromOnesComplement, octal, toOnesComplement } from '../cpu/word'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { begin, leaveProcedure, readBegin } from './call'
import { evaluate, integerOf, isTrue, type Value } from './evaluate'
import { cclError, type Expression } from './expression'
import { scopeOf } from './scope'
import {
  labelled,
  readDisplay,
  readIf,
  readLabelled,
  readRevert,
  readSet,
  readWhile,
  type CclStatement,
} from './statements'

const REGISTER_BITS = 18

export interface CclEntry extends CommandEntry {
  check(command: Command): CclStatement
  /** The commands that can end a skip that this one starts. */
  skipsTo?: readonly string[]
}

function holds(controlPoint: ControlPoint, condition: Expression): boolean {
  return isTrue(evaluate(condition, scopeOf(controlPoint)))
}

export function missingLabel(verbs: readonly string[], label: string): StepAbort {
  return cclError(`NO ${verbs.join(' OR ')} WITH THE LABEL ${label}`)
}

function skip(controlPoint: ControlPoint, verbs: readonly string[], label: string): void {
  const found = controlPoint.commands.skipTo(labelled(verbs, label))
  if (!found) throw missingLabel(verbs, label)
  controlPoint.dayfile.write(found.text)
}

function displayed(value: Value): string {
  if (typeof value === 'string') return value
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE'
  return `${value}  ${octal(value)}B`
}

const ENDS_OF_IF = ['ELSE', 'ENDIF']

function skipping(name: string, help: string): CclEntry {
  return {
    name,
    syntax: `${name},label.`,
    help,
    origin: 'reconstructed',
    skipsTo: ['ENDIF'],
    check: readLabelled,
    run: (controlPoint, command) => skip(controlPoint, ['ENDIF'], readLabelled(command).label),
  }
}

export const CCL_COMMANDS: readonly CclEntry[] = [
  {
    name: 'BEGIN',
    syntax: 'BEGIN,name,file,value,keyword=value.',
    help: 'Call a procedure',
    parameters: [
      { name: 'name', help: 'Left out, the next procedure on the file' },
      { name: 'file', help: 'A local file, or else a permanent one; PROCFIL if left out' },
    ],
    origin: 'reconstructed',
    check: readBegin,
    run: begin,
  },
  {
    name: 'REVERT',
    syntax: 'REVERT.  REVERT,ABORT.  REVERT,NOLIST.  REVERT,EX.command',
    help: 'Return from a procedure',
    parameters: [
      { name: 'ABORT', help: 'The call fails' },
      { name: 'NOLIST', help: 'The REVERT stays out of the dayfile' },
      { name: 'EX', help: 'The caller then runs the command after the period' },
    ],
    origin: 'reconstructed',
    check: readRevert,
    run(controlPoint, command) {
      const { aborts, command: next } = readRevert(command)
      if (!leaveProcedure(controlPoint)) throw cclError('REVERT IS NOT IN A PROCEDURE')
      if (aborts) throw new StepAbort('')
      if (next) controlPoint.commands.insert(next)
    },
  },
  {
    name: 'IF',
    aliases: ['IFE'],
    syntax: 'IF,expression,label.  IF,expression.command',
    help: 'Run the commands up to ELSE or ENDIF, or the one command, only if an expression is true',
    origin: 'reconstructed',
    skipsTo: ENDS_OF_IF,
    check: readIf,
    run(controlPoint, command) {
      const { condition, label, command: next } = readIf(command)
      if (!holds(controlPoint, condition)) {
        if (label) skip(controlPoint, ENDS_OF_IF, label)
      } else if (next) controlPoint.commands.insert(next)
    },
  },
  skipping('ELSE', 'Start the commands that run when the IF with this label is false'),
  skipping('SKIP', 'Skip to the ENDIF with this label'),
  {
    name: 'ENDIF',
    syntax: 'ENDIF,label.',
    help: 'End the reach of an IF, ELSE or SKIP',
    origin: 'reconstructed',
    check: readLabelled,
    run: (_, command) => void readLabelled(command),
  },
  {
    name: 'WHILE',
    syntax: 'WHILE,expression,label.',
    help: 'Repeat the commands up to ENDW while an expression is true',
    origin: 'reconstructed',
    skipsTo: ['ENDW'],
    check: readWhile,
    run(controlPoint, command) {
      const { condition, label } = readWhile(command)
      if (!holds(controlPoint, condition)) skip(controlPoint, ['ENDW'], label)
    },
  },
  {
    name: 'ENDW',
    syntax: 'ENDW,label.',
    help: 'Go back to the WHILE with this label',
    origin: 'reconstructed',
    check: readLabelled,
    run({ commands }, command) {
      const { label } = readLabelled(command)
      if (!commands.backTo(labelled(['WHILE'], label))) throw missingLabel(['WHILE'], label)
    },
  },
  {
    name: 'SET',
    syntax: 'SET,register=expression.',
    help: 'Set R1, R2, R3, R1G, EF or EFG to the low 18 bits of an expression',
    origin: 'reconstructed',
    check: readSet,
    run(controlPoint, command) {
      for (const { register, value } of readSet(command).assignments) {
        const word = toOnesComplement(integerOf(evaluate(value, scopeOf(controlPoint))))
        controlPoint.registers[register] = Number(fromOnesComplement(word, REGISTER_BITS))
      }
    },
  },
  {
    name: 'DISPLAY',
    syntax: 'DISPLAY,expression.',
    help: 'Put the value of an expression in the dayfile, in decimal and octal',
    origin: 'reconstructed',
    check: readDisplay,
    run(controlPoint, command) {
      for (const value of readDisplay(command).values) {
        controlPoint.dayfile.message(displayed(evaluate(value, scopeOf(controlPoint))))
      }
    },
  },
]
