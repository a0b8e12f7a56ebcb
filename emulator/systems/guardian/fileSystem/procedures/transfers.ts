import type { Eventual } from '#kernel/eventual'
import type { Caller, SystemProcedure } from '../../procedures/procedure'
import { Errors } from '../errors'
import { MAX_TRANSFER_BYTES, Request, type Operation } from '../request'
import { conclude, refuseOnFile } from './calls'

/** Every read and write comes this way, so on a wait file it allocates nothing unless it waits. */
function transfer(
  caller: Caller,
  operation: Operation,
  fileNumber: number,
  buffer: number,
  writeCount: number,
  readCount: number,
  countAddress: number | undefined,
  tag: number = 0,
): Eventual<void> {
  const { memory, process } = caller
  const file = process.files.get(fileNumber)
  if (!file) return finish(caller, Errors.notOpen, 0, countAddress)
  const count = Math.max(readCount, writeCount)
  if (count > 0 && count <= MAX_TRANSFER_BYTES && !memory.holds(buffer, count)) {
    return finish(caller, file.report(Errors.outOfBounds), 0, countAddress)
  }
  const request = file.transfer ?? new Request(operation, memory.bytes)
  if (!file.isNowait) file.transfer = request
  request.renew(operation, buffer, writeCount, readCount).tag = tag
  // On a nowait open, it is AWAITIO that gives the count.
  const address = file.isNowait ? undefined : countAddress
  const outcome = file.perform(request)
  if (typeof outcome === 'number') return finish(caller, outcome, request.count, address)
  return finishLater(caller, outcome, request, address)
}

function finish(caller: Caller, error: number, count: number, countAddress?: number): void {
  caller.memory.setWord(countAddress, count)
  conclude(caller, error)
}

/** Apart from `transfer`, where a closure would cost every call an allocation. */
async function finishLater(
  caller: Caller,
  outcome: Promise<number>,
  request: Request,
  countAddress?: number,
): Promise<void> {
  finish(caller, await outcome, request.count, countAddress)
}

function reading(name: string, operation: Operation, help: string): SystemProcedure {
  return {
    name,
    help,
    origin: 'manual',
    formals: ['INT file', 'INT .buffer', 'INT readCount', '[INT .countRead]', '[INT(32) tag]'],
    refuse: refuseOnFile,
    run(caller, file: number, buffer: number, count: number, countRead?: number, tag?: number) {
      return transfer(caller, operation, file, buffer, 0, count, countRead, tag)
    },
  }
}

function writing(name: string, operation: Operation, help: string): SystemProcedure {
  return {
    name,
    help,
    origin: 'manual',
    formals: ['INT file', 'INT .buffer', 'INT writeCount', '[INT .countWritten]', '[INT(32) tag]'],
    refuse: refuseOnFile,
    run(caller, file: number, buffer: number, count: number, countWritten?: number, tag?: number) {
      return transfer(caller, operation, file, buffer, count, 0, countWritten, tag)
    },
  }
}

const writeRead: SystemProcedure = {
  name: 'WRITEREAD',
  help: 'Send a message to a process and take its reply, or prompt a terminal and read it',
  origin: 'reconstructed',
  formals: [
    'INT file',
    'INT .buffer',
    'INT writeCount',
    'INT readCount',
    '[INT .countRead]',
    '[INT(32) tag]',
  ],
  refuse: refuseOnFile,
  run(
    caller,
    file: number,
    buffer: number,
    writeCount: number,
    readCount: number,
    countRead?: number,
    tag?: number,
  ) {
    return transfer(caller, 'writeRead', file, buffer, writeCount, readCount, countRead, tag)
  },
}

/** Today's spelling, whose buffer may start at any byte. */
function extended(procedure: SystemProcedure): SystemProcedure {
  return {
    ...procedure,
    name: `${procedure.name}X`,
    help: `${procedure.name} with an extended address for its buffer`,
    origin: 'reconstructed',
    formals: procedure.formals.map((formal) => formal.replace('INT .buffer', 'STRING .EXT buffer')),
  }
}

export const transferProcedures = [
  reading('READ', 'read', 'Read the next record'),
  reading('READLOCK', 'readLock', 'Read the next record, and lock it'),
  reading('READUPDATE', 'readUpdate', 'Read the current record, or a message that needs a reply'),
  reading('READUPDATELOCK', 'readUpdateLock', 'Read the current record, and lock it'),
  writing('WRITE', 'write', 'Insert or send a record'),
  writing('WRITEUPDATE', 'writeUpdate', 'Replace the current record; a count of 0 deletes it'),
  writing('WRITEUPDATEUNLOCK', 'writeUpdateUnlock', 'Replace the current record, and unlock it'),
  writeRead,
].flatMap((procedure) => [procedure, extended(procedure)])
