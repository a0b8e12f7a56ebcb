// The statements on the job's own files, and PRINT.
import type { CloseOption } from '../../io/control'
import { patternOf } from '../../library/namePattern'
import { printFiles } from '../../printing/printStatement'
import { PRINT_DEFAULTS } from '../../tasks/equations'
import { nameText } from '../expressions'
import { fileAttributeList, settingsOf } from '../fileAttributes'
import { interpreted } from '../names'
import type { Statement } from '../parser'
import { expectFile } from '../references'
import { setUp, taskEquations } from '../taskEquations'

function closing(option: CloseOption, help: string): Statement {
  return {
    name: option,
    syntax: `${option}(file)`,
    help,
    origin: 'reconstructed',
    compile(parser) {
      const reference = parser.parenthesised(() => expectFile(parser))
      parser.emit(async (frame) => {
        const file = reference(frame)
        file.checkClose(await file.close(option))
      })
    },
  }
}

export const FILE_STATEMENTS: Statement[] = [
  {
    name: 'OPEN',
    syntax: 'OPEN(file)',
    help: "Open one of the job's files",
    origin: 'reconstructed',
    compile(parser) {
      const reference = parser.parenthesised(() => expectFile(parser))
      parser.emit(async (frame) => {
        const file = reference(frame)
        file.checkOpen(await file.open())
      })
    },
  },
  closing('LOCK', 'Close a file and enter it in the directory; unload a tape'),
  closing('CRUNCH', 'As LOCK, and give back the unused end of the last area'),
  closing('PURGE', 'Close a file and remove it; make a tape scratch'),
  closing('RELEASE', 'Close a file and let go of it; a temporary file is lost'),
  closing('REWIND', 'Close a file but keep it, at its first record'),
  {
    name: 'PRINT',
    syntax: 'PRINT title[(attribute = value, ...)], ... [; PRINTDEFAULTS = (...)]',
    help: "Add backup files, text files or directories of them to the job's output",
    origin: 'reconstructed',
    compile(parser) {
      const files = parser.separated(',', () => ({
        pattern: interpreted(nameText(parser), patternOf),
        assignments: parser.at('(') ? fileAttributeList(parser) : [],
      }))
      const defaults = parser.at('PRINTDEFAULTS', 1) ? taskEquations(parser) : []
      parser.emitRestartPoint(async (frame) => {
        const shared = (await setUp(frame, undefined, defaults)).equations.settingsOf(
          PRINT_DEFAULTS,
        )
        for (const { pattern, assignments } of files) {
          const settings = [...shared, ...(await settingsOf(assignments, frame))]
          await printFiles(frame.task, await pattern(frame), settings)
        }
      })
    },
  },
]
