// The commands that move along a file, or write marks on it.
import type { ReferenceEntry } from '#protocol/reference'
import { EOF_LEVEL, type Awaitable, type Mark, type NosFile } from '../../files/nosFile'
import { FileWriter } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import type { Command, CommandEntry } from '../command'
import { choiceOf, fileNameOf, numberOf, positionalsOf } from '../parameters'

const MOST_COUNT = 0o777777

interface Move {
  name: string
  count: number
  /** SKIPR with level 17B skips files. */
  level: number
}

/** The last parameter, B or C, is a tape's parity, which makes no difference to a move. */
function readMove(command: Command): Move {
  const [name, count, ...rest] = positionalsOf(command, command.verb === 'SKIPR' ? 4 : 3)
  const levelText = command.verb === 'SKIPR' ? rest.shift() : undefined
  const level = numberOf(levelText, { fallback: 0, base: 8, most: EOF_LEVEL })
  choiceOf(rest[0], ['B', 'C'], 'B')
  return {
    name: fileNameOf(name),
    count: numberOf(count, { fallback: 1, most: MOST_COUNT }),
    level,
  }
}

function readMarks(command: Command): Move {
  positionalsOf(command, 2)
  return readMove(command)
}

function readName(command: Command): string {
  return fileNameOf(positionalsOf(command, 1)[0])
}

function fileToMove({ files }: ControlPoint, name: string): NosFile {
  const local = files.findOrEmpty(name)
  local.beginPositioning()
  return local.file
}

const PARAMETERS = [
  { name: 'lfn', help: 'A local file' },
  { name: 'n', help: 'How many; 1 if it is left out' },
]

function documentation(name: string, help: string): ReferenceEntry {
  return { name, syntax: `${name},lfn,n.`, help, parameters: PARAMETERS, origin: 'reconstructed' }
}

function moving(
  name: string,
  help: string,
  move: (file: NosFile, move: Move) => Awaitable<Mark | boolean>,
): CommandEntry {
  return {
    ...documentation(name, help),
    check: readMove,
    async run(controlPoint, command) {
      const wanted = readMove(command)
      const reached = await move(fileToMove(controlPoint, wanted.name), wanted)
      if (reached === 'EOI') controlPoint.dayfile.message('EOI ENCOUNTERED.')
    },
  }
}

function marking(
  name: string,
  help: string,
  mark: (writer: FileWriter) => Promise<void>,
): CommandEntry {
  return {
    ...documentation(name, help),
    check: readMarks,
    async run(controlPoint, command) {
      const { name: fileName, count } = readMarks(command)
      const writer = new FileWriter(controlPoint, fileName)
      for (let left = count; left > 0; left--) await mark(writer)
    },
  }
}

export const MOVE_COMMANDS: CommandEntry[] = [
  moving('SKIPR', 'Skip records; an EOF counts as one', (file, { count, level }) =>
    file.skip(count, level === EOF_LEVEL ? 'file' : 'record'),
  ),
  moving('SKIPF', 'Skip files', (file, { count }) => file.skip(count, 'file')),
  moving('SKIPFB', 'Go back to the start of a file', (file, { count }) =>
    file.skipBack(count, 'file'),
  ),
  moving('BKSP', 'Go back records; an EOF counts as one', (file, { count }) =>
    file.skipBack(count, 'record'),
  ),
  {
    name: 'SKIPEI',
    syntax: 'SKIPEI,lfn.',
    help: 'Skip to the end of information',
    parameters: PARAMETERS.slice(0, 1),
    origin: 'reconstructed',
    check: readName,
    run: (controlPoint, command) => fileToMove(controlPoint, readName(command)).skipToEoi(),
  },
  marking('WRITER', 'Write empty records', (writer) => writer.endRecord()),
  marking('WRITEF', 'Write end-of-file marks', (writer) => writer.endFile()),
]
