import { andThen } from '#kernel/eventual'
import type { Memory } from '../../procedures/memory'
import type { Caller, SystemProcedure } from '../../procedures/procedure'
import { Errors } from '../errors'
import { MILLISECONDS_PER_TICK } from '../timestamps'
import { conclude, onFile, refuseNamed, refuseOnFile } from './calls'

type AddressSetter = (memory: Memory, place: number | undefined, byteAddress: number) => void

function awaitIoWith(setAddress: AddressSetter): SystemProcedure['run'] {
  return (
    caller: Caller,
    fileNumber: number,
    buffer?: number,
    count?: number,
    tag?: number,
    timeLimit?: number,
  ) => {
    const { memory, process } = caller
    const completion = process.files.awaitIo(memory.word(fileNumber), timeLimit)
    return andThen(completion, ({ error, file, request }) => {
      if (file) memory.setWord(fileNumber, file.number)
      if (request) {
        setAddress(memory, buffer, request.offset)
        memory.setWord(count, error === Errors.timedOut ? 0 : request.count)
        memory.setDoubleword(tag, request.tag)
      }
      conclude(caller, error)
      if (error !== Errors.timedOut || !timeLimit) return
      // As with DELAY, a loop of such waits must end at the process's time limit.
      process.delayedMilliseconds += timeLimit * MILLISECONDS_PER_TICK
      process.checkTimeLimit()
    })
  }
}

const RESULTS = ['[INT .countTransferred]', '[INT(32) .tag]', '[INT(32) timeLimit]']

const awaitIo: SystemProcedure = {
  name: 'AWAITIO',
  help: 'Finish a nowait operation on one file, or on any (-1)',
  origin: 'manual',
  formals: ['INT .fileNumber', '[INT .bufferAddress]', ...RESULTS],
  refuse: refuseNamed,
  run: awaitIoWith((memory, place, address) => memory.setWord(place, address / 2)),
}

const awaitIoExtended: SystemProcedure = {
  name: 'AWAITIOX',
  help: 'AWAITIO, giving the extended address of the buffer',
  origin: 'reconstructed',
  formals: ['INT .fileNumber', '[INT(32) .bufferAddress]', ...RESULTS],
  refuse: refuseNamed,
  run: awaitIoWith((memory, place, address) => memory.setDoubleword(place, address)),
}

const cancel: SystemProcedure = {
  name: 'CANCEL',
  help: 'Drop the oldest nowait operation',
  origin: 'manual',
  formals: ['INT file'],
  refuse: refuseOnFile,
  run: (caller, file: number) => onFile(caller, file, (open) => open.cancel()),
}

const cancelRequest: SystemProcedure = {
  name: 'CANCELREQ',
  help: 'Drop the nowait operation that has a tag',
  origin: 'manual',
  formals: ['INT file', '[INT(32) tag]'],
  refuse: refuseOnFile,
  run: (caller, file: number, tag?: number) => onFile(caller, file, (open) => open.cancel(tag)),
}

export const nowaitProcedures = [awaitIo, awaitIoExtended, cancel, cancelRequest]
