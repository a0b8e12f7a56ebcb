import { deviceCodeOf, deviceTypeIn, FET, type Fet, fetField } from '../../files/fet'
import { levelForNewFile } from '../../files/security'
import { Words } from '../../cpu/words'
import { LfmError, type LfmFunction, requireFetLength } from '../../lfm/lfmFunction'
import { checkpointModeOf } from '../../lfm/request'
import { checkVolumeName } from '../../site/equipment'
import { wordsToText } from '../../text'
import { assignTape } from '../assignment'
import { digitsOf, type StatedHeader } from '../fileHeader'
import { SCRATCH } from '../options'
import { OPTIONS, readOptions } from './optionsWord'

const OPTIONS_WORD = 0o10
const VSN_WORD = 0o11
const NUMBERS = {
  section: fetField(0o11, 14, 0),
  sequence: fetField(0o13, 14, 0),
  version: fetField(0o14, 23, 15),
  generation: fetField(0o14, 14, 0),
}
/** Each text's word, its first character there (from 0), and its length. */
const TEXTS = {
  vsn: [0o11, 0, 6],
  access: [0o11, 6, 1],
  name: [0o12, 0, 17],
  setId: [0o14, 0, 6],
  expires: [0o15, 0, 5],
  created: [0o15, 5, 5],
} as const

/** Undefined for binary zero, and empty for blanks. */
function textIn(fet: Fet, field: keyof typeof TEXTS): string | undefined {
  const [word, start, length] = TEXTS[field]
  const text = wordsToText(Words.of([fet.word(word), fet.word(word + 1)])).slice(
    start,
    start + length,
  )
  return /^:*$/.test(text) ? undefined : text.replace(/[: ]+$/, '')
}

function statedIn(fet: Fet): StatedHeader {
  const date = (field: 'created' | 'expires'): string | undefined => {
    const text = textIn(fet, field)
    return text ? digitsOf(text, fet.name) : undefined
  }
  return {
    name: textIn(fet, 'name') || undefined,
    setId: textIn(fet, 'setId') || undefined,
    access: textIn(fet, 'access') || undefined,
    section: fet.get(NUMBERS.section) || undefined,
    sequence: fet.get(NUMBERS.sequence) || undefined,
    version: fet.get(NUMBERS.version) || undefined,
    generation: fet.get(NUMBERS.generation) || undefined,
    created: date('created'),
    expires: date('expires'),
  }
}

function vsnsIn(fet: Fet): string[] {
  const vsn = textIn(fet, 'vsn')
  if (vsn === undefined) return []
  if (vsn === '') return [SCRATCH]
  if (!checkVolumeName('tape', vsn)) return [vsn]
  throw new LfmError('resex', `INCORRECT LABEL REQUEST.\n${vsn} IS NOT 1-6 LETTERS AND DIGITS.`)
}

export const LABEL: LfmFunction = {
  name: 'LABEL',
  code: 0o024,
  syntax: 'LABEL fet',
  help: 'Assign a tape to a new file, and check or write its labels, as FET+10B to FET+15B say',
  origin: 'manual',
  async run({ controlPoint, fet, name }) {
    requireFetLength(fet, VSN_WORD + 1)
    if (controlPoint.files.find(name)) return
    const deviceType = deviceTypeIn(fet)
    if (!['', 'MT', 'NT'].includes(deviceType)) {
      throw new LfmError('illegalEquipment', `INCORRECT EQUIPMENT.\n${deviceType} IS NOT A TAPE.`)
    }
    const word = fet.word(OPTIONS_WORD)
    const level = levelForNewFile(controlPoint, fet)
    const local = await assignTape(controlPoint, name, {
      options: { ...readOptions(word), vsns: vsnsIn(fet) },
      stated: statedIn(fet),
      writesLabels: OPTIONS.writesLabels.isSet(word),
    })
    local.accessLevel = level ?? local.accessLevel
    local.checkpoint = checkpointModeOf(fet)
    fet.set(FET.deviceType, deviceCodeOf(local.file))
  },
}
