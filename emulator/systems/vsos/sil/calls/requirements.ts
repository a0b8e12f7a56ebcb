// The calls by which a task tells the system what it needs.
import { Interruption } from '#kernel/interruption'
import { isSystemFileName } from '../../files/names'
import { BITS_PER_BYTE, BLOCK_BYTES, WORD_BYTES } from '../../memory/taskMemory'
import { BLOCKS_IN_LARGE_PAGE } from '../../site/categories'
import { status } from '../../status'
import type { Controllee } from '../../tasks/controllee'
import type { Keys } from '../keys'
import type { SilCall, SilKey } from '../silCall'
import type { TaskPart } from '../silTask'

const USUAL_RECALL_SECONDS = 30
const LONGEST_RECALL_SECONDS = 2100
const BLOCK_WORDS = BLOCK_BYTES / WORD_BYTES
/** The system message has 16 bits for a count of pages. */
const MOST_ADVISED_WORDS = 0xffff * BLOCK_WORDS

/** The seconds that a task has spent in recall. */
const RECALLED: TaskPart<{ seconds: number }> = { name: 'recall', create: () => ({ seconds: 0 }) }

const LARGE_PAGES: TaskPart<{ limit: number }> = {
  name: 'large pages',
  create: ({ context }) => ({ limit: context.limits.largePages }),
}

const ADVICE = {
  IN: { what: 'needs', noAddress: 460, notPositive: 462, tooLarge: 464 },
  OUT: { what: 'no longer needs', noAddress: 459, notPositive: 461, tooLarge: 463 },
} as const

function checkAdvice(keys: Keys, { memory }: Controllee, way: keyof typeof ADVICE): void {
  const { noAddress, notPositive, tooLarge } = ADVICE[way]
  const descriptor = keys.argument(`${way}DESC=`)?.descriptor
  const bitAddress = descriptor?.bitAddress ?? keys.bitAddress(`${way}ADDR=`)
  const given = keys.integer(`${way}LEN=`)
  if (bitAddress === undefined) {
    if (given !== undefined) throw status(noAddress)
    return
  }
  if (given !== undefined && given <= 0) throw status(notPositive)
  const words = given ?? descriptor?.length ?? BLOCK_WORDS
  const address = bitAddress / BITS_PER_BYTE
  if (words > MOST_ADVISED_WORDS) throw status(tooLarge)
  if (address < 0 || address >= memory.size) throw status(450)
  if (words === 0 || address + words * WORD_BYTES > memory.size) throw status(451)
}

function rerunCall(name: string, help: string, rerunnable: boolean): SilCall<Controllee> {
  return {
    name,
    syntax: `CALL ${name}('LFN=',lfn)`,
    help,
    origin: 'manual',
    parameters: [{ name: 'LFN=', required: true, help: "The job's batch input file" }],
    run(keys, { files, context }) {
      const [file] = keys.names('LFN=', 1)
      if (!isSystemFileName(file)) throw status(303, file)
      if (files.private.get(file)?.attributes.category !== 'B') throw status(400, file)
      context.job.update({ rerunnable })
    },
  }
}

