import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { WORD_BYTES } from '../attributes'
import type { VsosFile } from '../jobFiles'
import type { TapeFile } from '../tape/tapeFile'
import { fitsOf, nameCall } from './fitCall'
import { ADO, applyKeys, CONVERT, OPENING_KEYS, TAPES_TABLE_KEYS } from './fitKeys'
import { ENTRY_KEYS, FADE, returnAccessDirectory } from './indexEntries'
import { FORMAT_KEYS, hasAny, key, setYesOrNo, SFO } from './keys'
import { LABEL_WORDS, labelArrayKeys, returnLabels } from './labelArrays'
import { FACT_KEYS, MODE_KEYS, openFit, privilegedFile, returnFacts } from './opening'

const TAPE_KEYS = [
  ADO,
  CONVERT,
  key('ETP', 'The end of a reel gives status 1489, and waits for Q5REELSW'),
  key('UEP', 'A tape error gives status 1476 until Q5CLIOER, as it always does here'),
  ...labelArrayKeys('LAB', 'An array that receives the volume and header labels'),
  ...labelArrayKeys('ULAB', 'HDR2 to HDR9 and UHL labels to write'),
  key('RLABL=', 'Returns the words of labels'),
  { ...key('VSN=', 'An array that receives the VSNs'), aliases: ['VSNA='] },
  key('VSNL=', 'Its length in words', [1, 255]),
  key('RVSNL=', 'Returns the number of VSNs'),
  ...TAPES_TABLE_KEYS,
]
const CATEGORIES = { U: 'MS', B: 'BA', S: 'SD', D: 'UD' }

function findFile({ files }: SilTask, name: string): VsosFile {
  const file = files.find(name) ?? files.holder.processorFile(name)
  if (file) return file
  throw status(files.system.index.find(files.user.number, name) ? 1425 : 1402, name)
}

function returnTapeFacts(keys: Keys, { name, request: { set }, data }: TapeFile): void {
  const labels = set.isLabelled
    ? [...set.volumeLabels, ...(data?.transport.entry.labels ?? [])]
    : []
  keys.setInteger('RLABL=', returnLabels(keys, 'LAB', labels, name) * LABEL_WORDS)
  const vsns = set.settings.vsns.slice(
    0,
    keys.has('VSN=') ? (keys.integer('VSNL=') ?? 1) : undefined,
  )
  const text = vsns.map((vsn) => `  ${vsn}`.padEnd(WORD_BYTES)).join('')
  keys.argument('VSN=')?.setText(text, text.length)
  keys.setInteger('RVSNL=', vsns.length)
  if (vsns.length < set.settings.vsns.length) keys.warn(status(1629, name))
}

/** EXT= both asks and answers. A constant Y or N is a request, which nothing may be stored over. */
function exchangeExtension(keys: Keys, file: VsosFile): boolean {
  const asked = keys.text('EXT=')
  const isExtendable = file.attributes.extendable && asked !== 'N'
  if (asked !== 'Y' && asked !== 'N') setYesOrNo(keys, 'EXT=', isExtendable)
  setYesOrNo(keys, 'REXT=', isExtendable)
  return isExtendable
}

export const q5open = nameCall({
  name: 'Q5OPEN',
  help: 'Open a file for explicit or implicit I/O',
  parameters: [
    ...OPENING_KEYS,
    SFO,
    ...MODE_KEYS,
    key('WAIT=', 'N to fail at once if another job has the file open'),
    ...TAPE_KEYS,
    ...ENTRY_KEYS,
    FADE,
    ...FACT_KEYS,
    key('DT=', 'Returns the device'),
    key('FC=', 'Returns the category: MS, BA, SD or UD'),
    key('LEN=', 'Returns the allocated blocks'),
    key('PN=', 'Returns the pack'),
    key('REXT=', 'Returns whether the file can grow'),
    key('RRT=', 'Returns the record type'),
    key('SLEV=', 'Returns the security level'),
    key('TYPE=', 'Returns PD for data, or VC for a controllee'),
  ],
  exclusiveSets: [['SA=', 'IMP']],
  async run(name, keys, task) {
    const fits = fitsOf(task)
    const fit = fits.named(name) ?? fits.make(name)
    if (fit.opened) {
      keys.setInteger('RFLUN=', fit.flun)
      throw status(1427, name)
    }
    const privileged = privilegedFile(keys, task, name)
    const file = privileged ?? findFile(task, name)
    fits.add(fit).isPrivileged = privileged !== undefined
    const { access, format } = fit
    applyKeys(task, fit, keys, 1727)
    const opened = await openFit(task, fit, keys, file).catch((error: unknown) => {
      // What was refused must not spoil the next attempt.
      Object.assign(fit, { access, format })
      throw error
    })

    const { attributes, device } = file
    opened.mayExtend = exchangeExtension(keys, file)
    returnFacts(keys, task, fit, opened)
    returnAccessDirectory(keys, task, file)
    keys.setText('DT=', device)
    keys.setText('FC=', CATEGORIES[attributes.category])
    keys.setInteger('LEN=', device === 'MS' ? attributes.blocks : 0)
    keys.setText('PN=', device === 'MS' ? file.packName : '')
    keys.setText('RRT=', opened.format.recordType)
    keys.setInteger('SLEV=', attributes.securityLevel)
    keys.setText('TYPE=', attributes.type)
    if (device === 'NT') returnTapeFacts(keys, file)
    else if (device === 'TE' && hasAny(keys, [...TAPE_KEYS, ...FORMAT_KEYS.slice(0, 2), SFO])) {
      keys.warn(status(1454, device, name))
    } else if (hasAny(keys, TAPE_KEYS)) keys.warn(status(1472, name, device))
  },
})
