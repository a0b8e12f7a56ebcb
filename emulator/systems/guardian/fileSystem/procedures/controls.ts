import { andThen, type Eventual } from '#kernel/eventual'
import type { Caller, SystemProcedure } from '../../procedures/procedure'
import { Errors } from '../errors'
import type { OpenFile } from '../openFile'
import { Request, type Operation } from '../request'
import { onFile, refuseOnFile } from './calls'

function locking(name: string, operation: Operation, help: string): SystemProcedure {
  return {
    name,
    help,
    origin: 'manual',
    formals: ['INT file', '[INT(32) tag]'],
    refuse: refuseOnFile,
    run: (caller, file: number, tag: number = 0) =>
      onFile(caller, file, (open) => open.perform(Object.assign(new Request(operation), { tag }))),
  }
}

const control: SystemProcedure = {
  name: 'CONTROL',
  help: 'Move paper or tape, write an end of file, purge data or allocate extents',
  origin: 'manual',
  formals: ['INT file', 'INT operation', '[INT parameter]', '[INT(32) tag]'],
  refuse: refuseOnFile,
  run(caller, file: number, operation: number, parameter: number = 0, tag: number = 0) {
    const request = Object.assign(Request.withCode('control', operation, parameter), { tag })
    return onFile(caller, file, (open) => open.perform(request))
  },
}

const SETMODE_FORMALS = [
  'INT file',
  'INT function',
  '[INT parameter1]',
  '[INT parameter2]',
  '[INT .lastParameters]',
]

function setModeWith(
  perform: (open: OpenFile, request: Request) => Eventual<number>,
): SystemProcedure['run'] {
  return (
    caller: Caller,
    file: number,
    code: number,
    first?: number,
    second?: number,
    last?: number,
    tag: number = 0,
  ): Eventual<number> => {
    const request = Object.assign(Request.withCode('setMode', code, first, second), { tag })
    return onFile(caller, file, (open) =>
      andThen(perform(open, request), (error) => {
        if (error === Errors.none) caller.memory.setWords(last, request.lastParameters ?? [0, 0])
        return error
      }),
    )
  }
}

const setMode: SystemProcedure = {
  name: 'SETMODE',
  help: 'Set security (1), owner (2), write checking (3), lock mode (4) or a device function',
  origin: 'manual',
  formals: SETMODE_FORMALS,
  refuse: refuseOnFile,
  run: setModeWith((open, request) => open.performAndWait(request)),
}

const setModeNowait: SystemProcedure = {
  name: 'SETMODENOWAIT',
  help: 'Start a SETMODE, for AWAITIO to finish',
  origin: 'manual',
  formals: [...SETMODE_FORMALS, '[INT(32) tag]'],
  refuse: refuseOnFile,
  run: setModeWith((open, request) => open.perform(request)),
}

export const controlProcedures = [
  control,
  locking('LOCKFILE', 'lockFile', 'Lock the whole file against all other opens'),
  locking('LOCKREC', 'lockRecord', 'Lock the current record'),
  setMode,
  setModeNowait,
  locking('UNLOCKFILE', 'unlockFile', "Free this open's file lock and all its record locks"),
  locking('UNLOCKREC', 'unlockRecord', 'Unlock the current record'),
]
