import { WORD_BYTES } from '../../memory/taskMemory'
import { status } from '../../status'
import type { Controllee } from '../../tasks/controllee'
import { HANDLERS, ReturnFromInterrupt } from '../../tasks/interrupts'
import type { Keys } from '../keys'
import type { SilCall, SilKey } from '../silCall'

const USUAL_RECOVERIES = 25
const MOST_RECOVERIES = 256
const PAGE_WORDS = 512
/** In place of a minus page that the task does not have. */
const NO_PAGE = 0xffff

const SUBNAME: SilKey = {
  name: 'SUBNAME=',
  help: 'The subroutine, which must be declared EXTERNAL',
}

function routineOf(keys: Keys, key: string, refusal: 380 | 381): number {
  const { routine } = keys.required(key)
  if (routine === undefined || routine < 0) throw status(refusal)
  return routine
}

function checkInterrupted({ interrupts }: Controllee): void {
  if (interrupts.programAddress === undefined) throw status(383)
}

export const INTERRUPT_CALLS: readonly SilCall<Controllee>[] = [
  {
    name: 'Q5DISAMI',
    syntax: 'CALL Q5DISAMI',
    help: 'Stop messages from the terminal interrupting the task',
    origin: 'manual',
    parameters: [],
    run: (_, task) => void (task.part(HANDLERS).message = undefined),
  },
  {
    name: 'Q5DISATI',
    syntax: 'CALL Q5DISATI',
    help: 'Turn abnormal termination control off',
    origin: 'manual',
    parameters: [],
    run: (_, task) => void (task.part(HANDLERS).abnormal = undefined),
  },
  {
    name: 'Q5ENAMI',
    syntax: "CALL Q5ENAMI('SUBNAME=',sub,...)",
    help: 'Have a subroutine called when a message comes from the terminal',
    origin: 'manual',
    parameters: [
      { ...SUBNAME, required: true },
      { name: 'TERMINAL', help: 'Only for $I request lines, and not for every line' },
    ],
    run(keys, task) {
      const routine = routineOf(keys, 'SUBNAME=', 380)
      task.part(HANDLERS).message = { routine, takesEveryLine: !keys.has('TERMINAL') }
    },
  },
  {
    name: 'Q5ENATI',
    syntax: "CALL Q5ENATI('SUBNAME=',sub,...)",
    help: 'Have sub(errcode,pcounter,invis,regs) called at a time limit or a bad address',
    origin: 'manual',
    parameters: [
      { ...SUBNAME, required: true },
      { name: 'ERRLIM=', help: 'How many recoveries to allow, from 1 to 256; 25 if left out' },
    ],
    run(keys, task) {
      const limit = keys.integer('ERRLIM=') ?? USUAL_RECOVERIES
      if (limit < 1) throw keys.illegal('ERRLIM=')
      task.part(HANDLERS).abnormal = {
        routine: routineOf(keys, 'SUBNAME=', 381),
        recoveriesLeft: limit % MOST_RECOVERIES || MOST_RECOVERIES,
      }
    },
  },
  {
    name: 'Q5GETIIP',
    syntax: "CALL Q5GETIIP('INVPACK=',array)",
    help: "In an interrupt routine, get the task's invisible package",
    origin: 'manual',
    parameters: [
      {
        name: 'INVPACK=',
        required: true,
        help: 'Returns 40 words: the program address, then zeros',
      },
    ],
    run(keys, task) {
      checkInterrupted(task)
      task.interrupts.writeInvisiblePackage(keys.required('INVPACK=').address)
    },
  },
  {
    name: 'Q5GETIRF',
    syntax: "CALL Q5GETIRF('REGFILE=',array)",
    help: "In an interrupt routine, get the task's registers",
    origin: 'manual',
    parameters: [
      { name: 'REGFILE=', required: true, help: 'Returns 256 words; LOAD sets #A, #B and #C' },
    ],
    run(keys, task) {
      checkInterrupted(task)
      task.memory.write(keys.required('REGFILE=').address, task.registers)
    },
  },
  {
    name: 'Q5GETMPG',
    syntax: "CALL Q5GETMPG('MPAGE=',array,...)",
    help: "Get the task's minus page",
    origin: 'manual',
    parameters: [
      { name: 'MPAGE=', required: true, help: 'Returns the page; any further page starts #FFFF' },
      { name: 'BUFLEN=', aliases: ['BUFLLEN='], help: '512, 1024 (if left out) or 1536 words' },
    ],
    run(keys, { memory, program }) {
      const words = keys.integer('BUFLEN=') ?? 2 * PAGE_WORDS
      if (![1, 2, 3].includes(words / PAGE_WORDS)) throw status(340)
      const { address } = keys.required('MPAGE=')
      memory
        .slice(address, words * WORD_BYTES)
        .fill(0)
        .set(program.head.minusPage)
      for (let word = PAGE_WORDS; word < words; word += PAGE_WORDS) {
        memory.setInteger(address + word * WORD_BYTES, NO_PAGE)
      }
    },
  },
  {
    name: 'Q5REPREV',
    syntax: "CALL Q5REPREV('SUBNAME=',sub)",
    help: 'Have a subroutine called when the task ends, however it ends; without one, cancel that',
    origin: 'manual',
    parameters: [SUBNAME],
    run(keys, task) {
      const routine = keys.has('SUBNAME=') ? routineOf(keys, 'SUBNAME=', 381) : undefined
      task.part(HANDLERS).reprieve = routine
    },
  },
  {
    name: 'Q5RFI',
    syntax: 'CALL Q5RFI(...)',
    help: 'Return from an interrupt routine to where the task was interrupted',
    origin: 'manual',
    parameters: [
      { name: 'ABORT', help: 'Abort the task there' },
      { name: 'RFISUB=', help: 'Call this subroutine from there' },
    ],
    exclusiveSets: [['ABORT', 'RFISUB=']],
    run(keys, { interrupts }) {
      if (interrupts.programAddress === undefined) throw status(420)
      if (keys.has('RFISUB=')) throw new ReturnFromInterrupt(routineOf(keys, 'RFISUB=', 381))
      throw new ReturnFromInterrupt(keys.has('ABORT') ? 'abort' : 'continue')
    },
  },
]
