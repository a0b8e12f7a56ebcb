// Every task attribute, in one table. A job's attributes are those of its own task.
import { Table } from '#kernel/table'
import { startTimeOf } from '../calendar'
import { HistoryCause, HistoryType, Status, type TaskAttribute } from './attributeRow'
import { setAccesscode, setBackupPrefix, setFamily, setName, setUsercode } from './identity'

export const DEFAULT_PRIORITY = 50
export const MAX_PRIORITY = 99
const MAX_LIMIT = 2 ** 31 - 1
const SWITCHES = 8

type Row = Omit<TaskAttribute, 'origin'> & Partial<Pick<TaskAttribute, 'origin'>>

function limit(name: string, type: 'integer' | 'real', what: string): Row {
  return { name, type, range: [0, MAX_LIMIT], help: `The most ${what}; 0 sets no limit of its own` }
}

const IDENTITY: Row[] = [
  {
    name: 'NAME',
    type: 'pointer',
    help: 'The name in the mix; before a program starts the task, the title of its code file',
    origin: 'manual',
    get: (variable) => variable.task?.name,
    set: setName,
  },
  {
    name: 'USERCODE',
    aliases: ['USER'],
    type: 'pointer',
    syntax: 'USERCODE = usercode/password',
    help: 'Whose task it is; it reads back without the password',
    origin: 'manual',
    inherited: true,
    set: setUsercode,
  },
  {
    name: 'ACCESSCODE',
    type: 'pointer',
    help: 'A second identity, which guard files can test',
    inherited: true,
    set: setAccesscode,
  },
  {
    name: 'CHARGE',
    aliases: ['CHARGECODE'],
    type: 'pointer',
    help: 'The account that the job summary names',
    inherited: true,
  },
  {
    name: 'FAMILY',
    type: 'pointer',
    syntax: 'FAMILY DISK = first OTHERWISE second, or = first ONLY',
    help: 'Families to search in place of one; new files go on the first',
    inherited: true,
    set: setFamily,
  },
  {
    name: 'MIXNUMBER',
    aliases: ['STACKNO'],
    type: 'integer',
    readOnly: true,
    help: 'The number by which the operator knows the task',
  },
  { name: 'JOBNUMBER', type: 'integer', readOnly: true, help: 'The mix number of its job' },
  {
    name: 'STATION',
    type: 'integer',
    help: 'The terminal that remote files use: 1 is DC1',
    inherited: true,
  },
]

const COMMUNICATION: Row[] = [
  {
    name: 'TASKVALUE',
    aliases: ['VALUE'],
    type: 'real',
    help: 'A number for the task and its parent to share',
  },
  { name: 'TASKSTRING', type: 'pointer', help: 'A text for the task and its parent to share' },
  ...Array.from({ length: SWITCHES }, (_, index): Row => ({
    name: `SW${index + 1}`,
    type: 'boolean',
    help: 'A switch for the task and its parent to share',
  })),
  { name: 'LOCKED', type: 'boolean', help: 'A flag for the task and its parent to share' },
  {
    name: 'EXCEPTIONEVENT',
    type: 'event',
    readOnly: true,
    help: "Caused by the operator's HI, and when one of the task's own tasks ends",
    get: (variable) => variable.exceptionEvent,
  },
  {
    name: 'AX',
    type: 'pointer',
    help: "A reply for the task's next ACCEPT, given beforehand",
    set: (variable, text: string) => variable.queueReply(text),
  },
]

const STATE: Row[] = [
  {
    name: 'STATUS',
    type: 'mnemonic',
    mnemonics: Status,
    help: 'Where the task is in its life; setting it suspends, resumes or ends the task',
    get: ({ task }) => task && (task.kernelTask.isSuspended ? Status.SUSPENDED : Status.ACTIVE),
    set: (variable, status: number, caller) => variable.changeStatus(status, caller),
  },
  {
    name: 'HISTORYTYPE',
    type: 'mnemonic',
    mnemonics: HistoryType,
    readOnly: true,
    help: 'How the task ended',
  },
  {
    name: 'HISTORYCAUSE',
    type: 'mnemonic',
    mnemonics: HistoryCause,
    readOnly: true,
    help: 'What discontinued the task',
  },
  {
    name: 'TASKATTERR',
    type: 'boolean',
    readOnly: true,
    help: 'Whether the last attempt to set a task attribute failed',
    origin: 'manual',
  },
  {
    name: 'RESTARTED',
    type: 'boolean',
    help: 'Whether the job was taken up again after the machine stopped',
  },
]

