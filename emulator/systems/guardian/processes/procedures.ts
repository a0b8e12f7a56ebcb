import { HIGH_BYTE, LOW_BYTE } from '../fileSystem/bitFields'
import { conditionCodeOf, Errors, FileError } from '../fileSystem/errors'
import { fileName } from '../fileSystem/fileNames'
import { actsAsOwner, userWord } from '../fileSystem/security'
import { MILLISECONDS_PER_TICK } from '../fileSystem/timestamps'
import type { Caller, SystemProcedure } from '../procedures/procedure'
import { launch } from './launch'
import {
  LaunchError,
  PROCESS_ID_BYTES,
  PROCESS_NAME_BYTES,
  ProcessEnd,
  type Process,
} from './process'
import { PROCESSORS } from './processTable'

const NO_PROCESS = '\0'.repeat(PROCESS_ID_BYTES)
/** The high byte of NEWPROCESS's error. The low byte is a file system error. */
const LAUNCH_ERRORS = { 'no room': 2, file: 3, 'not a program': 6, 'bad name': 8, processor: 10 }

function report(caller: Caller, succeeded: boolean): void {
  caller.conditionCode = succeeded ? 0 : -1
}

function stopOther(caller: Caller, other: Process | undefined): number {
  if (other === caller.process) throw new ProcessEnd('stopped')
  // The command interpreter has no creator, and ends only with its job.
  const mayStop = other?.creator && actsAsOwner(caller.process.user, other.user)
  if (mayStop) other.stop()
  report(caller, Boolean(mayStop))
  if (!other) return Errors.notFound
  return mayStop ? Errors.none : Errors.security
}

function newProcess(
  caller: Caller,
  program: number,
  priority?: number,
  _pages?: number,
  cpu: number = -1,
  id?: number,
  error?: number,
  nameAddress?: number,
): void {
  const { memory, process } = caller
  const fail = (kind: keyof typeof LAUNCH_ERRORS, fileError: number = Errors.none): void => {
    memory.setText(id, NO_PROCESS)
    memory.setWord(error, HIGH_BYTE.holding(LAUNCH_ERRORS[kind]) + LOW_BYTE.holding(fileError))
  }
  if (cpu < -1 || cpu >= PROCESSORS) return fail('processor')
  const name =
    nameAddress === undefined ? undefined : memory.text(nameAddress, PROCESS_NAME_BYTES).trimEnd()
  try {
    const options = { name, priority: priority || undefined, cpu: cpu < 0 ? undefined : cpu }
    memory.setText(id, launch(process, memory.fileName(program), options).id)
    memory.setWord(error, Errors.none)
  } catch (thrown) {
    if (thrown instanceof LaunchError) fail(thrown.kind, thrown.fileError)
    else if (thrown instanceof FileError) fail('file', thrown.number)
    else throw thrown
  }
}

function reply(name: string, buffer: string): SystemProcedure {
  return {
    name,
    help: 'Answer a message that READUPDATE took from $RECEIVE',
    origin: 'reconstructed',
    formals: [buffer, '[INT writeCount]', '[INT .countWritten]', '[INT tag]', '[INT error]'],
    run(caller, data = 0, count = 0, countWritten?: number, tag?: number, error = 0) {
      const { memory, process } = caller
      const receive = process.files.get(0)
      let outcome: number = receive ? Errors.outOfBounds : Errors.notOpen
      if (receive && memory.holds(data, count)) {
        const written = process.mailbox.reply(memory.slice(data, count), error, tag)
        memory.setWord(countWritten, written ?? 0)
        outcome = written === undefined ? Errors.badReply : Errors.none
      }
      receive?.report(outcome)
      caller.conditionCode = conditionCodeOf(outcome)
    },
  }
}

function receiveInfo(
  caller: Caller,
  id?: number,
  tag?: number,
  syncId?: number,
  fileNumber?: number,
  readCount?: number,
): void {
  const { memory, process } = caller
  const { last } = process.mailbox
  report(caller, last !== undefined)
  if (!last) return
  memory.setText(id, last.message.senderId)
  memory.setWord(tag, last.tag)
  memory.setDoubleword(syncId, 0)
  memory.setWord(fileNumber, last.message.fileNumber)
  memory.setWord(readCount, last.message.readCount)
}

/** A process here never has a backup, so there is nothing for these to do. */
function forPairs(name: string, formals: string[], result?: 'INT'): SystemProcedure {
  const help = 'For process pairs, which need the hardware: it succeeds and does nothing'
  return { name, help, origin: 'ours', formals, result, run: (caller) => report(caller, true) }
}

const CHECKPOINT_BLOCKS = Array.from({ length: 13 }, (_, index) => [
  `[INT .buffer${index + 1}]`,
  `[INT count${index + 1}]`,
])

