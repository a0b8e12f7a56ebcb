// The sequential I/O procedures.
import { DeviceType } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import { MEMORY_BYTES } from '../procedures/memory'
import type { Caller, SystemProcedure } from '../procedures/procedure'
import { ProcessEnd } from '../processes/process'
import { refuseIf, SioErrors, SioFailure } from './errors'
import { FCB, FCB_WORDS, FIELDS, flagBit, type Fcb } from './fcb'
import { guarded } from './guarded'
import { initializer } from './initializer'
import { startFlush, startRead, startWrite, waitForFile } from './nowait'
import { closeFile, openFile } from './open'
import { flagsOf, type OpenOptions } from './openRules'
import { noteBreak, shouldRetry } from './physical'
import { read } from './read'
import { checkFile, setFile } from './setFile'
import { Sio, type SioFile } from './state'
import { controlForms, flush, write } from './write'

const FLUSH = -1
const NO_FORMS_CONTROL = -1

function idleFile(sio: Sio, fcb: Fcb, buffer: number, count: number): SioFile {
  const open = sio.opened(fcb)
  if (open.pending) throw new SioFailure(Errors.requestsPending)
  if (count < 0) throw new SioFailure(SioErrors.INVALIDPARAM)
  if (buffer + count > MEMORY_BYTES / 2) throw new SioFailure(SioErrors.INVALIDBUFADDR)
  return open
}

function open(
  caller: Caller,
  commonAddress: number,
  address: number,
  options: OpenOptions,
  errorFile?: number,
): Promise<number> {
  const sio = Sio.of(caller)
  const common = sio.fcbAt(commonAddress)
  if (!sio.common || common.get(FCB.size) === 0) {
    sio.common = common
    common.set(FCB.size, FCB_WORDS)
    common.set(FCB.fileNumber, -1)
    common.seal()
  }
  const given = flagsOf(options)
  const flags = {
    prints: (given & flagBit('PRINT^ERR^MSG')) > 0,
    aborts: (given & flagBit('ABORT^OPENERR')) > 0,
  }
  return guarded(caller, address, { flags }, async (_, fcb) => {
    if (!sio.isCommon(common) || sio.isCommon(fcb)) throw new SioFailure(SioErrors.INVALIDPARAM)
    if (errorFile !== undefined) common.set(FCB.errorFile, errorFile / 2)
    await openFile(sio, fcb, options)
    return Errors.none
  })
}

function giveBreak(caller: Caller): void {
  const sio = Sio.of(caller)
  const { terminal } = caller.process.session
  if (sio.breakFile && terminal.breakOwner === caller.process) terminal.breakOwner = undefined
  sio.breakFile = undefined
}

function procedure(
  name: string,
  help: string,
  formals: string[],
  run: SystemProcedure['run'],
): SystemProcedure {
  const refuse = (caller: Caller): number => {
    caller.process.log(
      `SIO ERROR ${SioErrors.INVALIDPARAM}: ${name} lacks an argument in ${caller.place}`,
    )
    throw new ProcessEnd('abended')
  }
  return { name, help, origin: 'manual', formals, result: 'INT', run, refuse }
}

