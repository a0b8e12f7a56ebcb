import { allows } from '../../files/access'
import { isSystemFileName } from '../../files/names'
import { RESUME_REGISTER } from '../../fortran/statements/resumption'
import { Head, isVirtualCode } from '../../loader/virtualCode'
import { WORD_BYTES } from '../../memory/taskMemory'
import type { Outcome } from '../../statements/statement'
import { FATAL, NO_ERROR, WARNING } from '../../statements/statementError'
import { status } from '../../status'
import { dropFileName, LOWEST_LEVEL, type ChainMember } from '../../tasks/chain'
import type { Controllee } from '../../tasks/controllee'
import { Termination } from '../../tasks/ending'
import type { Keys } from '../keys'
import type { SilCall } from '../silCall'
import { microseconds } from './fields'

/** A task's descriptor block number is its level. The interactive processor has this one. */
export const TERMINAL_BLOCK = 0xff

/** One line of Q5LSTCH's answer, by key. */
type Listed = Record<(typeof LISTED_KEYS)[number][0], string | number>

async function setResumption(keys: Keys, task: Controllee): Promise<void> {
  const wanted = keys.required('RESUME=').integer
  // A program has a traceback only once it has stopped to wait.
  await Promise.resolve()
  const caller = task.moduleNamed(task.traceback().at(0)?.routine ?? '')
  if (!caller?.module.labels.some(({ label }) => label === wanted)) {
    throw keys.illegal('RESUME=').because('IT HOLDS NO LABEL OF THIS ROUTINE')
  }
  task.execution.thread.ints[RESUME_REGISTER] = wanted
}

const LISTED_KEYS = [
  ['BINARY=', 'controllee file'],
  ['DROPFIL=', 'drop file'],
  ['LEVEL=', 'level'],
  ['DB=', 'descriptor block number'],
  ['CRDB=', "controller's descriptor block number"],
  ['CEDB=', "controllee's descriptor block number"],
  ['TMLIMIT=', 'time limit, in microseconds'],
] as const

function listedOf({ context }: Controllee, member: ChainMember | undefined): Listed {
  const topBlock = context.terminal ? TERMINAL_BLOCK : 1
  const name = member?.name ?? (context.terminal ? '' : 'BATCHPRO')
  const level = member?.level ?? 1
  return {
    'BINARY=': name,
    'DROPFIL=': name && dropFileName(level, name),
    'LEVEL=': level,
    'DB=': member?.level ?? topBlock,
    'CRDB=': member ? (member.above?.level ?? topBlock) : 0,
    'CEDB=': !member || member.activeBelow ? level + 1 : 0,
    'TMLIMIT=': microseconds(member?.limit ?? context.limits.time * 1000),
  }
}

function returnLists(
  keys: Keys,
  task: Controllee,
  members: (ChainMember | undefined)[],
  inputs: string[] = [],
): void {
  members.forEach((member, index) => {
    for (const [key, value] of Object.entries(listedOf(task, member))) {
      const array = inputs.includes(key) ? undefined : keys.argument(key)
      if (!array) continue
      const address = array.address + index * WORD_BYTES
      if (typeof value === 'number') task.memory.setInteger(address, value)
      else task.memory.setText(address, WORD_BYTES, value)
    }
  })
}

function checkControllee({ files }: Controllee, name: string, level: number, limit?: number): void {
  if (!isSystemFileName(name)) throw status(303, name)
  if (level > LOWEST_LEVEL) throw status(359)
  if (limit !== undefined && limit <= 0) throw status(352)
  const file = files.find(name)
  if (!file) throw status(351, name)
  if (!isVirtualCode(file)) throw status(355, name)
  if (!allows(files.accessTo(file), 'X')) throw status(1726, name)
  if (!file.isInstalled && !new Head(file.read(0, WORD_BYTES)).kind) throw status(365, name)
}

