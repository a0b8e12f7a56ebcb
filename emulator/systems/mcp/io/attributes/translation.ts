// The attributes that choose the character sets.
import { AttributeError, type AttributeRow } from './attribute'
import { NOT_PORT } from './kinds'
import { ExternalMode, Mode, Translate } from './mnemonics'

export const TRANSLATION: AttributeRow[] = [
  {
    name: 'INTMODE',
    help: 'The character set of the records in the program',
    type: 'mnemonic',
    mnemonics: Mode,
    modify: 'closed',
    default: Mode.EBCDIC,
  },
  {
    name: 'EXTMODE',
    help: 'The character set of the records on the medium',
    type: 'mnemonic',
    mnemonics: ExternalMode,
    modify: 'closed',
    stored: 'disk/tape',
    indices: 1,
    get(file, parameters) {
      const { values } = file
      if (file.isPort && file.isOpen) return file.port.subfile(parameters).externalMode
      if (parameters.length > 0 && !file.isPort) throw new AttributeError()
      return values.isKnown('EXTMODE') ? undefined : values.number('INTMODE')
    },
  },
  {
    name: 'TRANSLATE',
    help: 'Which kinds of translation may be done',
    type: 'mnemonic',
    mnemonics: Translate,
    modify: 'closed',
    default: Translate.FULLTRANS,
    get: (file) => (file.isPort && !file.values.has('TRANSLATE') ? Translate.NOTRANS : undefined),
  },
  {
    name: 'TRANSLATING',
    help: 'Whether software translates the records',
    type: 'Boolean',
    interrogate: 'assigned',
    indices: 1,
    get: (file, parameters) =>
      file.isPort
        ? file.port.subfile(parameters).isTranslating
        : file.format?.translation?.isSoftware,
  },
  {
    name: 'INPUTTABLE',
    help: 'The table for software translation on input, until the next close',
    type: 'translatetable',
    kinds: NOT_PORT,
    interrogate: 'never',
    modify: 'anytime',
  },
  {
    name: 'OUTPUTTABLE',
    help: 'The table for software translation on output, until the next close',
    type: 'translatetable',
    kinds: NOT_PORT,
    interrogate: 'never',
    modify: 'anytime',
  },
]
