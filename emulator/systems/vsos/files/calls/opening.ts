// What Q5OPEN and Q5GETFIL share.
import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { allows, without } from '../access'
import { BLOCK_BYTES } from '../attributes'
import type { OpenOptions, VsosFile } from '../jobFiles'
import type { OpenFile } from '../openFile'
import { isVariable } from '../tape/settings'
import { skipTape } from '../tape/systemBlocks'
import type { TapeFile } from '../tape/tapeFile'
import type { Fit } from './fit'
import { fitsOf } from './fitCall'
import { headerOf, IDENTIFIER_WORDS } from './getfit'
import { entryOf, returnEntry } from './indexEntries'
import { key, setYesOrNo, yesOrNo } from './keys'
import { userLabelsOf } from './labelArrays'
import { blocksInTapesTable } from './tapesTable'

const MAX_OPEN_FILES = 70
/** Only a task that the terminal itself started may open a connected file. */
const TERMINAL_LEVEL = 2

export const MODE_KEYS = [
  key('IMP', 'Open for implicit I/O, through Q5MAPIN'),
  key('MODDROP', 'With IMP: changes stay in memory, and never reach the file'),
  key('NOCOMP', 'Do not compress or expand blanks'),
  key('SA=', 'Privileged: Y lets others read the file meanwhile, and N does not'),
]

export const FACT_KEYS = [
  key('CONT=', 'Returns whether the file is contiguous'),
  key('EXT=', 'Returns whether the file can grow'),
  key('LP=', 'Returns L for a local file, or P'),
  key('OCAT=', 'Returns PR private, PO pool or PU public'),
  key('RACS=', 'Returns the access granted'),
  key('RFID=', "Returns the label's file identifier"),
  key('RFSN=', "Returns the label's sequence number"),
]

export function returnFacts(keys: Keys, task: SilTask, fit: Fit, { file, access }: OpenFile): void {
  const ownership = task.files.ownershipOf(file)
  const { name = '', sequence = 0 } = headerOf(file)
  keys.setInteger('RFLUN=', fit.flun)
  setYesOrNo(keys, 'CONT=', !file.attributes.segmentable)
  keys.setText('LP=', ownership === 'local' ? 'L' : 'P')
  keys.setText('OCAT=', { local: 'PR', permanent: 'PR', pool: 'PO', public: 'PU' }[ownership])
  keys.setText('RACS=', access)
  keys.setText('RFID=', name, IDENTIFIER_WORDS)
  keys.setInteger('RFSN=', sequence)
  returnEntry(keys, task, file)
}

/** The file of a privileged opening, which need not be attached. */
export function privilegedFile(keys: Keys, task: SilTask, name: string): VsosFile | undefined {
  const { system, user, private: held } = task.files
  if (yesOrNo(keys, 'SA=') === undefined && !keys.has('FITE=')) return undefined
  if (!user.privileged) throw status(1685, name)
  const entry = entryOf(keys, task, name) ?? { owner: user.number, name }
  if (
    !system.findUser(entry.owner) &&
    !system.pools.find(entry.owner) &&
    Number(entry.owner) !== 0
  ) {
    throw status(1526, name)
  }
  const file = system.index.find(entry.owner, entry.name)
  if (!file) throw held.has(name) ? status(1732, name) : status(1402, name)
  if (file.attachments.has(task.files)) throw status(1518, name)
  if (!task.files.maySee(file)) throw status(1525, name)
  return file
}

function accessFor(task: SilTask, fit: Fit, file: VsosFile, isImplicit: boolean): string {
  const granted = fit.isPrivileged ? 'RW' : task.files.accessTo(file)
  const access = without(fit.access ?? granted, 'X')
  if (!isImplicit) return access
  if (file.device !== 'MS') throw status(file.device === 'TE' ? 1460 : 1721, fit.name)
  if (!access.includes('R')) throw status(1620, fit.name)
  return without(access, 'AM')
}

function tapeOptions(fit: Fit, keys: Keys, file: TapeFile): OpenOptions {
  const { converts, packsWords, maximumBlock, recordsPerBlock } = fit.tape
  const { set } = file.request
  const userLabels = userLabelsOf(keys, 'ULAB', /^(HDR[2-9]|UHL)/, fit.name, set.labelCode)
  if (packsWords && (converts ?? file.settings.converts)) keys.warn(status(1487, fit.name))
  const stopsAtEndOfTape = keys.has('ETP')
  return {
    rewind: fit.openPosition !== 'N',
    tape: { converts, packsWords, maximumBlock, recordsPerBlock, userLabels, stopsAtEndOfTape },
  }
}

async function finishTape(
  task: SilTask,
  fit: Fit,
  keys: Keys,
  opened: OpenFile,
  file: TapeFile,
): Promise<void> {
  const { data } = file
  const isTooShort = fit.buffers.some(
    ({ address, blocks }) =>
      address !== undefined && blocks * BLOCK_BYTES < (data?.fullLength ?? 0),
  )
  if (isTooShort && isVariable(file.request.set.settings.format)) {
    keys.warn(Object.assign(status(1486, fit.name), { severity: 'W' }))
  }
  if (fit.openPosition === 'P' && fit.tapesTable) {
    await skipTape(opened, blocksInTapesTable(task, fit.tapesTable.address), 'block')
  }
}

export async function openFit(
  task: SilTask,
  fit: Fit,
  keys: Keys,
  file: VsosFile,
): Promise<OpenFile> {
  const { files } = task
  const { name } = fit
  const isImplicit = keys.has('IMP')
  if (keys.has('MODDROP') && !isImplicit) throw status(1428, name)
  if (file.device === 'TE' && task.level !== TERMINAL_LEVEL) throw status(1459, name)
  if (fitsOf(task).all.filter(({ opened }) => opened).length >= MAX_OPEN_FILES)
    throw status(1522, name)
  const access = accessFor(task, fit, file, isImplicit)
  const options: OpenOptions = {
    ...(file.device !== 'TE' && fit.format),
    ...(isImplicit && { recordType: 'U', organization: 'S' }),
    ...(file.device === 'NT' && tapeOptions(fit, keys, file)),
    access,
    compressesBlanks: !keys.has('NOCOMP'),
    wait: yesOrNo(keys, 'WAIT='),
  }
  let opened: OpenFile
  if (fit.isPrivileged && file.device === 'MS') {
    const wanted = yesOrNo(keys, 'SA=') ? access : 'W'
    if (files.system.isHeldAgainst(file, wanted)) throw status(1730, name)
    if (file.home?.isReadOnly && !allows('R', access)) throw status(1726, name)
    opened = await files.openUnchecked(file, access, { ...options, wait: false })
    opened.excludesOthers = wanted === 'W'
  } else opened = await files.open(file, options)
  const state = isImplicit ? 'I' : 'O'
  Object.assign(fit, { opened, state, device: file.device, modifiesDropFile: keys.has('MODDROP') })
  if (file.device === 'NT') await finishTape(task, fit, keys, opened, file)
  return opened
}
