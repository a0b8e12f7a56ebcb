import { DataError } from '../dataManagement/dataError'
import type { LabelMode } from '../dataManagement/fileDefinition'
import { layoutOf, wholeBlocks } from '../dataManagement/layout'
import type { Connection, Opening } from '../dataManagement/opening'
import { SequentialInput } from '../dataManagement/sequentialInput'
import { SequentialOutput } from '../dataManagement/sequentialOutput'
import { TapeInput } from './tapeInput'
import { TapeOutput } from './tapeOutput'

function labelModeOf({ define, definition }: Opening): LabelMode {
  if (define.LABEL) return define.LABEL
  if (definition.isUnlabelled) return 'U'
  return definition.hasNonstandardLabels ? 'N' : 'S'
}

export async function openTapeFile(opening: Opening): Promise<Connection> {
  const { job, storage, definition, define, usage } = opening
  const mode = labelModeOf(opening)
  opening.identify(`tape ${define.VOLUME?.serials[0] ?? ''} ${mode === 'S' ? define.FILENAME : ''}`)
  if (usage === 'update') throw new DataError('ILLEGAL FOR DEVICE', 'A TAPE CANNOT BE UPDATED')
  const layout = opening.asBlocks
    ? wholeBlocks(definition.blockSize)
    : layoutOf(definition, define.CSD ?? true)

  if (usage === 'output') {
    if (mode !== 'S' && mode !== 'U') {
      throw new DataError('USAGE NOT ALLOWED', `LABEL=${mode} IS FOR INPUT ONLY`)
    }
    const sink = new TapeOutput(job, define, mode === 'S', layout.hasHeaders)
    await sink.open()
    job.writtenTapes.set(define.FILENAME, sink.serials)
    return { layout, method: new SequentialOutput(storage, definition, layout, sink) }
  }

  const serials = job.writtenTapes.get(define.FILENAME)
  const written = serials?.every(Boolean) ? { serials, isList: true } : undefined
  const source = new TapeInput(job, { ...define, VOLUME: define.VOLUME ?? written }, mode, layout)
  await source.open(opening.rewinds)
  return { layout, method: new SequentialInput(storage, definition, layout, source, job.task) }
}
