import { bits, type Word } from '../cpu/word'
import { Words } from '../cpu/words'
import { deviceMnemonicOf } from '../files/fet'
import type { FileType, LocalFile } from '../files/localFile'
import { changesAllowedIn } from '../files/modes'
import { MAX_FILE_PRUS } from '../files/pruStore'
import { isName, wordToName } from '../text'
import { effectiveMode, ordinalOf } from './fileNameTable'
import { LfmError, requireInMemory, type LfmFunction } from './lfmFunction'

const STANDARD_LENGTH = 5
const HEADER = { length: bits(17, 12), complete: bits(0) }
const STATUS = {
  deviceType: bits(59, 48),
  atEoi: bits(23),
  atEof: bits(22),
  atBoi: bits(21),
  labelled: bits(20),
  nineTrack: bits(19),
  sevenTrack: bits(18),
  open: bits(17),
  massStorage: bits(15),
  mayExecute: bits(12),
  allowsAppend: bits(11),
  allowsUpdate: bits(10),
  mayModify: bits(9),
  mayExtend: bits(8),
  mayShorten: bits(7),
  mayRead: bits(6),
  type: bits(5, 0),
}
const ORDINAL = bits(59, 48)
const EXTENT = { length: bits(59, 36), randomAddress: bits(29, 6) }
const KEY = { number: bits(4, 0), notApplicable: bits(5) }
const LIMITS_KEY = 0o15
const LIMITS = { directFileSize: bits(35, 12), accessLevel: bits(11, 6) }

const TYPE_CODES: Record<FileType, number> = {
  local: 0,
  input: 1,
  queued: 2,
  direct: 4,
  primary: 6,
  library: 7,
}

function permissionsOf(local: LocalFile): Word {
  if (!local.disk) return STATUS.mayRead.holding(true) | STATUS.mayShorten.holding(local.isWritable)
  const mode = effectiveMode(local)
  const changes = changesAllowedIn(mode)
  return (
    STATUS.mayExecute.holding(true) |
    STATUS.allowsAppend.holding(mode === 'RM' || mode === 'RA') |
    STATUS.allowsUpdate.holding(mode === 'RM' || mode === 'RU') |
    STATUS.mayModify.holding(changes.includes('modify')) |
    STATUS.mayExtend.holding(changes.includes('extend')) |
    STATUS.mayShorten.holding(changes.includes('shorten')) |
    STATUS.mayRead.holding(mode !== 'E')
  )
}

function statusWord(local: LocalFile): Word {
  const { file, disk } = local
  // A file takes no place on any device until it is written.
  const isPlaced = !disk || disk.length > 0 || local.type === 'direct' || file.deviceType === 'NE'
  const justReadEof = local.lastOperation === 'read' && file.lastMark === 'EOF'
  return (
    STATUS.deviceType.holding(isPlaced ? deviceMnemonicOf(file.deviceType) : 0) |
    STATUS.atEoi.holding(disk?.isAtEoi ?? false) |
    STATUS.atEof.holding(disk !== undefined && justReadEof) |
    STATUS.atBoi.holding(disk?.isAtBoi ?? false) |
    STATUS.labelled.holding(file.describeTape?.().isLabelled ?? false) |
    STATUS.nineTrack.holding(file.deviceType === 'NT') |
    STATUS.sevenTrack.holding(file.deviceType === 'MT') |
    STATUS.open.holding(local.isOpen) |
    STATUS.massStorage.holding(disk !== undefined && file.deviceType !== 'NE') |
    permissionsOf(local) |
    STATUS.type.holding(TYPE_CODES[local.type])
  )
}

function standardReply(local: LocalFile): Words {
  const { length = 0, randomAddress = 0 } = local.disk ?? {}
  const extent = EXTENT.length.holding(length) | EXTENT.randomAddress.holding(randomAddress)
  return Words.of([statusWord(local), ORDINAL.holding(ordinalOf(local)), extent, 0n])
}

function keyWord(local: LocalFile, key: number): Word | undefined {
  if (key !== LIMITS_KEY) return local.file.describeTape?.().keyWord(key)
  return (
    LIMITS.directFileSize.holding(local.type === 'direct' ? MAX_FILE_PRUS : 0) |
    LIMITS.accessLevel.holding(local.accessLevel)
  )
}

export const FILINFO: LfmFunction = {
  name: 'FILINFO',
  code: 0o032,
  syntax: 'FILINFO block',
  help: "Report a file's device, type, permissions, length and position",
  origin: 'manual',
  hasOwnBlock: true,
  run({ controlPoint, memory, address }) {
    requireInMemory(memory, address, STANDARD_LENGTH)
    const length = memory.readField(address, HEADER.length)
    if (length < STANDARD_LENGTH) throw new LfmError('fetTooShort', 'PARAMETER BLOCK TOO SHORT.')
    requireInMemory(memory, address, length)
    const name = wordToName(memory.read(address))
    if (!isName(name)) throw new LfmError('fileName', 'FILE NAME ERROR.')
    const local = controlPoint.files.find(name)
    memory.writeWords(address + 1, local ? standardReply(local) : Words.zeros(STANDARD_LENGTH - 1))
    for (let each = address + STANDARD_LENGTH; local && each < address + length; each++) {
      const key = memory.readField(each, KEY.number)
      if (key === 0) continue
      const word = keyWord(local, key) ?? KEY.notApplicable.holding(true)
      memory.write(each, word | KEY.number.holding(key))
    }
    memory.writeField(address, HEADER.complete, true)
  },
}
