import { Table } from '#kernel/table'
import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { illegal, nameOperand } from '../comint/operands'
import { runUtility, type Utility, type UtilityCommand } from '../comint/utility'
import { LINE_NUMBER_STEP, type EditLine } from '../enscribe/editFormat'
import { Errors, FileError } from '../fileSystem/errors'
import type { FileName } from '../fileSystem/fileNames'
import { readEditFile, RecordFile } from '../fileSystem/recordFile'
import { Control } from '../fileSystem/request'
import type { Process } from '../processes/process'
import type { BuiltInProgram } from '../processes/program'
import { EditText, fitted, lineNumberText } from './text'

const EDIT_PROMPT = '*'
export const END_OF_TEXT = '//'

interface Editing {
  file?: FileName
  text: EditText
}

/** `file [!]` */
function fileOperand(
  operands: string,
  { process, startup }: Utility,
): { name: FileName; isForced: boolean; exists: boolean } {
  const { system } = process.files
  const given = nameOperand(operands.replace(/\s*!$/, ''), startup.defaults)
  const name = system.discName(given, process)
  return { name, isForced: operands.endsWith('!'), exists: system.discs.find(name) !== undefined }
}

async function write(process: Process, name: FileName, lines: readonly EditLine[]): Promise<void> {
  const file = await RecordFile.forWriting(process, name, { create: true, exclusion: 'protected' })
  try {
    if (!file.isEditFile)
      throw new FileError(Errors.wrongKindOfFile, name, 'it is not an EDIT file')
    await file.control(Control.purgeData)
    for (const { text, number } of lines) await file.writeLine(text, number)
  } finally {
    file.close()
  }
}

/** A command that changes the text. As on the real system, the file changes with each. */
function changing(
  change: (text: EditText, operands: string, utility: Utility) => void | Promise<void>,
): UtilityCommand<Editing>['run'] {
  return async ({ file, text }, operands, utility) => {
    if (file === undefined) throw new UserError('THERE IS NO CURRENT FILE; USE GET')
    const draft = new EditText(text.lines.map((line) => ({ ...line })))
    await change(draft, operands, utility)
    await write(utility.process, file, draft.lines)
    text.lines = draft.lines
  }
}

export const EDIT_COMMANDS = new Table<UtilityCommand<Editing>>('edit', 'EDIT commands', [
  {
    name: 'ADD',
    aliases: ['A'],
    syntax: 'ADD [line]',
    help: 'Take the lines up to one that is // and put them at the end, or at or after a line',
    origin: 'reconstructed',
    run: changing(async (text, operands, { reader }) => {
      const at = operands === '' ? undefined : text.lineNumber(operands)
      const added: string[] = []
      for (;;) {
        const line = await reader.nextLine('')
        if (line === undefined || line.trimEnd() === END_OF_TEXT) return text.insert(at, added)
        added.push(fitted(line))
      }
    }),
  },
  {
    name: 'LIST',
    aliases: ['L'],
    syntax: 'LIST range',
    help: 'Print lines with their numbers. A range is n, n/m or ALL',
    origin: 'reconstructed',
    async run({ text }, operands, { print, process }) {
      for (const line of text.inRange(operands || 'ALL')) {
        await print(`${lineNumberText(line.number).padStart(7)}  ${line.text}`)
        await process.breathe()
      }
    },
  },
  {
    name: 'DELETE',
    aliases: ['D'],
    syntax: 'DELETE range',
    help: 'Take lines out',
    origin: 'reconstructed',
    run: changing((text, operands) => {
      const going = new Set(text.inRange(operands.replace(/\s*!$/, '')))
      text.lines = text.lines.filter((line) => !going.has(line))
    }),
  },
  {
    name: 'CHANGE',
    aliases: ['C'],
    syntax: 'CHANGE /old/new/ range',
    help: 'Replace the first occurrence in each line; with ALL before the strings, every one',
    origin: 'reconstructed',
    run: changing((text, operands) => {
      const form = /^(A(?:LL)?\s*)?(["'/])((?:(?!\2).)+)\2(.*?)\2\s*(.*)$/i.exec(operands)
      if (!form) throw illegal('STRINGS (/old/new/)', operands)
      const [, all, , old, replacement, range] = form
      for (const line of text.inRange(range)) {
        line.text = fitted(line.text[all ? 'replaceAll' : 'replace'](old, () => replacement))
      }
    }),
  },
  {
    name: 'NUMBER',
    aliases: ['N'],
    syntax: 'NUMBER ALL',
    help: 'Number the lines 1, 2, 3 again',
    origin: 'reconstructed',
    run: changing((text, operands) => {
      if (!['A', 'ALL'].includes(foldCase(operands))) throw illegal('RANGE (ONLY ALL)', operands)
      text.lines.forEach((line, index) => (line.number = (index + 1) * LINE_NUMBER_STEP))
    }),
  },
  {
    name: 'GET',
    aliases: ['G'],
    syntax: 'GET file [!]',
    help: 'Make a file the one being edited; with ! it is created if it is not there',
    origin: 'reconstructed',
    async run(editing, operands, utility) {
      const { name, isForced, exists } = fileOperand(operands, utility)
      if (isForced && !exists) await write(utility.process, name, [])
      editing.text = new EditText(readEditFile(utility.process, name))
      editing.file = name
    },
  },
  {
    name: 'PUT',
    aliases: ['P'],
    syntax: 'PUT file [!]',
    help: 'Copy the text to a new file; with ! over an old one',
    origin: 'reconstructed',
    run({ text }, operands, utility) {
      const { name, isForced, exists } = fileOperand(operands, utility)
      if (exists && !isForced) throw new FileError(Errors.alreadyExists, name)
      return write(utility.process, name, text.lines)
    },
  },
  { name: 'EXIT', aliases: ['E'], help: 'Leave EDIT', origin: 'reconstructed', run: () => 'exit' },
])

export const edit: BuiltInProgram = {
  name: 'EDIT',
  syntax: 'EDIT [file [!]] [; command]...',
  help: 'The text editor. With ! the file is created if it is not there',
  origin: 'reconstructed',
  run(process, startup) {
    const [file, ...commands] = startup.text.split(';').map((part) => part.trim())
    const first = [file && `GET ${file}`, ...commands].filter((command) => command !== '')
    const state: Editing = { text: new EditText([]) }
    return runUtility(
      process,
      startup,
      { prompt: EDIT_PROMPT, commands: EDIT_COMMANDS, state },
      first,
    )
  },
}
