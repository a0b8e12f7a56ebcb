// The keys that set fields of a FIT.
import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { BLOCK_BYTES, checkDiskFormat, withChanges } from '../attributes'
import { checkTapeFormat, TAPE_FORMATS } from '../tape/settings'
import { formatOfFit, type Fit } from './fit'
import { accessKeyOf, ACS, FORMAT_KEYS, formatKeysOf, key, RFLUN, WSA, WSL, yesOrNo } from './keys'
import { TAPES_TABLE_WORDS } from './tapesTable'

const BUFFER_BLOCKS = [1, 48] as const

export const OPENING_KEYS = [
  ACS,
  ...FORMAT_KEYS,
  key('BUF1=', 'The first I/O buffer, which starts on a block boundary'),
  key('BUFL1=', 'Its length in blocks', BUFFER_BLOCKS),
  key('BUF2=', 'The second I/O buffer'),
  key('BUFL2=', 'Its length in blocks', BUFFER_BLOCKS),
  WSA,
  WSL,
  key('OFP=', 'When a tape is opened: N leave it, R rewind it, or P go where the tapes table says'),
  RFLUN,
]

export const TABLE_KEYS = [
  key('CFP=', 'R rewinds a tape when it is closed; N does not'),
  key(
    'ERL=',
    'How many warnings the file may get before the task ends; 0 for any number',
    [0, 65_535],
  ),
  key('SRF=', 'Y makes every block transfer wait'),
]

export const TAPES_TABLE_KEYS = [
  key('TAPETBA=', 'An array that receives the tapes table entry after each call'),
  key('TAPETBL=', 'Its length in words; the entry has 12', [1, 65_535]),
]

export const ADO = key('ADO=', 'BW puts 60 bits on tape for each word; BI does not')
export const CONVERT = key('CONVERT=', "Y if the data is text in the tape's character set")

export function applyArea(fit: Fit, keys: Keys): void {
  const area = keys.argument('WSA=')
  fit.area = area?.address ?? fit.area
  fit.areaLength = keys.integer('WSL=') ?? fit.areaLength ?? (area?.declaredLength || undefined)
}

function applyBuffers(fit: Fit, keys: Keys): void {
  const [first, second] = fit.buffers.map((buffer, index) => ({
    address: keys.argument(`BUF${index + 1}=`)?.address ?? buffer.address,
    blocks: keys.integer(`BUFL${index + 1}=`) ?? buffer.blocks,
  }))
  if ([first, second].some(({ address = 0 }) => address % BLOCK_BYTES !== 0)) {
    throw status(1650, fit.name)
  }
  fit.buffers = [first, second]
  if (first.address === undefined || second.address === undefined) return
  const overlap =
    first.address < second.address + second.blocks * BLOCK_BYTES &&
    second.address < first.address + first.blocks * BLOCK_BYTES
  if (overlap && keys.which('BUF1=', 'BUF2=')) keys.warn(status(1805))
}

function applyTape(fit: Fit, keys: Keys): void {
  const assembly = keys.choice('ADO=', ['BI', 'BW'])
  fit.tape = withChanges(fit.tape, {
    converts: keys.has('CONV') || yesOrNo(keys, 'CONVERT='),
    packsWords: assembly && assembly === 'BW',
    maximumBlock: keys.integer('MPRU='),
    recordsPerBlock: keys.integer('RPB='),
    format: keys.choice('TF=', TAPE_FORMATS),
    density: keys.choice('DEN=', ['PE', 'GE']),
  })
  const address = keys.argument('TAPETBA=')?.address
  if (address === undefined) return
  fit.tapesTable = { address, words: keys.integer('TAPETBL=') ?? TAPES_TABLE_WORDS }
  if (fit.tapesTable.words < TAPES_TABLE_WORDS) keys.warn(status(1628, fit.name))
}

/** Sets whichever fields the call gave. A refusal changes none. */
export function applyKeys(task: SilTask, fit: Fit, keys: Keys, badAccess?: 1727): void {
  const next = { ...fit }
  const given = formatKeysOf(keys)
  next.format = withChanges(fit.format, given)
  next.access = accessKeyOf(keys, badAccess) ?? fit.access
  next.openPosition = keys.choice('OFP=', ['N', 'P', 'R']) ?? fit.openPosition
  next.closePosition = keys.choice('CFP=', ['N', 'R']) ?? fit.closePosition
  next.suppressesOverlap = yesOrNo(keys, 'SRF=') ?? fit.suppressesOverlap
  next.warningLimit = keys.integer('ERL=') ?? fit.warningLimit
  applyArea(next, keys)
  applyBuffers(next, keys)
  applyTape(next, keys)

  const { opened } = fit
  const format = withChanges(formatOfFit(task, next), given)
  if (format.organization === 'D' && format.recordType !== 'F') throw status(1800, fit.name)
  if (opened?.file.device === 'MS') checkDiskFormat(fit.name, format)
  if (opened?.file.device === 'NT') {
    if (format.blocking !== opened.format.blocking) throw status(1454, 'NT', fit.name)
    checkTapeFormat(fit.name, opened.file.request.set.settings.format, format)
  }
  Object.assign(fit, next)
  if (opened && opened.file.device !== 'TE') opened.format = format
}
