import { errorText } from '../fileSystem/errorTexts'
import { externalName, fileName } from '../fileSystem/fileNames'
import { bytesOf, RecordFile } from '../fileSystem/recordFile'
import { ProcessEnd } from '../processes/process'
import { asFailure, sioErrorText, type Failure } from './errors'
import { FCB, FIELDS, type Fcb } from './fcb'
import { closeFile, openFile } from './open'
import { FOR_A_MESSAGE } from './openRules'
import type { Sio } from './state'
import { write } from './write'

/** False if there is no error file, or it cannot be used. */
async function printOnErrorFile(sio: Sio, failed: Fcb, text: string): Promise<boolean> {
  const fcb = sio.linked(sio.common, FCB.errorFile)
  if (!fcb || fcb.address === failed.address) return false
  try {
    const wasOpen = sio.files.has(fcb.address)
    if (!wasOpen) await openFile(sio, fcb, FOR_A_MESSAGE)
    try {
      await write(sio, sio.opened(fcb), bytesOf(text))
      sio.opened(fcb).edit?.flush()
    } finally {
      if (!wasOpen) await closeFile(sio, sio.opened(fcb))
      fcb.seal()
    }
    return true
  } catch (thrown) {
    asFailure(thrown)
    return false
  }
}

async function printError(sio: Sio, fcb: Fcb, { number, detail }: Failure): Promise<void> {
  const { process, place } = sio.caller
  const where = sio.common?.field(FIELDS.traceback) ? ` in ${place}` : ''
  const name = sio.isCommon(fcb) ? '(common FCB)' : externalName(fcb.name)
  const cause = `${sioErrorText(number) ?? errorText(number)}${detail ? ` (${detail})` : ''}`
  const text = `SIO ERROR ${number} ${name}: ${cause}${where}`
  process.log(text)
  if (await printOnErrorFile(sio, fcb, text)) return
  const terminal = await RecordFile.forWriting(process, fileName('$TERM'))
  await terminal.writeLine(text)
  terminal.close()
}

/** Prints a fatal error and abends, as far as the file's flags say. Gives the error otherwise. */
export async function fatal(
  sio: Sio,
  fcb: Fcb,
  failure: Failure,
  { prints, aborts }: { prints: boolean; aborts: boolean },
): Promise<number> {
  if (prints) await printError(sio, fcb, failure)
  if (!aborts) return failure.number
  for (const open of [...sio.files.values()]) await closeFile(sio, open, 0, true).catch(asFailure)
  throw new ProcessEnd('abended')
}
