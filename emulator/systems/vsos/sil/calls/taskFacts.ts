import { z } from 'zod'
import { julianDate } from '#media/calendar'
import { dateText, timeText } from '../../calendar'
import { blocksFor } from '../../files/attributes'
import { MAX_GROWN_BLOCKS } from '../../files/diskFile'
import { WORKSTATION_LID } from '../../site/settings'
import { status } from '../../status'
import { dropFileName } from '../../tasks/chain'
import type { Controllee } from '../../tasks/controllee'
import type { SilCall } from '../silCall'
import type { TaskPart } from '../silTask'
import { masterClockText } from './clock'
import { field, microseconds, reporting, returnFields, yesOrNo, zeroFields } from './fields'
import type { Field } from './fields'

const MAX_CPU_TIME_CALLS = 10

export const CPU_TIME_CALLS: TaskPart<{ count: number }> = {
  name: 'cpu time calls',
  create: () => ({ count: 0 }),
  save: ({ count }) => count,
  restore: (saved) => ({ count: z.number().parse(saved) }),
}

function timeUsed({ member }: Controllee): number {
  return microseconds(member.usedMilliseconds)
}

function timeCharged({ context }: Controllee): number {
  return microseconds(context.job.cpuMilliseconds - context.chargedFrom)
}

function workingSet({ program, context }: Controllee): number {
  return Math.min(blocksFor(program.image.dynamicAddress), context.limits.workingSet)
}

const USAGE_FIELDS: readonly Field<Controllee>[] = [
  field('CPUTIME=', "the task's processor time, in microseconds", timeUsed),
  field('SYSCHRG=', "the task's system time units", timeUsed),
  field('USRCHRG=', "the task's billing units, as a real", (task) => ({
    real: timeUsed(task) / 1e6,
  })),
  field('SYSACCT=', "the account's system time units", timeCharged),
  field('USRACCT=', "the account's billing units, as a real", (task) => ({
    real: timeCharged(task) / 1e6,
  })),
  field('CWSSIZ=', 'the working set, in blocks', workingSet),
  field(
    'MEMUSE=',
    'the working set times the processor time',
    (task) => workingSet(task) * timeUsed(task),
  ),
  field('VSCALL=', "the job's SIL calls", ({ context }) => context.usage.systemRequests),
  field('DPSPEXP=', "the job's disk requests", ({ context }) => context.usage.diskRequests),
  field('DPXFEXP=', 'the blocks that they moved', ({ context }) =>
    Math.ceil(context.usage.diskSectors),
  ),
  ...zeroFields('DPLPEXP DPLPFLT DPLPIMP DPSPFLT DPSPIMP DPXFIMP LLPC LSPC WS2SM', 'paging'),
  ...zeroFields('MTACCES MTNONIO MTXFER SYSTIME', 'work that is not counted here'),
]

const PRIVILEGE = field<Controllee>('PRIV=', 'Y for a privileged user, or N', ({ context }) =>
  yesOrNo(context.user.privileged),
)
const USER = field<Controllee>(
  'USER=',
  'the user number, as text',
  ({ context }) => context.user.number,
)

const TASK_FIELDS: readonly Field<Controllee>[] = [
  field('BINARY=', 'the controllee file', ({ name }) => name),
  field('DROPFIL=', 'the drop file', ({ level, name }) => dropFileName(level, name)),
  field('LEVEL=', 'the level in the chain', ({ level }) => level),
  field('JDN=', 'the job descriptor number', ({ context }) => context.jdn),
  field('JOBNAME=', 'the job name; blank in a session', ({ context }) =>
    context.terminal ? '' : context.job.name,
  ),
  field('ST=', 'the site that the job came from', () => WORKSTATION_LID),
  PRIVILEGE,
  USER,
]

const USER_FIELDS: readonly Field<Controllee>[] = [
  USER,
  PRIVILEGE,
  field('ACCTIME=', 'the microseconds that are left', ({ context }) =>
    microseconds(context.secondsLeft * 1000),
  ),
  field('CACC=', 'the current account', ({ context }) => context.account),
  field('PROJECT=', 'the project number, in three words', ({ context }) => context.project, {
    words: 3,
  }),
  field('FLMAX=', 'the most blocks that a file may grow to', () => MAX_GROWN_BLOCKS),
  field('PRODTN=', 'N: no user is a production user', () => 'N'),
]

const TIME_FIELDS: readonly Field<number>[] = [
  field('TIME=', 'hh.mm.ss', timeText),
  field('DATE=', 'mm/dd/yy', dateText),
  field('JULIAN=', 'yyddd', julianDate),
  field('MASTER=', 'yymmddhhmmsspppp, in two words', masterClockText, { words: 2 }),
]

export const TASK_FACT_CALLS: readonly SilCall<Controllee>[] = [
  {
    name: 'Q5CPUTIM',
    syntax: "CALL Q5CPUTIM('TIME=',time)",
    help: 'Get the processor time that the task has used; it may ask ten times',
    origin: 'manual',
    parameters: [{ name: 'TIME=', required: true, help: 'Returns it, in microseconds' }],
    run(keys, task) {
      if (++task.part(CPU_TIME_CALLS).count > MAX_CPU_TIME_CALLS) throw status(375)
      keys.setInteger('TIME=', timeUsed(task))
    },
  },
  {
    name: 'Q5GETACT',
    syntax: "CALL Q5GETACT('CPUTIME=',time,...)",
    help: 'Get what the task has used',
    origin: 'manual',
    ...reporting(USAGE_FIELDS),
  },
  {
    name: 'Q5GETTL',
    syntax: "CALL Q5GETTL('OLDTIME=',limit)",
    help: "Get the task's time limit",
    origin: 'manual',
    parameters: [{ name: 'OLDTIME=', required: true, help: 'Returns it, in microseconds' }],
    run: (keys, { member }) => keys.setInteger('OLDTIME=', microseconds(member.limit)),
  },
  {
    name: 'Q5GETTN',
    syntax: "CALL Q5GETTN('BINARY=',lfn,...)",
    help: "Get the task's name, level and job",
    origin: 'manual',
    ...reporting(TASK_FIELDS),
  },
  {
    name: 'Q5GETUID',
    syntax: "CALL Q5GETUID('USER=',user,...)",
    help: 'Get the user, account and time left',
    origin: 'manual',
    parameters: [
      ...USER_FIELDS,
      { name: 'ACCOUNT=', help: "An account to check: it must be one of the user's" },
      { name: 'MU=', help: 'Returns Y if the user is the master user of that account, or N' },
    ],
    requiredSets: [['USER=', 'ACCTIME=']],
    run(keys, task) {
      const { accounts, masterOf } = task.context.user
      const account = keys.text('ACCOUNT=')
      returnFields(keys, USER_FIELDS, task)
      if (keys.has('MU=')) keys.required('ACCOUNT=')
      if (account === undefined) return
      keys.setText('MU=', yesOrNo(masterOf.includes(account)))
      if (![...accounts, ...masterOf].includes(account)) throw status(1692)
    },
  },
  {
    name: 'Q5TIME',
    syntax: "CALL Q5TIME('TIME=',time,'DATE=',date,...)",
    help: 'Get the time and date',
    origin: 'reconstructed',
    parameters: TIME_FIELDS,
    requiredSets: [TIME_FIELDS.map(({ name }) => name)],
    run: (keys, { files }) => returnFields(keys, TIME_FIELDS, files.now),
  },
]