/** Makes all of a chain or none of it. Limits are in microseconds. */
async function initialise(
  keys: Keys,
  task: Controllee,
  names: readonly string[],
  limits: readonly number[],
): Promise<ChainMember[]> {
  if (task.member.activeBelow) throw status(350)
  names.forEach((name, index) => {
    keys.statusElement = index
    checkControllee(task, name, task.level + index + 1, limits.at(index))
    keys.returnStatus(task.memory)
  })
  await task.member.disconnect()
  names.reduce(
    (above, name, index) => above.initialise(name, (limits.at(index) ?? Infinity) / 1000),
    task.member,
  )
  return task.member.controllees
}

export function controlleeFor(keys: Keys, { member, level }: Controllee): ChainMember {
  const wanted = keys.integer('DB=') ?? level + 1
  const found = member.controllees.find((each) => each.level === wanted)
  if (!found) throw status(321)
  return found
}

export function handOver({ member }: Controllee, to: ChainMember): Promise<void> {
  return member.passTo(to, 'return')
}

function stateOf(outcome: Outcome | undefined): string {
  if (!outcome) return 'SA'
  if (outcome.aborted) return 'AB'
  return outcome.dropFile ? 'TS' : 'TN'
}

export const CHAIN_CALLS: readonly SilCall<Controllee>[] = [
  {
    name: 'Q5GETCTS',
    syntax: "CALL Q5GETCTS('CTS=',cts,'RETCODE=',ret)",
    help: 'Find out whether and how the controllee has ended',
    origin: 'manual',
    parameters: [
      {
        name: 'CTS=',
        help: 'Returns SA (active), AB (aborted), TN, or TS (ended with a drop file)',
      },
      { name: 'RETCODE=', help: 'Returns blanks, ERROR or FATAL' },
    ],
    requiredSets: [['CTS=', 'RETCODE=']],
    run(keys, { member: { below } }) {
      const returnCode = below?.outcome?.returnCode ?? NO_ERROR
      keys.setText('CTS=', below ? stateOf(below.outcome) : '')
      keys.setText('RETCODE=', returnCode >= FATAL ? 'FATAL' : returnCode >= WARNING ? 'ERROR' : '')
    },
  },
  {
    name: 'Q5INIT',
    syntax: "CALL Q5INIT('LFN=',lfn,...)",
    help: 'Make a program or a utility the controllee of this task',
    origin: 'manual',
    parameters: [
      { name: 'LFN=', required: true, help: 'A controllee file or drop file' },
      { name: 'TLIMIT=', help: "Its time limit in microseconds; at most this task's" },
      { name: 'WAIT', help: 'Run it now, until it ends or sends a message' },
      { name: 'DB=', help: 'Returns its descriptor block number' },
    ],
    async run(keys, task) {
      const limit = keys.integer('TLIMIT=')
      const limits = limit === undefined ? [] : [limit]
      const [controllee] = await initialise(keys, task, keys.names('LFN=', 1), limits)
      keys.setInteger('DB=', controllee.level)
      if (keys.has('WAIT')) await handOver(task, controllee)
    },
  },
  {
    name: 'Q5INITCH',
    syntax: "CALL Q5INITCH('LFN=',names,'NTASKS=',n,...)",
    help: 'Make a whole chain below this task; each key but NTASKS= takes an array',
    origin: 'manual',
    parameters: [
      { name: 'LFN=', required: true, help: 'The controllee files, from the top down' },
      { name: 'NTASKS=', required: true, range: [1, 7], help: 'How many there are' },
      { name: 'TMLIMIT=', help: 'Their time limits, in microseconds' },
      ...LISTED_KEYS.filter(([name]) => /DB|LEVEL/.test(name)).map(([name, what]) => ({
        name,
        help: `Returns each task's ${what}`,
      })),
    ],
    async run(keys, task) {
      const names = keys.names('LFN=', keys.required('NTASKS=').integer)
      const array = keys.argument('TMLIMIT=')
      const limits = array
        ? names.map((_, at) => task.memory.integer(array.address + at * WORD_BYTES))
        : []
      returnLists(keys, task, await initialise(keys, task, names, limits), ['TMLIMIT='])
    },
  },
  {
    name: 'Q5LSTCH',
    syntax: "CALL Q5LSTCH('NLVL=',n,'BINARY=',names,...)",
    help: 'List the tasks of the chain, into arrays of one word for each',
    origin: 'manual',
    parameters: [
      { name: 'NLVL=', range: [2, LOWEST_LEVEL], help: 'List up to this many, from level 1 down' },
      { name: 'PROGRAM', help: 'List only this task' },
      { name: 'CONTROLR', help: 'List only its controller' },
      { name: 'CONTROLE', help: 'List only its controllee' },
      ...LISTED_KEYS.map(([name, what]) => ({ name, help: `Returns each task's ${what}` })),
      { name: 'RNLVL=', help: 'Returns how many were listed' },
      { name: 'ISUDB=', help: "Returns this task's descriptor block number" },
      { name: 'ISULVL=', help: "Returns this task's level" },
    ],
    requiredSets: [['NLVL=', 'PROGRAM', 'CONTROLR', 'CONTROLE']],
    exclusiveSets: [['NLVL=', 'PROGRAM', 'CONTROLR', 'CONTROLE']],
    run(keys, task) {
      const { member, level, context } = task
      const all = [undefined, ...member.controllers, member, ...member.controllees]
      const chosen = { PROGRAM: member, CONTROLR: member.above, CONTROLE: member.activeBelow }
      const one = keys.which('PROGRAM', 'CONTROLR', 'CONTROLE')
      if (one === 'CONTROLE' && !member.activeBelow) throw status(480)
      if (one === 'CONTROLR' && !member.above && context.terminal) throw status(485)
      const listed = one ? [chosen[one]] : all.slice(0, keys.integer('NLVL='))
      returnLists(keys, task, listed)
      keys.setInteger('RNLVL=', listed.length)
      keys.setInteger('ISUDB=', level)
      keys.setInteger('ISULVL=', level)
      if (!one && listed.length < all.length) throw status(481)
    },
  },
  {
    name: 'Q5SNDSTR',
    syntax: 'CALL Q5SNDSTR(...)',
    help: 'Let a controllee run, until it ends or sends a message',
    origin: 'manual',
    parameters: [{ name: 'DB=', help: 'Which controllee; the next one down if left out' }],
    run: (keys, task) => handOver(task, controlleeFor(keys, task)),
  },
  {
    name: 'Q5TERM',
    syntax: 'CALL Q5TERM(...)',
    help: 'End this task and its controllees',
    origin: 'manual',
    parameters: [
      { name: 'ERROR', help: 'With return code 4' },
      { name: 'FATAL', help: 'With return code 8' },
      { name: 'ABORT', help: 'As an abort: there is a dump, and the job goes to EXIT' },
      { name: 'RESTART', help: 'Keep a drop file that goes on from this call' },
      { name: 'RESUME=', help: 'Go on from the label that ASSIGN has put in this variable' },
    ],
    exclusiveSets: [['ERROR', 'FATAL']],
    async run(keys, task) {
      if (keys.has('RESUME=')) await setResumption(keys, task)
      const returnCode = keys.has('FATAL') ? FATAL : keys.has('ERROR') ? WARNING : NO_ERROR
      const manner = keys.has('ABORT') ? 'abort' : keys.has('RESTART') ? 'restart' : 'normal'
      keys.setInteger('STATUS=', 0)
      throw new Termination(returnCode, manner)
    },
  },
  {
    name: 'Q5TERMCE',
    syntax: 'CALL Q5TERMCE(...)',
    help: 'End the controllee and those below it',
    origin: 'manual',
    parameters: [],
    run(_, { member }) {
      if (!member.below) throw status(370)
      return member.disconnect()
    },
  },
]
