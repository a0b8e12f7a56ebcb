// Making a local file of a tape: what the LABEL macro and the tape commands have in common.
import type { LocalFile } from '../files/localFile'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { LfmError } from '../lfm/lfmFunction'
import type { StatedHeader } from './fileHeader'
import {
  checkAccess,
  checkHeader,
  END_OF_SET,
  extendSet,
  fileNotFound,
  findFile,
  replaceHeader,
} from './labelling'
import type { TapeOptions } from './options'
import { ReelSet } from './reelSet'
import { TapeFile } from './tapeFile'
import { Transport } from './transport'

export interface LabelRequest {
  stated: StatedHeader
  /** W: write the labels instead of checking them. */
  writesLabels: boolean
}

export interface TapeRequest extends LabelRequest {
  options: TapeOptions
}

export function writesLabels(request: LabelRequest): boolean {
  return request.writesLabels || request.stated.sequence === END_OF_SET
}

/** Checks or writes the labels, or moves to another file of the set. */
export async function processLabels(file: TapeFile, request: LabelRequest): Promise<void> {
  const { transport } = file
  const { stated, writesLabels } = request
  const { setId, sequence = 0, name } = stated
  file.access = stated.access ?? file.access
  if (setId !== undefined && sequence === END_OF_SET) {
    await extendSet(transport, stated)
    file.hasBeenOpened = true
  } else if (writesLabels && !file.hasBeenOpened && (setId === undefined || sequence <= 1)) {
    await transport.toFirstFile()
    checkAccess(transport, file.access)
    await replaceHeader(transport, stated)
    file.hasBeenOpened = true
  } else if (setId !== undefined && (sequence > 0 || name !== undefined)) {
    if (!(await findFile(transport, stated))) throw new StepAbort(fileNotFound(transport), 'PPE')
    checkAccess(transport, file.access)
  } else {
    await transport.rewind()
    checkHeader(transport, stated)
    checkAccess(transport, file.access)
  }
  file.lastMark = undefined
}

/** Waits for the first reel, which then belongs to the job until the file is released. */
export async function mountTape(
  controlPoint: ControlPoint,
  name: string,
  options: TapeOptions,
  purpose: 'read' | 'label',
): Promise<TapeFile> {
  const { tapes } = controlPoint
  if (tapes.isSatisfied) {
    throw new LfmError('resex', `DEMAND EXCEEDED.\nRESOURC ASKED FOR ${tapes.demand} AT A TIME.`)
  }
  const transport = new Transport(controlPoint, new ReelSet(controlPoint, options, { name }))
  try {
    await transport.toFirstFile(purpose)
  } catch (error) {
    transport.reels.release()
    throw error
  }
  tapes.held++
  return new TapeFile(transport)
}

/** If the labels are refused, the job is left without the file and the reel goes back on line. */
export async function assignTape(
  controlPoint: ControlPoint,
  name: string,
  request: TapeRequest,
): Promise<LocalFile> {
  const { files, tapes } = controlPoint
  const vsns = request.options.vsns.length > 0 ? request.options.vsns : (tapes.vsns.get(name) ?? [])
  const options = { ...request.options, vsns }
  const file = await mountTape(
    controlPoint,
    name,
    options,
    writesLabels(request) ? 'label' : 'read',
  )
  const local = files.add(name, file)
  file.transport.reels.file = local
  local.mode = file.transport.isWritable ? 'W' : 'R'
  try {
    if (options.labels === 'standard') await processLabels(file, request)
  } catch (error) {
    files.drop(name, 'unload')
    throw error
  }
  return local
}
