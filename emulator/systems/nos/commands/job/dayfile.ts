import { writeTextRecord } from '../../files/writer'
import type { Dayfile } from '../../job/dayfile'
import { StepAbort } from '../../job/stepAbort'
import { CLOCK_TEXT_LENGTH } from '../../job/timeText'
import type { Command, CommandEntry } from '../command'
import { choiceOf, fileNameOf, keywordsOrPlacesOf } from '../parameters'
import { pageHead } from './reports'

interface Options {
  file: string
  from: string
  option: 'F' | 'I' | 'M' | 'T'
}

function optionsOf(command: Command): Options {
  const keywords = keywordsOrPlacesOf(command, ['L', 'FR', 'OP'])
  const from = keywords.get('FR') ?? ''
  const option = choiceOf(keywords.get('OP'), ['F', 'I', 'M', 'T'], from ? 'M' : 'F')
  return { file: fileNameOf(keywords.get('L'), 'OUTPUT'), from, option }
}

function firstLineOf({ lines, listedCount }: Dayfile, { from, option }: Options): number {
  if (option === 'F') return 0
  if (option === 'I') return listedCount
  const column = option === 'T' ? 0 : CLOCK_TEXT_LENGTH
  // The last line is this very command.
  const first = lines
    .slice(0, -1)
    .findLastIndex((line) => line.slice(column).trimStart().startsWith(from))
  if (first < 0) throw new StepAbort(`${from} NOT FOUND IN THE DAYFILE.`)
  return first
}

export const dayfile: CommandEntry = {
  name: 'DAYFILE',
  syntax: 'DAYFILE,lfn.  DAYFILE,L=lfn,FR=text,OP=option.',
  help: 'Write the dayfile so far on a file, ready to print',
  parameters: [
    { name: 'L', help: 'The file; OUTPUT if left out' },
    { name: 'FR', help: 'Start at the last line that begins with this text' },
    {
      name: 'OP',
      help: 'F all, I since the last DAYFILE, M look for FR in the message, T in the time',
    },
  ],
  origin: 'reconstructed',
  check: optionsOf,
  run(controlPoint, command) {
    const options = optionsOf(command)
    const { lines } = controlPoint.dayfile
    const listed = lines.slice(firstLineOf(controlPoint.dayfile, options)).map((line) => ` ${line}`)
    controlPoint.dayfile.listedCount = lines.length
    return writeTextRecord(
      controlPoint,
      options.file,
      pageHead(controlPoint, 'DAYFILE').concat(listed),
    )
  },
}