export const REQUIREMENT_CALLS: readonly SilCall<Controllee>[] = [
  {
    name: 'Q5ADVISE',
    syntax: "CALL Q5ADVISE('INADDR=',a,'INLEN=',n,...)",
    help: 'Say which memory the task needs; nothing is paged here, so it is only checked',
    origin: 'manual',
    parameters: Object.entries(ADVICE).flatMap(([way, { what }]): SilKey[] => [
      { name: `${way}ADDR=`, help: `The start of memory that it ${what}` },
      { name: `${way}DESC=`, help: `A descriptor of memory that it ${what}` },
      { name: `${way}LEN=`, help: "The length in words; the descriptor's, or 512, if left out" },
    ]),
    requiredSets: [['INADDR=', 'INDESC=', 'INLEN=', 'OUTADDR=', 'OUTDESC=', 'OUTLEN=']],
    exclusiveSets: [
      ['INADDR=', 'INDESC='],
      ['OUTADDR=', 'OUTDESC='],
    ],
    run(keys, task) {
      checkAdvice(keys, task, 'IN')
      checkAdvice(keys, task, 'OUT')
    },
  },
  rerunCall('Q5DESBIF', 'Do not run the job again if the system stops under it', false),
  {
    name: 'Q5DMPACT',
    syntax: 'CALL Q5DMPACT',
    help: 'Close the accounting file, which here only marks the system dayfile; for privileged users',
    origin: 'manual',
    parameters: [],
    run(_, { context: { user, site, job } }) {
      if (!user.privileged) throw status(310)
      site.logToSystemDayfile(job, 'END OF ACCOUNTING PERIOD')
    },
  },
  {
    name: 'Q5GETLP',
    syntax: "CALL Q5GETLP('NLP=',most,'RLP=',current)",
    help: 'Get the limits on large pages',
    origin: 'manual',
    parameters: [
      { name: 'NLP=', help: 'Returns the highest that the task may set' },
      { name: 'RLP=', help: 'Returns the current one' },
    ],
    requiredSets: [['NLP=', 'RLP=']],
    run(keys, task) {
      keys.setInteger('NLP=', task.context.granted.largePages)
      keys.setInteger('RLP=', task.part(LARGE_PAGES).limit)
    },
  },
  {
    name: 'Q5MEMORY',
    syntax: "CALL Q5MEMORY('WRDS=',n,'ADDR=',address)",
    help: 'Take memory for the rest of the task',
    origin: 'manual',
    parameters: [
      { name: 'WRDS=', required: true, range: [1, Infinity], help: 'How many words' },
      { name: 'ADDR=', required: true, help: 'Returns their bit address' },
      { name: 'NOMAP', help: 'Start them on a page boundary' },
    ],
    run(keys, { execution, memory }) {
      const boundary = keys.has('NOMAP') ? BLOCK_BYTES : 2 * WORD_BYTES
      const start = execution.allocate(keys.required('WRDS=').integer * WORD_BYTES, boundary)
      if (start === undefined) throw status(1537)
      keys.setInteger('ADDR=', memory.stackAddress(start))
    },
  },
  {
    name: 'Q5RECALL',
    syntax: "CALL Q5RECALL('TIME=',seconds)",
    help: 'Wait, using no processor time',
    origin: 'manual',
    parameters: [
      { name: 'TIME=', range: [0, LONGEST_RECALL_SECONDS], help: 'The seconds; 30 if left out' },
    ],
    run(keys, task) {
      const seconds = keys.integer('TIME=') ?? USUAL_RECALL_SECONDS
      const total = (task.part(RECALLED).seconds += seconds)
      if (total > LONGEST_RECALL_SECONDS && !task.context.machine.attended) {
        const message = `WITH NO OPERATOR, Q5RECALL MAY WAIT ${LONGEST_RECALL_SECONDS} SECONDS IN ALL`
        throw new Interruption('unattended', message)
      }
      return task.sleep(seconds * 1000)
    },
  },
  rerunCall('Q5RUNBIF', 'Run the job again if the system stops under it', true),
  {
    name: 'Q5SETLP',
    syntax: "CALL Q5SETLP('NLP=',n)",
    help: "Change the task's current limit on large pages",
    origin: 'manual',
    parameters: [{ name: 'NLP=', required: true, range: [0, Infinity], help: 'The new limit' }],
    run(keys, task) {
      const { granted, limits } = task.context
      const wanted = keys.required('NLP=').integer
      if (wanted * BLOCKS_IN_LARGE_PAGE > limits.workingSet) throw status(390)
      task.part(LARGE_PAGES).limit = Math.min(wanted, granted.largePages)
      if (wanted > granted.largePages) throw status(391)
    },
  },
  {
    name: 'Q5VRACC',
    syntax: "CALL Q5VRACC('VRI=',index,...)",
    help: 'Change the accounting rate, which this site does not allow',
    origin: 'manual',
    parameters: [
      { name: 'VRI=', range: [0, 4096], help: 'The index of the rate' },
      { name: 'PW=', help: 'Its password' },
      { name: 'AAF', help: "Keep reprieve for the site's accounting routine" },
    ],
    run() {
      throw status(471)
    },
  },
]
