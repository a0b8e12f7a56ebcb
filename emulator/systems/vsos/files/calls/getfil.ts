import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { MAX_GROWN_BLOCKS } from '../diskFile'
import type { VsosFile } from '../jobFiles'
import { checkFileName } from '../names'
import { DEFAULT_FILE } from '../tape/settings'
import { newFileOf, RPN, SPACE_KEYS } from './creation'
import { DISPOSITIONS } from '../disposition'
import type { Fit } from './fit'
import { fitsOf, nameCall } from './fitCall'
import { applyKeys, OPENING_KEYS } from './fitKeys'
import { ENTRY_KEYS } from './indexEntries'
import { hasAny, key, setYesOrNo, SFO, SLEV } from './keys'
import { FACT_KEYS, MODE_KEYS, openFit, privilegedFile, returnFacts } from './opening'

const BUFFER_BLOCKS = 3

const DISK_KEYS = [
  ...SPACE_KEYS,
  key('NOEXT', 'A new file cannot grow'),
  key('DC=', 'What becomes of the file at its close, as for Q5ROUTE'),
  key('IC=', 'AS with carriage control in column 1, PA for plain text, or BI'),
]

/** The file to open, if it is not to be a new one. */
function existingFile({ files }: SilTask, name: string, returns: boolean): VsosFile | undefined {
  const file = files.find(name)
  if (!file) return undefined
  const ownership = files.ownershipOf(file)
  if (ownership === 'public' || file.owner === files.system.systemPool) return undefined
  if (!returns || ownership === 'permanent' || file.device !== 'MS') return file
  if (ownership === 'local') files.return(name)
  return undefined
}

function newFile({ files }: SilTask, fit: Fit, keys: Keys): VsosFile {
  const { name } = fit
  const device = keys.choice('DT=', ['MS', 'NT', 'TE']) ?? 'MS'
  checkFileName(name)
  if (device === 'NT') throw status(1479, name)
  if (device === 'MS') {
    return files.create(name, { minimumLength: 0, ...newFileOf(keys, fit, !keys.has('NOEXT')) })
  }
  if (fit.format.organization === 'D') throw status(1801, name)
  if (!files.holder.terminal) throw status(1459, name)
  return files.connect(name, { securityLevel: keys.integer('SLEV=') })
}

function applyDisposition(task: SilTask, keys: Keys, file: VsosFile): void {
  const code = keys.text('DC=')
  const internalFormat = keys.choice('IC=', ['AS', 'BI', 'PA'])
  const isOwn = task.files.private.get(file.name) === file && file.owner === task.files.user.number
  if (file.device !== 'MS' || !isOwn || (!code && !internalFormat)) return
  const { attributes } = file
  const routing = code ? { DC: code } : attributes.routing
  file.update({
    ...attributes,
    routing,
    internalFormat: internalFormat ?? attributes.internalFormat,
  })
  if (code === 'SC') fitsOf(task).scratchFiles.add(file.name)
}

export const q5getfil = nameCall({
  name: 'Q5GETFIL',
  help: 'Open a file, creating a local one if there is none',
  parameters: [
    ...OPENING_KEYS,
    SFO,
    SLEV,
    key('DT=', 'The device for a new file: MS or TE'),
    key('RETURN', 'Replace a local file of the name, and pass over a pool file'),
    ...DISK_KEYS,
    ...MODE_KEYS,
    ...ENTRY_KEYS,
    ...FACT_KEYS,
    RPN,
    key('FSTO=', "Returns the file's segment table ordinal, which here is its FIT's number"),
    key('NEWFILE=', 'Returns whether the file was created'),
    key('RBT=', 'Returns the blocking type'),
    key('RDT=', 'Returns the device'),
    key('RLEN=', 'Returns the allocated blocks'),
    key('RMPRU=', 'Returns the longest block of a tape'),
    key('RRPB=', 'Returns the records in a block'),
    key('RSLEV=', 'Returns the security level'),
    key('RTF=', 'Returns the tape format'),
    key('RTYPE=', 'Returns PD for data, or VC for a controllee'),
  ],
  async run(name, keys, task) {
    const fits = fitsOf(task)
    const fit = fits.named(name) ?? fits.make(name)
    const code = keys.text('DC=')
    if (fit.opened) {
      keys.setInteger('RFLUN=', fit.flun)
      throw status(1427, name)
    }
    if (keys.has('MODDROP') && !keys.has('IMP')) throw status(1428, name)
    if (code !== undefined && !DISPOSITIONS.includes(code)) throw status(1701, code)
    for (const buffer of fit.buffers)
      if (buffer.address === undefined) buffer.blocks = BUFFER_BLOCKS
    const privileged = privilegedFile(keys, task, name)
    applyKeys(task, fits.add(fit), keys)
    const existing = privileged ?? existingFile(task, name, keys.has('RETURN'))
    const file = existing ?? newFile(task, fit, keys)
    fit.isPrivileged = privileged !== undefined
    if (!existing) fit.access ??= 'RW'
    applyDisposition(task, keys, file)
    const opened = await openFit(task, fit, keys, file)

    const { attributes, device } = file
    const tape = device === 'NT' ? file : undefined
    returnFacts(keys, task, fit, opened)
    setYesOrNo(keys, 'EXT=', attributes.extendable)
    setYesOrNo(keys, 'NEWFILE=', !existing)
    keys.setInteger('FSTO=', fit.flun)
    keys.setText('RBT=', opened.format.blocking)
    keys.setText('RDT=', device)
    keys.setInteger('RLEN=', device === 'MS' ? attributes.blocks : 0)
    keys.setText('RPN=', device === 'MS' ? file.packName : '')
    keys.setInteger('RMPRU=', tape?.settings.maximumBlock ?? 0)
    keys.setInteger('RRPB=', (tape?.settings ?? DEFAULT_FILE).recordsPerBlock)
    keys.setInteger('RSLEV=', attributes.securityLevel)
    keys.setText('RTF=', tape?.request.set.settings.format ?? '')
    keys.setText('RTYPE=', attributes.type)
    const isTooLong = !existing && (keys.integer('LEN=') ?? 0) > MAX_GROWN_BLOCKS
    if (isTooLong) keys.warn(status(1448, name))
    if (device === 'TE' && hasAny(keys, DISK_KEYS)) keys.warn(status(1454, device, name))
  },
})
