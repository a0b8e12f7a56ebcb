import { deviceCodeOf, FET, fetField } from '../files/fet'
import { existingFile } from './attributes'
import { fntWord, fstWord } from './fileNameTable'
import { requireFetLength, type LfmFunction } from './lfmFunction'

const FOUND = fetField(0, 11, 1)
/** A rewind's code: it is not zero, and leaves the binary bit for the FET's own. */
const FOUND_CODE = 0o050
const WORDS = { fnt: 5, fst: 6, tapeOptions: 0o10 }

export const STATUS_FUNCTIONS: LfmFunction[] = [
  {
    name: 'STATUS',
    code: 0o012,
    syntax: 'STATUS fet',
    help: 'Ask whether a file is local: bits 11-1 of FET+0 are zero if it is not',
    origin: 'manual',
    run({ controlPoint, fet }) {
      const local = controlPoint.files.find(fet.name)
      const isBinary = fet.isSet(FET.binary)
      fet.set(FOUND, 0)
      if (!local) return
      fet.set(FET.code, FOUND_CODE)
      fet.set(FET.binary, isBinary)
      fet.set(FET.deviceType, deviceCodeOf(local.file))
    },
  },
  {
    name: 'STATUS P',
    code: 0o013,
    syntax: 'STATUS fet,P,T',
    help: "Report a file's FNT and FST words, and with T a tape's options",
    origin: 'manual',
    run({ controlPoint, fet, name, option }) {
      requireFetLength(fet, WORDS.fst + 1)
      const local = existingFile(controlPoint, name)
      fet.set(FET.deviceType, deviceCodeOf(local.file))
      if (fet.isSet(FET.usesAccessLevel)) fet.set(FET.accessLevel, local.accessLevel)
      fet.setWord(WORDS.fnt, fntWord(local))
      fet.setWord(WORDS.fst, fstWord(local))
      const tape = local.file.describeTape?.()
      if (tape && option !== 0) fet.setWord(WORDS.tapeOptions, tape.optionsWord)
    },
  },
]
