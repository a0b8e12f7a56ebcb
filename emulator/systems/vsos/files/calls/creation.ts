// The keys that describe a new mass storage file.
import type { Keys } from '../../sil/keys'
import { status } from '../../status'
import { MAX_FILE_BLOCKS } from '../attributes'
import type { NewFile, VsosFile } from '../jobFiles'
import type { Fit } from './fit'
import { AU, key, setYesOrNo, yesOrNo } from './keys'

export const SPACE_KEYS = [
  key('LEN=', 'Blocks to allocate; by default 8', [1, 2 ** 32]),
  AU,
  key('NOSEG', 'The first space is in one piece'),
  key('PN=', 'The pack that is to hold the file'),
  key('FC=', 'U for a user file, or B for batch input'),
  key('TYPE=', 'PD for data, or VC for a controllee'),
]
export const EXT = key('EXT=', 'N if the file cannot grow')
export const CT = key('CT=', 'The communication type: NRHF, RHF or RWF')
export const RPN = key('RPN=', 'Returns the pack')
export const CONT = key('CONT=', 'Returns whether the first space is in one piece')

/** `isExtendable` is for Q5GETFIL, in which EXT= is an answer. */
export function newFileOf(keys: Keys, fit: Fit, isExtendable?: boolean): NewFile {
  const blocks = keys.integer('LEN=')
  if (blocks !== undefined && blocks > MAX_FILE_BLOCKS) throw status(1710)
  return {
    ...fit.format,
    blocks,
    allocationUnit: keys.integer('AU='),
    extendable: isExtendable ?? yesOrNo(keys, 'EXT='),
    segmentable: !keys.has('NOSEG'),
    pack: keys.text('PN='),
    category: keys.choice('FC=', ['B', 'U']),
    type: keys.choice('TYPE=', ['PD', 'VC']),
    communication: keys.choice('CT=', ['NRHF', 'RHF', 'RWF']),
    securityLevel: keys.integer('SLEV='),
  }
}

export function returnPlace(keys: Keys, fit: Fit, file: VsosFile): void {
  keys.setInteger('RFLUN=', fit.flun)
  keys.setText('RPN=', file.device === 'MS' ? file.packName : '')
  setYesOrNo(keys, 'CONT=', true)
}
