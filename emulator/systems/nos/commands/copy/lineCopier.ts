import type { ControlPoint } from '../../job/controlPoint'
import { type Copier, copyExtent, copyWords, type FilePair } from './copier'
import type { Extent } from './extent'
import { lineCodeOf } from './lineCodes'
import { openLineSink } from './lineSinks'
import { type LineFormat, openLineSource } from './lineSources'

export interface LineCopy {
  files: FilePair
  extent: Extent
  from?: LineFormat
  to?: LineFormat
  /** What becomes of each line on the way. */
  edit?: (line: string) => string
}

/** Copies line by line, tells the dayfile of whatever could not be kept, and counts the lines. */
export async function copyLines(controlPoint: ControlPoint, copy: LineCopy): Promise<number> {
  const { files, extent, from = {}, to = {}, edit } = copy
  if (files.input === files.output) {
    await copyWords(controlPoint, files, extent)
    return 0
  }
  const source = openLineSource(controlPoint, files.input, from)
  const inputCode = lineCodeOf(controlPoint.files.findOrEmpty(files.input))
  const sink = openLineSink(controlPoint, files.output, to, inputCode)
  let count = 0
  const copier: Copier = {
    async copyRecord() {
      for (;;) {
        const { lines, mark } = await source.read()
        count += lines.length
        await sink.write(edit ? lines.map(edit) : lines)
        if (mark === 'EOR') await sink.endRecord()
        if (mark === 'EOF') await sink.endFile()
        if (mark) return mark
      }
    },
    writeEof: () => sink.endFile(),
  }
  await copyExtent(controlPoint, copier, extent)
  for (const loss of sink.losses()) controlPoint.dayfile.message(loss)
  return count
}
