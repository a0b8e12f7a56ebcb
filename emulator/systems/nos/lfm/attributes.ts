// The LFM functions that change an entry in the file name table. The commands use them too.
import { FET } from '../files/fet'
import type { FileStatus, LocalFile } from '../files/localFile'
import { checkLevelChange } from '../files/security'
import type { ControlPoint } from '../job/controlPoint'
import { isName, wordToName } from '../text'
import { FILE_STATUS_CODES } from './fileNameTable'
import { LfmError, requireFetLength, type LfmFunction } from './lfmFunction'

const NEW_NAME_WORD = 6

export function existingFile({ files }: ControlPoint, name: string): LocalFile {
  const local = files.find(name)
  if (!local) throw new LfmError('notFound', `${name} NOT FOUND.`)
  return local
}

function wrongType(name: string, reason: string): LfmError {
  return new LfmError('fileType', `INCORRECT FILE TYPE.\n${name} ${reason}.`)
}

export function renameFile(controlPoint: ControlPoint, name: string, newName: string): void {
  const { files } = controlPoint
  const local = existingFile(controlPoint, name)
  const replacesPrimary = files.find(newName)?.type === 'primary'
  files.rename(local, newName)
  if (replacesPrimary && local.type === 'local' && local.disk) local.type = 'primary'
}

export function setLock(controlPoint: ControlPoint, name: string, isLocked: boolean): void {
  const local = existingFile(controlPoint, name)
  if (local.type !== 'local' && local.type !== 'primary') {
    throw wrongType(name, 'IS NOT A LOCAL OR PRIMARY FILE')
  }
  if (local.isExecuteOnly) {
    throw new LfmError('fileMode', `INCORRECT FILE MODE.\n${name} IS EXECUTE-ONLY.`)
  }
  local.isLocked = isLocked
}

/** A file that is not there is made, empty. */
export function makePrimary({ files }: ControlPoint, name: string): void {
  const local = files.open(name)
  if (!local.disk || (local.type !== 'local' && local.type !== 'primary')) {
    throw wrongType(name, 'IS NOT A LOCAL DISK FILE')
  }
  const { primary } = files
  if (primary) primary.type = 'local'
  local.type = 'primary'
}

export function setFileLevel(controlPoint: ControlPoint, name: string, level: number): void {
  const local = existingFile(controlPoint, name)
  if (!local.disk) throw wrongType(name, 'IS NOT ON MASS STORAGE')
  if (local.type === 'direct') throw wrongType(name, 'IS A DIRECT ACCESS FILE - USE SETPFAL')
  checkLevelChange(controlPoint, local.accessLevel, level)
  local.accessLevel = level
}

export const SETTABLE_STATUSES: readonly FileStatus[] = ['AD', 'NAD']

export const ATTRIBUTE_FUNCTIONS: LfmFunction[] = [
  {
    name: 'RENAME',
    code: 0o000,
    syntax: 'RENAME fet,nfn',
    help: 'Give a local file the name in FET+6, in place of any file that has it',
    origin: 'manual',
    run({ controlPoint, fet, name }) {
      requireFetLength(fet, NEW_NAME_WORD + 1)
      const newName = wordToName(fet.word(NEW_NAME_WORD))
      if (!isName(newName)) throw new LfmError('fileName', 'FILE NAME ERROR.')
      renameFile(controlPoint, name, newName)
    },
  },
  {
    name: 'SETFS',
    code: 0o003,
    syntax: 'SETFS fet,status',
    help: 'Set auto drop (AD) or no auto drop (NAD) status',
    origin: 'manual',
    run({ controlPoint, name, option }) {
      const local = existingFile(controlPoint, name)
      const status = SETTABLE_STATUSES.find((each) => FILE_STATUS_CODES[each] === option)
      if (!status) throw new LfmError('fileStatus', 'INCORRECT FILE STATUS.')
      local.status = status
    },
  },
  {
    name: 'SETFAL',
    code: 0o007,
    syntax: 'SETFAL fet,level',
    help: "Set a local disk file's access level",
    origin: 'manual',
    run: ({ controlPoint, fet, name }) =>
      setFileLevel(controlPoint, name, fet.get(FET.accessLevel)),
  },
  {
    name: 'LOCK',
    code: 0o010,
    syntax: 'LOCK fet',
    help: 'Forbid writing on a local file',
    origin: 'manual',
    run: ({ controlPoint, name }) => setLock(controlPoint, name, true),
  },
  {
    name: 'UNLOCK',
    code: 0o011,
    syntax: 'UNLOCK fet',
    help: 'Allow writing on a local file again',
    origin: 'manual',
    run: ({ controlPoint, name }) => setLock(controlPoint, name, false),
  },
  {
    name: 'PRIMARY',
    code: 0o031,
    syntax: 'PRIMARY fet',
    help: 'Make a local disk file the primary file',
    origin: 'manual',
    run: ({ controlPoint, name }) => makePrimary(controlPoint, name),
  },
]
