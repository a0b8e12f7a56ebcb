// The commands that take a list of local files.
import { evict, releaseAutoDropFiles } from '../../files/operations'
import type { ControlPoint } from '../../job/controlPoint'
import { setLock } from '../../lfm/attributes'
import type { Command, CommandEntry } from '../command'
import { argumentError, fileNameOf, positionalsOf } from '../parameters'

export function namesOf(texts: readonly (string | undefined)[]): string[] {
  const names = texts.filter((text) => text !== undefined).map((text) => fileNameOf(text))
  if (names.length === 0) throw argumentError('A FILE NAME IS MISSING')
  return names
}

function readNames(command: Command): string[] {
  return namesOf(positionalsOf(command))
}

/** After a first `*`, the names are those of the files to leave alone. */
function readSelection(command: Command): { isAll: boolean; names: string[] } {
  const [first, ...rest] = positionalsOf(command)
  if (first !== '*') return { isAll: false, names: readNames(command) }
  return { isAll: true, names: rest.some(Boolean) ? namesOf(rest) : [] }
}

function releasing(how: 'return' | 'unload'): CommandEntry['run'] {
  return async (controlPoint, command) => {
    const { isAll, names } = readSelection(command)
    if (isAll) return releaseAutoDropFiles(controlPoint, names, how)
    for (const name of names) await controlPoint.files.release(name, how)
  }
}

function locking(isLocked: boolean): CommandEntry['run'] {
  return (controlPoint, command) => {
    for (const name of readNames(command)) setLock(controlPoint, name, isLocked)
  }
}

async function rewind({ files }: ControlPoint, command: Command): Promise<void> {
  const { isAll, names } = readSelection(command)
  for (const local of files.all.filter(({ name }) => names.includes(name) !== isAll)) {
    local.beginPositioning()
    await local.file.rewind()
  }
}

/** Gives the files to keep. */
function readClear(command: Command): string[] {
  if (command.arguments.length === 0) return []
  const { isAll, names } = readSelection(command)
  if (!isAll) throw argumentError('CLEAR TAKES * AND THEN THE FILES TO KEEP')
  return names
}

const FILES = { name: 'lfn', help: 'A local file' }
const ALL = { name: '*', help: 'Every file but those named after it' }

export const FILE_LIST_COMMANDS: CommandEntry[] = [
  {
    name: 'REWIND',
    syntax: 'REWIND,lfn,...',
    help: 'Put files at their beginning of information',
    parameters: [FILES, ALL],
    origin: 'reconstructed',
    check: readSelection,
    run: rewind,
  },
  {
    name: 'RETURN',
    syntax: 'RETURN,lfn,...',
    help: 'Let go of files; * spares INPUT, OUTPUT and those with no auto drop status',
    parameters: [FILES, ALL],
    origin: 'reconstructed',
    check: readSelection,
    run: releasing('return'),
  },
  {
    name: 'UNLOAD',
    syntax: 'UNLOAD,lfn,...',
    help: "Let go of files as RETURN does, but keep the job's claim on tape units",
    parameters: [FILES, ALL],
    origin: 'reconstructed',
    check: readSelection,
    run: releasing('unload'),
  },
  {
    name: 'CLEAR',
    syntax: 'CLEAR[,*,lfn,...].',
    help: 'Return every file but INPUT, OUTPUT and those with no auto drop status',
    parameters: [ALL],
    origin: 'reconstructed',
    check: readClear,
    run: (controlPoint, command) => releaseAutoDropFiles(controlPoint, readClear(command)),
  },
  {
    name: 'EVICT',
    syntax: 'EVICT,lfn,...',
    help: 'Empty files and keep them; one that may not be written is returned',
    parameters: [FILES],
    origin: 'reconstructed',
    check: readNames,
    async run(controlPoint, command) {
      for (const name of readNames(command)) {
        await evict(controlPoint, controlPoint.files.findOrEmpty(name))
      }
    },
  },
  {
    name: 'LOCK',
    syntax: 'LOCK,lfn,...',
    help: 'Forbid writing on local files',
    parameters: [FILES],
    origin: 'reconstructed',
    check: readNames,
    run: locking(true),
  },
  {
    name: 'UNLOCK',
    syntax: 'UNLOCK,lfn,...',
    help: 'Allow writing on local files again',
    parameters: [FILES],
    origin: 'reconstructed',
    check: readNames,
    run: locking(false),
  },
]
