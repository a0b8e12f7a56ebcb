// CLOSE and CLOSER on a tape.
import { FILE_COLUMNS } from '#media/tape/labels'
import { type CioCall, type CioStatus, DONE } from '../../cio/cioFunction'
import { FET } from '../../files/fet'
import { ABNORMAL } from '../../files/fileFault'
import { readNextReel, writeNextReel } from '../reelSwitch'
import type { TapeFile } from '../tapeFile'
import { trailerAhead } from '../trailer'
import { type LabelArea, labelAreaOf } from './labelFields'

const CLOSE_REWIND = 0o150
const CLOSE_UNLOAD = 0o170
const CLOSE_RETURN = 0o174
const CLOSER_RETURN = 0o374

function areaOf(file: TapeFile, call: CioCall): LabelArea {
  return labelAreaOf(call, file.transport.header?.code ?? file.transport.code)
}

export async function close(file: TapeFile, call: CioCall): Promise<CioStatus> {
  const { transport } = file
  const { controlPoint, local, code } = call
  const area = areaOf(file, call)
  if (transport.owesTrailer) transport.writeTrailer('EOF', area.userLabels())
  else if (transport.reels.isLoaded) area.receiveTrailer(trailerAhead(transport))
  if (code === CLOSE_REWIND) await file.rewind()
  if (code === CLOSE_UNLOAD) await controlPoint.files.release(local.name, 'unload')
  if (code === CLOSE_RETURN) await controlPoint.files.release(local.name, 'return')
  return DONE
}

/** Passes what is left of the reel. True if the file goes on to another. */
async function finishReading(file: TapeFile, area: LabelArea): Promise<boolean> {
  const { transport } = file
  const end = await transport.skipReel()
  area.receiveTrailer(trailerAhead(transport))
  return end === 'endOfReel' || (!file.definesEoi && transport.reels.nextVsn !== undefined)
}

export async function closeReel(file: TapeFile, call: CioCall): Promise<CioStatus> {
  const { transport } = file
  const { controlPoint, local, fet } = call
  const area = areaOf(file, call)
  const isWriting = transport.owesTrailer
  const goesOn = isWriting || (await finishReading(file, area))
  if (call.code === CLOSER_RETURN) {
    transport.writeTrailer('EOV', area.userLabels())
    await controlPoint.files.release(local.name, 'return')
    return DONE
  }
  if (isWriting) await writeNextReel(transport, area.userLabels())
  else if (goesOn) await readNextReel(transport)
  if (fet.isSet(FET.userProcessing)) return { abnormal: ABNORMAL.endOfDevice }
  if (transport.header) area.update('section', transport.header.number(FILE_COLUMNS.section))
  return DONE
}
