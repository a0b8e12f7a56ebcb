// The commands that change a local file's name, type or markings.
import { releaseAutoDropFiles } from '../../files/operations'
import type { FileStatus } from '../../files/localFile'
import {
  existingFile,
  makePrimary,
  renameFile,
  SETTABLE_STATUSES,
  setFileLevel,
} from '../../lfm/attributes'
import type { Command, CommandEntry } from '../command'
import {
  accessLevelOf,
  argumentError,
  choiceOf,
  fileNameOf,
  keywordsOf,
  parametersOf,
  positionalsOf,
  spell,
  splitAtSlash,
} from '../parameters'
import { namesOf } from './fileLists'

function readRename(command: Command): { from: string; to: string }[] {
  const pairs = parametersOf(command)
  if (pairs.length === 0 || pairs.some(({ value }) => value === undefined)) {
    throw argumentError('RENAME TAKES NEW=OLD')
  }
  return pairs.map(({ name, value }) => ({ from: fileNameOf(value), to: fileNameOf(name) }))
}

function readPrimary(command: Command): string {
  return fileNameOf(positionalsOf(command, 1)[0])
}

function readNew(command: Command): { name: string; drops: boolean } {
  const { files, options } = splitAtSlash(command)
  if (files.length > 1) throw argumentError('NEW TAKES ONE FILE')
  const [name] = namesOf(files.map(spell))
  return { name, drops: !keywordsOf(options, ['ND']).has('ND') }
}

function readSetfs(command: Command): { names: string[]; status: FileStatus } {
  const { files, options } = splitAtSlash(command)
  const status = choiceOf(keywordsOf(options, ['FS']).get('FS'), SETTABLE_STATUSES)
  return { names: namesOf(files.map(spell)), status }
}

/** The level follows a comma or a slash. */
function readSetfal(command: Command): { names: string[]; level: number } {
  const { files, options } = splitAtSlash(command)
  const keywords = [...files.filter(({ value }) => value !== undefined), ...options]
  const names = namesOf(files.filter(({ value }) => value === undefined).map(spell))
  return { names, level: accessLevelOf(keywordsOf(keywords, ['AL']).get('AL')) }
}

const FILE = { name: 'lfn', help: 'A local file' }

export const ATTRIBUTE_COMMANDS: CommandEntry[] = [
  {
    name: 'RENAME',
    syntax: 'RENAME,new=old,...',
    help: 'Rename local files; a file that has the new name is returned',
    origin: 'reconstructed',
    check: readRename,
    run(controlPoint, command) {
      for (const { from, to } of readRename(command)) renameFile(controlPoint, from, to)
    },
  },
  {
    name: 'PRIMARY',
    syntax: 'PRIMARY,lfn.',
    help: 'Make a local disk file the primary file',
    parameters: [FILE],
    origin: 'reconstructed',
    check: readPrimary,
    run: (controlPoint, command) => makePrimary(controlPoint, readPrimary(command)),
  },
  {
    name: 'NEW',
    syntax: 'NEW,lfn[/ND].',
    help: 'Return the local files and start an empty primary file',
    parameters: [FILE, { name: 'ND', help: 'Keep the other local files' }],
    origin: 'reconstructed',
    check: readNew,
    async run(controlPoint, command) {
      const { name, drops } = readNew(command)
      if (drops) await releaseAutoDropFiles(controlPoint, [])
      await controlPoint.files.release(name)
      makePrimary(controlPoint, name)
    },
  },
  {
    name: 'SETFS',
    syntax: 'SETFS,lfn,.../FS=status.',
    help: 'Say whether CLEAR and RETURN,* drop files',
    parameters: [FILE, { name: 'FS', help: 'AD, auto drop, or NAD, no auto drop' }],
    origin: 'reconstructed',
    check: readSetfs,
    run(controlPoint, command) {
      const { names, status } = readSetfs(command)
      for (const name of names) existingFile(controlPoint, name).status = status
    },
  },
  {
    name: 'SETFAL',
    syntax: 'SETFAL,lfn,AL=level.',
    help: "Set a local disk file's access level",
    parameters: [FILE, { name: 'AL', help: 'LVL0 to LVL7' }],
    origin: 'reconstructed',
    check: readSetfal,
    run(controlPoint, command) {
      const { names, level } = readSetfal(command)
      for (const name of names) setFileLevel(controlPoint, name, level)
    },
  },
]
