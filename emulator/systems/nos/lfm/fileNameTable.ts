// A local file as the words of the file name table (FNT) and file status table (FST).
import { bits, type Word } from '../cpu/word'
import { deviceMnemonicOf } from '../files/fet'
import type { FileType, LocalFile } from '../files/localFile'
import type { Mode } from '../files/modes'
import { textToWord } from '../text'

/** The EST ordinal of the disk that holds local files. */
export const DISK_ORDINAL = 0o10

export const FILE_STATUS_CODES = { AD: 0, CB: 3, CK: 4, NAD: 7 }

const TYPE_CODES: Record<FileType, number> = {
  library: 0o10,
  primary: 0o11,
  direct: 0o12,
  local: 0o15,
  input: 0o17,
  queued: 0o20,
}

const FNT = {
  extendOnly: bits(16),
  alterOnly: bits(15),
  executeOnly: bits(14),
  writeLockout: bits(12),
  type: bits(11, 6),
  status: bits(5, 0),
  /** In GETFNT's format B, these two take the place of the mode. */
  accessLevel: bits(17, 15),
  onTape: bits(13),
  elsewhere: bits(14, 13),
}

const FST = {
  ordinal: bits(59, 48),
  deviceType: bits(47, 36),
  format: bits(35, 32),
  /** A random address, a length or a count of blocks. */
  place: bits(35, 12),
  labelled: bits(11),
  opened: bits(8),
  writtenSinceOpen: bits(7),
  written: bits(6),
  outcome: bits(3, 2),
  lastWasWrite: bits(1),
  notBusy: bits(0),
}

const ENTRY_B = {
  length: bits(59, 36),
  place: bits(35, 12),
  mode: bits(7, 4),
  readStatus: bits(3, 1),
  lastWasWrite: bits(0),
}

const FORMAT_B_MODES: readonly Mode[] = ['R', 'W', 'M', 'A', 'E', 'RM', 'RA', 'U', 'RU']
const READ_OUTCOMES = [undefined, 'EOR', 'EOF', 'EOI']
const AT_BOI = 4
const OTHER_RESIDENCE = 3

/** A locked file reports itself as one in read mode. */
export function effectiveMode({ mode, isLocked }: LocalFile): Mode {
  return isLocked && mode === 'W' ? 'R' : mode
}

export function ordinalOf({ file }: LocalFile): number {
  return file.describeTape?.().ordinal ?? DISK_ORDINAL
}

/** A disk file's random address, or a tape file's count of blocks. */
function placeOf({ file, disk }: LocalFile): number {
  return disk?.randomAddress ?? file.describeTape?.().blockCount ?? 0
}

function identityOf(local: LocalFile): Word {
  return (
    textToWord(local.name) |
    FNT.writeLockout.holding(!local.isWritable) |
    FNT.type.holding(TYPE_CODES[local.type]) |
    FNT.status.holding(FILE_STATUS_CODES[local.checkpoint ?? local.status])
  )
}

export function fntWord(local: LocalFile): Word {
  return (
    identityOf(local) |
    FNT.extendOnly.holding(['A', 'M', 'RM', 'RA'].includes(local.mode)) |
    FNT.alterOnly.holding(['M', 'RM', 'U', 'RU'].includes(local.mode)) |
    FNT.executeOnly.holding(local.isExecuteOnly)
  )
}

export function fstWord(local: LocalFile): Word {
  const { file, lastOperation } = local
  const wasComplete = lastOperation === 'position' || file.lastMark !== undefined
  const outcome = lastOperation === 'read' ? READ_OUTCOMES.indexOf(file.lastMark) : wasComplete
  return (
    FST.ordinal.holding(ordinalOf(local)) |
    FST.place.holding(placeOf(local)) |
    FST.labelled.holding(file.describeTape?.().isLabelled ?? false) |
    FST.opened.holding(local.isOpen) |
    FST.writtenSinceOpen.holding(local.hasBeenWrittenSinceOpen) |
    FST.written.holding(local.hasBeenWritten) |
    FST.outcome.holding(outcome) |
    FST.lastWasWrite.holding(lastOperation === 'write') |
    FST.notBusy.holding(true)
  )
}

/** `wanted` is what the second word should tell of a disk file. */
export function formatAEntry(local: LocalFile, wanted: 'FST' | 'length' | 'position'): Word[] {
  const { disk, file } = local
  const ordinal = FST.ordinal.holding(ordinalOf(local))
  const tape = file.describeTape?.()
  if (wanted === 'FST') {
    return [fntWord(local), tape ? ordinal | FST.format.holding(tape.formatCode) : fstWord(local)]
  }
  const place = disk && wanted === 'length' ? disk.length : placeOf(local)
  const deviceType = disk ? 0 : deviceMnemonicOf('MT')
  return [fntWord(local), ordinal | FST.deviceType.holding(deviceType) | FST.place.holding(place)]
}

export function formatBEntry(local: LocalFile): Word[] {
  const { disk, file } = local
  const readStatus = file.isAtBoi ? AT_BOI : READ_OUTCOMES.indexOf(file.lastMark)
  return [
    identityOf(local) |
      FNT.accessLevel.holding(local.accessLevel) |
      FNT.onTape.holding(file.isTape) |
      FNT.elsewhere.holding(file.deviceType === 'NE' ? OTHER_RESIDENCE : 0),
    ENTRY_B.length.holding(disk?.length ?? 0) |
      ENTRY_B.place.holding(placeOf(local)) |
      ENTRY_B.mode.holding(FORMAT_B_MODES.indexOf(effectiveMode(local))) |
      ENTRY_B.readStatus.holding(disk ? readStatus : 0) |
      ENTRY_B.lastWasWrite.holding(local.lastOperation === 'write'),
  ]
}
