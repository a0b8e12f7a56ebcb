import type { Eventual } from '#kernel/eventual'
import { DiscOpen } from '../../enscribe/discOpen'
import type { Caller, SystemProcedure } from '../../procedures/procedure'
import { asFileError, Errors } from '../errors'
import type { FileName } from '../fileNames'
import type { OpenFile } from '../openFile'
import { modeOfFlags, type OpenMode } from '../openMode'
import { conclude, concludeNamed, refuseNamed, refuseOnFile } from './calls'

/** What a failed open gives as its file number. */
export const NO_FILE = -1

/** Returns the error. `bufferLength` is that of a sequential block buffer, if one is asked for. */
export function openFile(
  caller: Caller,
  name: FileName,
  mode: OpenMode,
  numberAddress: number,
  bufferLength?: number,
): Eventual<number> {
  const fail = (thrown: unknown): number =>
    concludeNamed(caller, name, asFileError(thrown, name).number)
  const succeed = (file: OpenFile): number => {
    const blockLength = file.channel instanceof DiscOpen ? file.channel.label.blockLength : 0
    if (file.lastError === Errors.none && (bufferLength ?? Infinity) < blockLength) {
      file.report(Errors.noSequentialBuffering)
    }
    caller.memory.setWord(numberAddress, file.number)
    return concludeNamed(caller, name, file.lastError)
  }
  try {
    const opened = caller.process.files.open(name, mode)
    return opened instanceof Promise ? opened.then(succeed, fail) : succeed(opened)
  } catch (thrown) {
    return fail(thrown)
  }
}

export function closeFile(caller: Caller, fileNumber: number, tapeDisposition?: number): number {
  const { process } = caller
  const file = process.files.get(fileNumber)
  if (!file) return conclude(caller, Errors.notOpen)
  try {
    process.files.close(file, tapeDisposition)
    return conclude(caller, Errors.none)
  } catch (thrown) {
    // Few programs test a CLOSE, and data has been lost.
    const failure = asFileError(thrown, file.name)
    process.log(failure.message)
    return concludeNamed(caller, file.name, failure.number)
  }
}

const open: SystemProcedure = {
  name: 'OPEN',
  help: 'Open a disc file, device or process; the file number is -1 if that fails',
  origin: 'manual',
  formals: [
    'INT .fileName',
    'INT .fileNumber',
    '[INT flags]',
    '[INT syncDepth]',
    '[INT primaryFileNumber]',
    '[INT .primaryProcessId]',
    '[INT .sequentialBlockBuffer]',
    '[INT bufferLength]',
  ],
  refuse(caller, _name, numberAddress) {
    caller.memory.setWord(numberAddress, NO_FILE)
    refuseNamed(caller)
  },
  run(
    caller,
    address: number,
    numberAddress: number,
    flags: number = 0,
    syncDepth?: number,
    primaryFile?: number,
    primaryId?: number,
    _buffer?: number,
    bufferLength?: number,
  ) {
    const name = caller.memory.fileName(address)
    const mode = modeOfFlags(flags, syncDepth)
    caller.memory.setWord(numberAddress, NO_FILE)
    if (!mode) return concludeNamed(caller, name, Errors.wrongKindOfFile)
    if (primaryFile !== undefined || primaryId !== undefined) {
      return concludeNamed(caller, name, Errors.pairedOpen)
    }
    return openFile(caller, name, mode, numberAddress, bufferLength)
  },
}

const close: SystemProcedure = {
  name: 'CLOSE',
  help: 'Close a file: its locks are freed, and its nowait operations dropped',
  origin: 'manual',
  formals: ['INT file', '[INT tapeDisposition]'],
  refuse: refuseOnFile,
  run: closeFile,
}

export const openingProcedures = [open, close]