export const processProcedures: SystemProcedure[] = [
  {
    name: 'STOP',
    help: 'End this process normally, or stop another',
    origin: 'reconstructed',
    formals: ['[INT .processId]', '[INT stopBackup]'],
    run(caller, id?: number) {
      const { memory, process } = caller
      const given = id === undefined ? NO_PROCESS : memory.text(id, PROCESS_ID_BYTES)
      stopOther(caller, given === NO_PROCESS ? process : process.site.processes.identified(given))
    },
  },
  {
    name: 'ABEND',
    help: 'End this process abnormally',
    origin: 'reconstructed',
    formals: [],
    run() {
      throw new ProcessEnd('abended')
    },
  },
  {
    name: 'PROCESS_STOP_',
    help: 'End this process; abnormally if bit 15 of the options is set. Another process gives 2',
    origin: 'reconstructed',
    formals: ['[INT .EXT handle]', '[INT specifier]', '[INT options]', '[INT completionCode]'],
    result: 'INT',
    run({ memory }, handle?: number, _specifier?: number, options = 0) {
      // A null handle is all ones. Nothing here makes any other.
      if (handle !== undefined && memory.word(handle) !== -1) return Errors.wrongKindOfFile
      throw new ProcessEnd(options & 1 ? 'abended' : 'stopped')
    },
  },
  {
    name: 'DELAY',
    help: 'Wait for some hundredths of a second',
    origin: 'reconstructed',
    formals: ['INT(32) hundredths'],
    run({ process }, hundredths: number) {
      if (hundredths <= 0) return process.task.yield()
      process.delayedMilliseconds += hundredths * MILLISECONDS_PER_TICK
      process.checkTimeLimit()
      return process.task.sleep(hundredths * MILLISECONDS_PER_TICK, 'DELAY')
    },
  },
  {
    name: 'NEWPROCESS',
    help: 'Start a program. The caller then opens the new process and sends its startup message',
    origin: 'reconstructed',
    formals: [
      ...['INT .program', '[INT priority]', '[INT pages]', '[INT processor]'],
      ...['[INT .processId]', '[INT .error]', '[INT .name]'],
    ],
    run: newProcess,
  },
  {
    name: 'MYPID',
    help: "This process's processor number times 256, plus its number there",
    origin: 'reconstructed',
    formals: [],
    result: 'INT',
    run: ({ process }) => process.cpuPin,
  },
  {
    name: 'GETCRTPID',
    help: 'The four-word ID of a process, from its processor and number',
    origin: 'reconstructed',
    formals: ['INT cpuPin', 'INT .processId'],
    run(caller, cpuPin: number, id: number) {
      const process = caller.process.site.processes.at(cpuPin)
      if (process) caller.memory.setText(id, process.id)
      report(caller, process !== undefined)
    },
  },
  {
    name: 'MOM',
    help: "The ID of this process's creator",
    origin: 'reconstructed',
    formals: ['INT .processId'],
    run: ({ memory, process }, id: number) => memory.setText(id, process.creator?.id ?? NO_PROCESS),
  },
  {
    name: 'LOOKUPPROCESSNAME',
    help: 'After a name in words 0 to 2, fill in its process, its backup, and its creator’s ID',
    origin: 'reconstructed',
    formals: ['INT .entry'],
    run(caller, entry: number) {
      const { memory, process } = caller
      const found = process.site.processes.named(memory.text(entry, PROCESS_NAME_BYTES).trimEnd())
      report(caller, found !== undefined)
      if (!found) return
      memory.setWords(entry + PROCESS_NAME_BYTES, [found.cpuPin, 0])
      memory.setText(entry + PROCESS_NAME_BYTES + 4, found.creator?.id ?? NO_PROCESS)
    },
  },
  {
    name: 'MYTERM',
    help: "The name of this process's home terminal",
    origin: 'reconstructed',
    formals: ['INT .name'],
    run: ({ memory }, name: number) => memory.setText(name, fileName('$TERM')),
  },
  {
    name: 'CREATORACCESSID',
    help: 'The group, times 256, and member of the user who started this process',
    origin: 'reconstructed',
    formals: [],
    result: 'INT',
    run: ({ process }) => userWord(process.user),
  },
  {
    name: 'PROCESSACCESSID',
    help: 'The group, times 256, and member whose rights this process has',
    origin: 'reconstructed',
    formals: [],
    result: 'INT',
    run: ({ process }) => userWord(process.user),
  },
  reply('REPLY', '[INT .buffer]'),
  reply('REPLYX', '[STRING .EXT buffer]'),
  {
    name: 'LASTRECEIVE',
    help: 'The sender and tag of the message last read from $RECEIVE',
    origin: 'reconstructed',
    formals: ['[INT .processId]', '[INT .tag]'],
    run: (caller, id?: number, tag?: number) => receiveInfo(caller, id, tag),
  },
  {
    name: 'RECEIVEINFO',
    help: "As LASTRECEIVE, with the sender's file number and how long a reply it wants",
    origin: 'reconstructed',
    formals: [
      ...['[INT .processId]', '[INT .tag]', '[INT(32) .syncId]'],
      ...['[INT .fileNumber]', '[INT .readCount]'],
    ],
    run: receiveInfo,
  },
  forPairs('CHECKPOINT', ['[INT .stackBase]', ...CHECKPOINT_BLOCKS.flat()], 'INT'),
  forPairs('CHECKOPEN', [
    ...['[INT .name]', '[INT fileNumber]', '[INT flags]', '[INT depth]'],
    ...['[INT .blockBuffer]', '[INT bufferLength]', '[INT .backupError]'],
  ]),
  forPairs('CHECKCLOSE', ['[INT fileNumber]', '[INT tapeDisposition]']),
  forPairs('MONITORCPUS', ['[INT processors]']),
]