const RESOURCES: Row[] = [
  {
    name: 'PRIORITY',
    aliases: ['DECLAREDPRIORITY'],
    type: 'integer',
    range: [0, MAX_PRIORITY],
    default: DEFAULT_PRIORITY,
    inherited: true,
    help: 'A job of higher priority leaves its queue first',
  },
  limit('MAXPROCTIME', 'real', 'seconds of processor time'),
  limit('MAXIOTIME', 'real', 'seconds of I/O time'),
  limit('ELAPSEDLIMIT', 'real', 'seconds from start to end'),
  limit('MAXLINES', 'integer', 'lines that may be printed'),
  limit('MAXCARDS', 'integer', 'cards that may be punched'),
  {
    name: 'ACCUMPROCTIME',
    aliases: ['PROCESSTIME'],
    type: 'real',
    readOnly: true,
    help: 'Seconds of processor time used',
    get: ({ task }) => task?.meter.processorSeconds,
  },
  {
    name: 'ACCUMIOTIME',
    aliases: ['IOTIME'],
    type: 'real',
    readOnly: true,
    help: 'Seconds of I/O time used',
    get: ({ task }) => task?.meter.used.ioSeconds,
  },
  {
    name: 'ELAPSEDTIME',
    type: 'real',
    readOnly: true,
    help: 'Seconds since the task began',
    get: ({ task }) => task?.meter.elapsedSeconds,
  },
]

const JOB: Row[] = [
  {
    name: 'CLASS',
    aliases: ['QUEUE'],
    type: 'integer',
    range: [0, 1023],
    help: 'The job queue; queue 0 takes the job if there is no such queue',
  },
  {
    name: 'STARTTIME',
    type: 'pointer',
    syntax: 'STARTTIME = [+]hh:mm [ON mm/dd/yy]',
    help: 'The job stays in its queue until then',
    set: (variable, text: string) =>
      startTimeOf(text, 0) !== undefined && variable.keep('STARTTIME', text),
  },
  {
    name: 'FETCH',
    type: 'pointer',
    help: 'What the operator must fetch, and reply OK to, before the job begins',
  },
  {
    name: 'BDNAME',
    type: 'pointer',
    help: 'What the names of backup files start with, in place of *BD',
    inherited: true,
    set: setBackupPrefix,
  },
  {
    name: 'PRINTDEFAULTS',
    type: 'pointer',
    syntax: 'PRINTDEFAULTS = (attribute = value, ...)',
    help: 'In a job, print attributes for the printer files that do not set their own',
    set: () => false,
  },
]

const RECORDED: Row[] = [
  {
    name: 'OPTION',
    aliases: ['OPTIONS'],
    type: 'real',
    syntax: 'OPTION = (name, ...)',
    help: 'Dump options, kept as bits; no program dump is ever taken',
  },
  {
    name: 'JOBSUMMARY',
    type: 'mnemonic',
    mnemonics: { DEFAULT: 0, CONDITIONAL: 1, SUPPRESSED: 2, UNCONDITIONAL: 3, ABORTONLY: 4 },
    help: 'Only recorded: the job summary is always kept',
  },
  {
    name: 'NOJOBSUMMARYIO',
    type: 'boolean',
    help: 'Only recorded: the job summary is always kept',
  },
  {
    name: 'JOBSUMMARYTITLE',
    type: 'pointer',
    help: 'Only recorded: the job summary stays with the job',
  },
  {
    name: 'DESTNAME',
    type: 'pointer',
    inherited: true,
    help: 'Only recorded: output stays with the job',
  },
  {
    name: 'STACKSIZE',
    aliases: ['STACK'],
    type: 'integer',
    help: 'Only recorded: stacks grow as needed',
  },
  { name: 'STACKLIMIT', type: 'integer', help: 'Only recorded: every stack has the same limit' },
  { name: 'CORE', type: 'integer', help: 'Only recorded: no job waits for memory' },
]

export const taskAttributes = new Table<TaskAttribute>(
  'task-attributes',
  'Job and task attributes',
  [IDENTITY, COMMUNICATION, STATE, RESOURCES, JOB, RECORDED].flat().map((row) => ({
    origin: 'reconstructed',
    syntax: `${row.name}${row.readOnly ? ':' : ' ='} ${Object.keys(row.mnemonics ?? {}).join(' | ') || row.type}`,
    ...row,
  })),
)
