// The commands of the form `VERB,lfn=pfn,.../options`, and those that differ from it only a little.
import { releaseAutoDropFiles } from '../../files/operations'
import type { ControlPoint } from '../../job/controlPoint'
import { change, permit, purge } from '../../pfm/catalogChanges'
import { attach, define } from '../../pfm/direct'
import { append, get, old, replace, save } from '../../pfm/indirect'
import type { PfmRequest } from '../../pfm/request'
import type { Command, CommandEntry } from '../command'
import { argumentError, fileNameOf, spell, splitAtSlash, type Parameter } from '../parameters'
import {
  attempt,
  helpOf,
  keywordsWithCommon,
  modeOf,
  nameOf,
  NEW_FILE_OPTIONS,
  optionsIn,
  type Option,
  type Options,
} from './options'

type Target = Pick<PfmRequest, 'localName' | 'name'> & Partial<PfmRequest>

interface FileCommand {
  syntax: string
  help: string
  options: readonly Option[]
  /** One for each request that the command makes. */
  targets(files: Parameter[]): Target[]
  /** With no file named, it works on the primary file. */
  takesPrimary?: boolean
  perform(controlPoint: ControlPoint, request: PfmRequest, options: Options): Promise<void>
}

/** `lfn=pfn`, or one name for both. */
function pairs(files: Parameter[]): Target[] {
  return files.map(({ name, value }) => ({
    localName: fileNameOf(name),
    name: fileNameOf(value ?? name),
  }))
}

function named(parameter: Parameter): Target {
  const name = fileNameOf(spell(parameter))
  return { localName: name, name }
}

/** A permanent file, and then one or more things to do with it. */
function firstThenRest(
  missing: string,
  rest: (parameter: Parameter) => Partial<Target>,
): FileCommand['targets'] {
  return ([first, ...others]) => {
    if (others.length === 0) throw argumentError(`${missing} IS MISSING`)
    return others.map((parameter) => ({ ...named(first), ...rest(parameter) }))
  }
}

function entryOf(description: FileCommand): CommandEntry {
  const { syntax, help, options: allowed, targets, takesPrimary, perform } = description
  const read = (command: Command): { wanted: Target[]; options: Options } => {
    const { files, options } = splitAtSlash(command)
    const given = files.filter((parameter) => spell(parameter) !== '')
    if (given.length === 0 && !takesPrimary) throw argumentError('A FILE NAME IS MISSING')
    return { wanted: targets(given), options: optionsIn(keywordsWithCommon(options, allowed)) }
  }
  return {
    name: syntax.split(',')[0],
    syntax,
    help,
    parameters: helpOf(allowed),
    origin: 'reconstructed',
    check: read,
    async run(controlPoint, command) {
      const { wanted, options } = read(command)
      const primary = { name: controlPoint.files.primary?.name ?? '', value: undefined }
      for (const target of wanted.length > 0 ? wanted : [named(primary)]) {
        await attempt(controlPoint, options, target, (_, request) =>
          perform(controlPoint, request, options),
        )
      }
    },
  }
}

const DESCRIPTIONS: FileCommand[] = [
  {
    syntax: 'SAVE,lfn=pfn,.../options.',
    help: 'Copy local files to new indirect access files',
    options: [...NEW_FILE_OPTIONS, 'AL', 'UN'],
    targets: pairs,
    takesPrimary: true,
    perform: save,
  },
  {
    syntax: 'GET,lfn=pfn,.../options.',
    help: 'Make local copies of indirect access files',
    options: ['UN', 'PW', 'CS'],
    targets: pairs,
    takesPrimary: true,
    perform: get,
  },
  {
    syntax: 'OLD,lfn=pfn/options.',
    help: 'Get a file as the primary file, and return the other local files',
    options: ['UN', 'PW', 'CS', 'ND'],
    targets(files) {
      if (files.length > 1) throw argumentError('OLD TAKES ONE FILE')
      return pairs(files)
    },
    async perform(controlPoint, request, { keepsLocalFiles }) {
      await old(controlPoint, request)
      if (!keepsLocalFiles) await releaseAutoDropFiles(controlPoint, [request.localName])
    },
  },
  {
    syntax: 'REPLACE,lfn=pfn,.../options.',
    help: 'Copy local files over indirect access files, making any that are not there',
    options: [...NEW_FILE_OPTIONS, 'UN'],
    targets: pairs,
    takesPrimary: true,
    perform: replace,
  },
  {
    syntax: 'APPEND,pfn,lfn,.../options.',
    help: 'Add local files to the end of an indirect access file',
    options: ['UN', 'PW', 'CS'],
    targets: firstThenRest('A LOCAL FILE NAME', (file) => ({ localName: named(file).name })),
    perform: append,
  },
  {
    syntax: 'DEFINE,lfn=pfn,.../options.',
    help: 'Make direct access files, from any local files of those names, attached in write mode',
    options: [...NEW_FILE_OPTIONS, 'AL', 'S', 'UN'],
    targets: pairs,
    perform: define,
  },
  {
    syntax: 'ATTACH,lfn=pfn,.../options.',
    help: 'Use direct access files in place; the mode is R unless M gives another',
    options: ['UN', 'PW', 'M'],
    targets: pairs,
    perform: attach,
  },
  {
    syntax: 'PURGE,pfn,.../options.',
    help: 'Remove permanent files, and their host files',
    options: ['UN', 'PW'],
    targets: (files) => files.map(named),
    takesPrimary: true,
    perform: purge,
  },
  {
    syntax: 'PERMIT,pfn,user=mode,.../options.',
    help: 'Let other users have a private or semiprivate file; the mode is R if it is left out',
    options: ['XD', 'XT'],
    targets: firstThenRest('A USER NAME', ({ name, value = 'R' }) => ({
      user: nameOf(name, 'A USER NAME'),
      settings: { mode: modeOf(value) },
    })),
    perform: permit,
  },
  {
    syntax: 'CHANGE,new=old,.../options.',
    help: 'Rename your own permanent files, or change their attributes; PW=0 takes a password away',
    options: [...NEW_FILE_OPTIONS, 'CE'],
    targets: (files) => pairs(files).map((pair) => ({ ...pair, newName: pair.localName })),
    perform: change,
  },
]

export const FILE_COMMANDS = DESCRIPTIONS.map(entryOf)