export const sioProcedures: SystemProcedure[] = [
  initializer,
  procedure(
    'OPEN^FILE',
    'Open the file that an FCB names, creating it if it is to be written and is not there',
    [
      'INT .commonFcb',
      'INT .fcb',
      '[INT .blockBuffer]',
      '[INT bufferLength]',
      '[INT(32) flags]',
      '[INT(32) flagsMask]',
      '[INT maxRecordLength]',
      '[INT promptCharacter]',
      '[INT .errorFcb]',
    ],
    (caller, common: number, fcb: number, ...rest: (number | undefined)[]) => {
      const [buffer, bufferLength, flags, mask, maxRecordLength, prompt, errorFile] = rest
      return open(
        caller,
        common,
        fcb,
        {
          buffer,
          bufferLength: buffer === undefined ? 0 : bufferLength,
          flags,
          mask,
          maxRecordLength,
          prompt,
        },
        errorFile,
      )
    },
  ),
  procedure(
    'CLOSE^FILE',
    'Write what is left and close a file; given the common FCB, every file',
    ['INT .fcb', '[INT tapeDisposition]'],
    (caller, address: number, disposition?: number) =>
      guarded(caller, address, {}, async (sio, fcb) => {
        const closing = [...sio.files.values()].filter(
          (each) => sio.isCommon(fcb) || each.fcb.address === address,
        )
        for (const each of closing) await closeFile(sio, each, disposition)
        return Errors.none
      }),
  ),
  procedure(
    'READ^FILE',
    'Read the next record, prompting a terminal or process',
    [
      'INT .fcb',
      'INT .buffer',
      '[INT .countRead]',
      '[INT promptCount]',
      '[INT maxReadCount]',
      '[INT isNowait]',
    ],
    (
      caller,
      address: number,
      buffer: number,
      countRead?: number,
      promptCount?: number,
      most?: number,
      isNowait?: number,
    ) =>
      guarded(caller, address, {}, async (sio, fcb) => {
        const count = Math.min(most ?? Infinity, sio.opened(fcb).recordLength)
        const file = idleFile(sio, fcb, buffer, count)
        if (!file.canRead) throw new SioFailure(SioErrors.ACCESSVIOLATION)
        if (isNowait)
          return startRead(sio, file, { buffer, promptCount, count }).then(() => Errors.none)
        const outcome = await read(sio, file, { buffer, promptCount, count })
        caller.memory.setWord(countRead, outcome.count)
        return outcome.error
      }),
  ),
  procedure(
    'WRITE^FILE',
    'Write a record; a count of -1 writes out the block buffer',
    [
      'INT .fcb',
      'INT .buffer',
      'INT writeCount',
      '[INT replyError]',
      '[INT formsControl]',
      '[INT isNowait]',
    ],
    (
      caller,
      address: number,
      buffer: number,
      count: number,
      replyError = 0,
      forms = NO_FORMS_CONTROL,
      isNowait?: number,
    ) =>
      guarded(caller, address, {}, async (sio, fcb) => {
        refuseIf(sio.opened(fcb).pending?.writesDirectory === true, SioErrors.INVALIDEDITWRITE)
        const file = idleFile(sio, fcb, buffer, count === FLUSH ? 0 : count)
        if (!file.canWrite) throw new SioFailure(SioErrors.ACCESSVIOLATION)
        if (forms !== NO_FORMS_CONTROL) await controlForms(sio, file, forms)
        if (count === FLUSH) {
          await (isNowait ? startFlush(sio, file) : flush(sio, file, true))
          return Errors.none
        }
        const data = caller.memory.slice(buffer, count)
        if (isNowait) return startWrite(sio, file, data, replyError).then(() => Errors.none)
        return write(sio, file, data, replyError)
      }),
  ),
  procedure(
    'WAIT^FILE',
    'Finish a nowait read or write. 532 means that it has been started again',
    ['INT .fcb', '[INT .countRead]', '[INT(32) timeLimit]'],
    (caller, address: number, countRead?: number, timeLimit = -1) =>
      guarded(caller, address, {}, async (sio, fcb) => {
        const { error, count } = await waitForFile(sio, sio.opened(fcb), timeLimit)
        caller.memory.setWord(countRead, count)
        return error
      }),
  ),
  procedure(
    'SET^FILE',
    'Change something in an FCB, and get its old value',
    ['INT .fcb', 'INT operation', '[INT newValue]', '[INT .oldValue]'],
    setFile,
  ),
  procedure(
    'CHECK^FILE',
    'Get something from an FCB. Any error abends the process',
    ['INT .fcb', 'INT operation'],
    checkFile,
  ),
  procedure(
    'TAKE^BREAK',
    'Take the BREAK key of a terminal',
    ['INT .fcb'],
    (caller, address: number) =>
      guarded(caller, address, { keepsError: false }, (sio, fcb) => {
        const file = sio.opened(fcb)
        if (file.file.device.type !== DeviceType.terminal) return Errors.none
        sio.breakFile = file
        caller.process.session.terminal.breakOwner = caller.process
        return Errors.none
      }),
  ),
  procedure('GIVE^BREAK', 'Give the BREAK key back', ['INT .fcb'], giveBreak),
  procedure(
    'CHECK^BREAK',
    '1 if BREAK has been typed since the last check',
    ['INT .fcb'],
    (caller, address: number) =>
      guarded(caller, address, { keepsError: false }, (sio) => {
        const receive = caller.process.files.get(0)
        const isProgramsOwn =
          receive && ![...sio.files.values()].some(({ file }) => file === receive)
        const wasNoted = sio.common?.field(FIELDS.breakHit) === 1
        if (sio.breakFile && isProgramsOwn && !wasNoted)
          throw new SioFailure(SioErrors.CANTOPENRECV)
        const isHit = noteBreak(sio)
        sio.common?.setField(FIELDS.breakHit, 0)
        return Number(isHit)
      }),
  ),
  procedure(
    'NO^ERROR',
    "Apply SIO's error handling to a file system call. 0 means that the call should be made again",
    ['INT state', 'INT .fcb', '[INT .goodErrors]', '[INT retryable]'],
    (caller, state: number, address: number, goodErrors?: number, retryable = 0) =>
      guarded(caller, address, { keepsError: false }, async (sio, fcb) => {
        const { memory } = caller
        const file = sio.opened(fcb)
        const error = state ? Errors.none : fcb.get(FCB.error) || file.file.lastError
        const count = goodErrors === undefined ? 0 : memory.word(goodErrors)
        const good = Array.from({ length: count }, (_, index) =>
          memory.word((goodErrors ?? 0) + 2 * (index + 1)),
        )
        const isRetried =
          !good.includes(error) && (await shouldRetry(sio, file, error, retryable !== 0))
        fcb.set(FCB.error, isRetried ? Errors.none : error)
        if (!isRetried) file.retries = 0
        return isRetried ? 0 : -1
      }),
  ),
]
