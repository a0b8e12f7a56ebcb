import { MAX_FIELD_LENGTH, roundFieldLength } from '../../cpu/memory'
import { octal } from '../../cpu/word'
import { setJobAccessLevel } from '../../files/security'
import { MAX_PRIORITY } from '../../job/jobCommand'
import { UNLIMITED } from '../../job/limits'
import { StepAbort } from '../../job/stepAbort'
import type { Command, CommandEntry } from '../command'
import { accessLevelOf, argumentError, choiceOf, numberOf, positionalsOf } from '../parameters'

/** `words`, `CM=words`, or `*` for the most. */
function fieldLengthOf(command: Command): number | '*' {
  const [words, extended] = positionalsOf(command, 2)
  const extendedWords = words?.startsWith('EC=') ? words : extended
  if (extendedWords && !/^(EC=)?0$/.test(extendedWords)) {
    throw argumentError('THIS MACHINE HAS NO EXTENDED MEMORY')
  }
  const text = words === extendedWords ? undefined : words?.replace(/^CM=/, '')
  if (text === '*') return text
  const exact = numberOf(text, { base: 8, fallback: 0, most: MAX_FIELD_LENGTH })
  return roundFieldLength(exact)
}

function checkedFieldLength(wanted: number | '*', most: number): number {
  if (wanted === '*') return most
  if (wanted > most) throw new StepAbort(`CM REQUEST EXCEEDS MAXIMUM OF ${octal(most)}B.`)
  return wanted
}

function limitOf(command: Command): number {
  const [text] = positionalsOf(command, 1)
  return text === '*' ? UNLIMITED : Math.min(numberOf(text, { least: 1 }), UNLIMITED)
}

function limitCommand(
  name: string,
  limit: 'stepSeconds' | 'stepUnits' | 'jobUnits',
  help: string,
): CommandEntry {
  return {
    name,
    syntax: `${name},n.  ${name},*.`,
    help: `${help}; * lifts the limit`,
    origin: 'reconstructed',
    check: limitOf,
    run: ({ limits }, command) => void (limits[limit] = limitOf(command)),
  }
}

function reducesOf(command: Command): boolean {
  const [text] = positionalsOf(command, 1)
  return text === undefined || choiceOf(text, ['-']) !== '-'
}

function priorityOf(command: Command): number {
  const [text] = positionalsOf(command, 1)
  return text === '*' ? MAX_PRIORITY : Math.min(numberOf(text), MAX_PRIORITY)
}

function jobLevelOf(command: Command): number {
  return accessLevelOf(positionalsOf(command, 1)[0]?.replace(/^AL=/, ''))
}

export const RESOURCE_COMMANDS: readonly CommandEntry[] = [
  {
    name: 'RFL',
    syntax: 'RFL,words.',
    help: 'Set the least field length that programs start with, in octal; 0 leaves it to the loader',
    origin: 'reconstructed',
    check: fieldLengthOf,
    run({ limits }, command) {
      limits.runningFieldLength = checkedFieldLength(fieldLengthOf(command), limits.maxFieldLength)
    },
  },
  {
    name: 'MFL',
    syntax: 'MFL,words.',
    help: "Set the largest field length, in octal, and undo RFL; 0 means the job command's CM",
    origin: 'reconstructed',
    check: fieldLengthOf,
    run({ limits }, command) {
      const wanted = fieldLengthOf(command) || '*'
      limits.maxFieldLength = checkedFieldLength(wanted, limits.jobFieldLength)
      limits.runningFieldLength = 0
    },
  },
  {
    name: 'REDUCE',
    syntax: 'REDUCE.  REDUCE,-.',
    help: 'Let the loader trim the field length to the program, or with - forbid it',
    origin: 'reconstructed',
    check: reducesOf,
    run: ({ limits }, command) => void (limits.reduce = reducesOf(command)),
  },
  limitCommand('SETTL', 'stepSeconds', 'Set the processor seconds that each step may use'),
  limitCommand('SETJSL', 'stepUnits', 'Set the system resource units that each step may use'),
  limitCommand('SETASL', 'jobUnits', 'Set the system resource units that the whole job may use'),
  {
    name: 'SETPR',
    syntax: 'SETPR,n.  SETPR,*.',
    help: "Set the job's priority, which is shown; executing jobs share the processor equally",
    origin: 'reconstructed',
    check: priorityOf,
    run: ({ job }, command) => job.update({ priority: priorityOf(command) }),
  },
  {
    name: 'SETJAL',
    syntax: 'SETJAL,AL=level.',
    help: "Set the job's access level, LVL0 to LVL7",
    origin: 'reconstructed',
    check: jobLevelOf,
    run: (controlPoint, command) => setJobAccessLevel(controlPoint, jobLevelOf(command)),
  },
]
