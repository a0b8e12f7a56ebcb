import { Label, LABEL_LENGTH, parseVolumeLabel } from '#media/tape/labels'
import { trimmed, type Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { WORD_BYTES } from '../attributes'
import type { VsosFile } from '../jobFiles'
import { checkFileName } from '../names'
import { bytesOf } from '../records/codec'
import { APPEND, MAX_VOLUMES, TAPE_FORMATS } from '../tape/settings'
import { CONT, CT, EXT, newFileOf, returnPlace, RPN, SPACE_KEYS } from './creation'
import type { Fit } from './fit'
import { fitsOf, nameCall } from './fitCall'
import { applyKeys } from './fitKeys'
import {
  accessKeyOf,
  ACS,
  FORMAT_KEYS,
  formatKeysOf,
  hasAny,
  identifierKeyOf,
  key,
  LPROC,
  MPRU,
  RFLUN,
  RPB,
  SFO,
  SLEV,
  yesOrNo,
} from './keys'

const DISK_KEYS = [...SPACE_KEYS, EXT, CT]
const RACS = key('RACS=', 'Returns the access granted to a tape: R, W or R/W')
const TAPE_KEYS = [
  { ...key('VSN=', 'The reels, one to a word'), aliases: ['VSNA='] },
  key('VSNL=', 'How many there are', [1, 2 ** 32]),
  key('TF=', 'Tape format: LB, V, NV, I or SI'),
  key('LABEL=', 'AN for ANSI labels, or U for none'),
  { ...key('CCS=', 'The character set: AS or EB'), aliases: ['CM='] },
  key('CONV', 'The data is text in that character set'),
  key('DEN=', 'PE for 1600 cpi, or GE for 6250'),
  LPROC,
  MPRU,
  RPB,
  key('OVA=', 'The accessibility character in the volume label'),
  key('LABA=', 'Privileged: VOL1 and HDR1 labels with which to blank the reel'),
  key('IU', 'The reel stays on its drive when the file is returned'),
  key('RA=', 'Y takes write access too if the reel has its ring in'),
  key('NEOI=', 'Y if two tape marks do not end an unlabelled NV tape'),
  key('NS=', 'Blocks of up to this many bytes are noise', [0, 31]),
  key('TRY=', 'NR takes a block with a parity error as it is; SR does not'),
  key('RU', 'Read past the end-of-tape marker, as images always allow'),
  key('HEC', 'Hardware error correction, which images do not need'),
  key('OMSGA=', 'A message for the operator'),
  key('OMSGL=', 'Its length', [1, 64]),
]

function vsnsOf(keys: Keys, name: string): string[] {
  const array = keys.argument('VSN=')
  const count = keys.integer('VSNL=') ?? 1
  if (!array) throw status(1491, name)
  if (count > MAX_VOLUMES) throw status(1492, name)
  const step = Math.min(array.length, WORD_BYTES)
  const text = array.text(count * step).toUpperCase()
  return Array.from({ length: count }, (_, at) =>
    trimmed(text.slice(at * step, (at + 1) * step)).trimStart(),
  )
}

function accessibilityOf(keys: Keys, name: string): string | undefined {
  return keys.text(name, 1)
}

function returnAccess(keys: Keys, { attributes }: VsosFile): void {
  keys.setText('RACS=', [...attributes.access].join('/'))
}

async function blankFirst({ files }: SilTask, keys: Keys, fit: Fit, vsn: string): Promise<void> {
  const text = keys.argument('LABA=')?.text(2 * LABEL_LENGTH)
  if (text === undefined) return
  if (!files.user.privileged) throw status(1765)
  if (!fit.access?.includes('W')) throw status(1767)
  const label = Label.read(bytesOf(text.slice(0, LABEL_LENGTH)))
  if (label?.id !== 'VOL1' || !text.startsWith('HDR1', LABEL_LENGTH)) throw status(1772)
  const fields = parseVolumeLabel(label)
  if (fields.vsn !== vsn) throw status(1772)
  await files.tapes.blank({ ...fields, code: keys.choice('CCS=', ['AS', 'EB']) })
}

async function requestTape(task: SilTask, fit: Fit, keys: Keys): Promise<VsosFile> {
  const { name } = fit
  const code = keys.text('CCS=')
  if (code !== undefined && code !== 'AS' && code !== 'EB') throw status(1493, name)
  if (keys.has('OMSGA=') !== keys.has('OMSGL='))
    throw status(250, keys.has('OMSGA=') ? 'OMSGL=' : 'OMSGA=')
  const vsns = vsnsOf(keys, name)
  const labelType = keys.choice('LABEL=', ['AN', 'NS', 'U', 'UL'])
  const { converts, maximumBlock, recordsPerBlock, density } = fit.tape
  await blankFirst(task, keys, fit, vsns[0])
  return task.files.tapes.request(name, {
    attributes: { ...fit.format, access: fit.access, securityLevel: keys.integer('SLEV=') },
    file: {
      converts,
      maximumBlock,
      recordsPerBlock,
      labelProcessing: keys.choice('LPROC=', ['R', 'W']),
    },
    set: {
      vsns,
      density,
      code,
      format: keys.choice('TF=', TAPE_FORMATS),
      labelType: labelType === 'UL' ? 'U' : labelType,
      volumeAccess: accessibilityOf(keys, 'OVA='),
      inhibitsUnload: keys.has('IU'),
      ignoresEndOfInformation: yesOrNo(keys, 'NEOI='),
      noiseSize: keys.integer('NS='),
      recoversErrors: keys.choice('TRY=', ['NR', 'SR']) !== 'NR',
      message: keys
        .argument('OMSGA=')
        ?.text(keys.integer('OMSGL='))
        .replace(/[^ -~]/g, ' '),
    },
    takesRing: yesOrNo(keys, 'RA='),
  })
}

const q5rquest = nameCall({
  name: 'Q5RQUEST',
  help: 'Create a local file on disk or tape, or one connected to the terminal',
  instead: ['MFN='],
  parameters: [
    key('MFN=', 'The name, for a multifile set'),
    key('DT=', 'MS for disk, NT for tape, or TE for the terminal'),
    ...[ACS, SFO, SLEV, ...FORMAT_KEYS, ...DISK_KEYS, ...TAPE_KEYS],
    ...[RFLUN, RPN, CONT, RACS],
  ],
  exclusiveSets: [['ACS=', 'RA=']],
  async run(given, keys, task) {
    const { files } = task
    const name = keys.text('MFN=') ?? given
    const fits = fitsOf(task)
    checkFileName(name)
    if (fits.named(name)) throw status(1725, name)
    const fit = fits.make(name)
    const isTape = hasAny(keys, TAPE_KEYS)
    fit.device = keys.choice('DT=', ['MS', 'NT', 'TE']) ?? (isTape ? 'NT' : 'MS')
    if (!['PE', 'GE', undefined].includes(keys.text('DEN='))) throw status(1495, name)
    applyKeys(task, fit, keys)
    if (fit.device !== 'MS' && fit.format.organization === 'D') throw status(1801, name)

    let file: VsosFile
    if (fit.device === 'NT') file = await requestTape(task, fit, keys)
    else if (fit.device === 'MS')
      file = files.create(name, { ...newFileOf(keys, fit), access: fit.access })
    else file = files.connect(name, { access: fit.access, securityLevel: keys.integer('SLEV=') })
    // From here on the file index speaks for the file, and LABEL or Q5CHANGE may change it.
    Object.assign(fit, { format: {}, tape: {}, access: undefined })
    returnPlace(keys, fits.add(fit), file)
    if (file.device === 'NT') returnAccess(keys, file)
    const isStray =
      (file.device !== 'NT' && isTape) || (file.device !== 'MS' && hasAny(keys, DISK_KEYS))
    if (isStray)
      keys.warn(file.device === 'TE' ? status(1454, 'TE', name) : status(1472, name, file.device))
  },
})

const q5label = nameCall({
  name: 'Q5LABEL',
  help: "Give a tape file's label, or name one file of a multifile set",
  parameters: [
    key('MFN=', 'The name of the tape request, if that differs'),
    key('FID=', 'The file identifier, of up to 17 characters'),
    key('FSN=', "The file's place in the set; 9999 adds one at the end", [0, APPEND]),
    key('RP=', 'Days for which the file cannot be written over; by default 30', [1, 65_535]),
    key('FA=', 'The accessibility character'),
    key('OFA=', 'The accessibility character of the label to be replaced'),
    key('CONVERT', "The data is text in the tape's character set"),
    ...[ACS, LPROC, MPRU, RPB, ...FORMAT_KEYS, RFLUN, RACS],
  ],
  run(name, keys, task) {
    checkFileName(name)
    const label = {
      identifier: identifierKeyOf(keys),
      sequence: keys.integer('FSN='),
      retentionDays: keys.integer('RP='),
      access: accessibilityOf(keys, 'FA='),
      originalAccess: accessibilityOf(keys, 'OFA='),
    }
    const file = task.files.tapes.label(name, keys.text('MFN=') ?? name, label, {
      attributes: { ...formatKeysOf(keys), access: accessKeyOf(keys) },
      file: {
        converts: keys.has('CONVERT'),
        labelProcessing: keys.choice('LPROC=', ['R', 'W']),
        maximumBlock: keys.integer('MPRU='),
        recordsPerBlock: keys.integer('RPB='),
      },
    })
    keys.setInteger('RFLUN=', fitsOf(task).obtain(name).flun)
    returnAccess(keys, file)
  },
})

export const requestCalls = [q5rquest, q5label]
