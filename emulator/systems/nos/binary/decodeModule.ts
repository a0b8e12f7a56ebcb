import { inPiecesOf } from '#kernel/collections'
import { octal, type Word } from '../cpu/word'
import type { Words } from '../cpu/words'
import { wordToName } from '../text'
import {
  ABSOLUTE_BASE,
  FIRST_COMMON_BASE,
  PROGRAM_BASE,
  type Fixup,
  type FixupTarget,
  type Place,
  type RelocatableModule,
} from './module'
import { decodeStrings } from './names'
import { decodePrefix, prefixLength } from './prefix'
import {
  ADDRESS_POSITIONS,
  ADDRESS_WIDTH,
  BASE,
  BYTE,
  EXTENDED,
  LOWER_BYTE,
  MINUS_PROGRAM_BASE,
  RELOCATION_CODE_FIELDS,
  RELOCATION_CODES,
  REPLICATION,
  UPPER_BYTE,
  WEAK_EXTERNAL,
  WORDS_PER_TEXT_TABLE,
} from './relocatableLayout'
import { ADDRESS, BadBinary, tablesOf, TableType, type BinaryTable } from './tables'

type TableReader = (module: RelocatableModule, table: BinaryTable) => void

/**
 * Throws BadBinary for a damaged record. Every base in the result is one that the module has;
 * addresses are for the loader to check against the field length.
 */
export function decodeModule(record: Words): RelocatableModule {
  const module: RelocatableModule = {
    prefix: decodePrefix(record),
    name: '',
    length: 0,
    commons: [],
    entries: [],
    text: [],
    fixups: [],
    replications: [],
    loaderOptions: [],
  }
  for (const table of tablesOf(record, prefixLength(record))) {
    const read = READERS[table.type]
    if (!read) throw new BadBinary(`UNKNOWN LOADER TABLE ${octal(table.type, 4)}`)
    read(module, table)
  }
  if (module.name === '') throw new BadBinary('NO PROGRAM NAME TABLE')
  checkBases(module)
  return module
}

const READERS: Partial<Record<number, TableReader>> = {
  [TableType.prefix]() {},
  [TableType.loaderOptions](module, { body }) {
    module.loaderOptions.push(...decodeStrings(body))
  },
  [TableType.programId](module, { body }) {
    const [program, ...commons] = body.map((word) => ({
      name: wordToName(word).trim(),
      length: ADDRESS.of(word),
    }))
    Object.assign(module, program, { commons })
  },
  [TableType.entries](module, { body }) {
    for (const [name, place] of pairsOf(body)) {
      module.entries.push({ name: wordToName(name), ...placeOf(place) })
    }
  },
  [TableType.text]: readText,
  [TableType.fill](module, { body }) {
    let base = ABSOLUTE_BASE
    for (const byte of body.flatMap(bytesOf)) {
      if (BYTE.isReference.isSet(byte)) module.fixups.push(byteFixup(byte, { base }))
      else base = BYTE.fillBase.of(byte)
    }
  },
  [TableType.extendedFill](module, { body }) {
    for (const word of body) {
      module.fixups.push(extendedFixup(word, { base: EXTENDED.targetBase.of(word) }))
    }
  },
  [TableType.link](module, { body }) {
    let target = externalOf(body[0] ?? 0n)
    for (const word of body) {
      const references = bytesOf(word).filter((byte) => BYTE.isReference.isSet(byte))
      if (!BYTE.isReference.isSet(bytesOf(word)[0])) target = externalOf(word)
      else module.fixups.push(...references.map((byte) => byteFixup(byte, target)))
    }
  },
  [TableType.extendedLink](module, { body }) {
    let target = externalOf(body[0] ?? 0n)
    for (const word of body) {
      if (EXTENDED.firstCharacter.isSet(word)) target = externalOf(word)
      else module.fixups.push(extendedFixup(word, target))
    }
  },
  [TableType.replication](module, { body }) {
    for (const [from, to] of pairsOf(body)) {
      module.replications.push({
        source: placeOf(from),
        destination: placeOf(to),
        increment: REPLICATION.increment.of(from),
        count: REPLICATION.count.of(to),
        size: REPLICATION.size.of(to),
      })
    }
  },
  [TableType.transfer](module, { body }) {
    module.transfer = wordToName(body[0] ?? 0n) || undefined
  },
}

function readText(module: RelocatableModule, { header, body }: BinaryTable): void {
  const [relocation, ...words] = body
  if (words.length === 0 || words.length > WORDS_PER_TEXT_TABLE) {
    throw new BadBinary('INCORRECT TEXT TABLE LENGTH')
  }
  const { base, address } = placeOf(header)
  module.text.push({ base, address, words })
  words.forEach((_, index) => {
    let code = RELOCATION_CODE_FIELDS[index].of(relocation)
    for (const { lowBit, relocated, subtract } of RELOCATION_CODES) {
      if ((code & relocated) === 0) continue
      module.fixups.push({
        base,
        address: address + index,
        lowBit,
        width: ADDRESS_WIDTH,
        target: { base: PROGRAM_BASE },
        subtract: (code & subtract) !== 0,
      })
      code &= ~subtract
    }
  })
}

function pairsOf(body: readonly Word[]): Word[][] {
  if (body.length % 2 !== 0) throw new BadBinary('INCORRECT LOADER TABLE LENGTH')
  return inPiecesOf(body, 2)
}

function placeOf(word: Word): Place {
  return { base: BASE.of(word), address: ADDRESS.of(word) }
}

function bytesOf(word: Word): Word[] {
  return [BigInt(UPPER_BYTE.of(word)), BigInt(LOWER_BYTE.of(word))]
}

function externalOf(word: Word): FixupTarget {
  return { external: wordToName(word), weak: WEAK_EXTERNAL.isSet(word) }
}

function byteFixup(byte: Word, target: FixupTarget): Fixup {
  const lowBit = ADDRESS_POSITIONS.at(BYTE.position.of(byte))
  if (lowBit === undefined) throw new BadBinary('INCORRECT RELOCATION POSITION')
  const subtract = 'base' in target && target.base === MINUS_PROGRAM_BASE
  const positive = subtract ? { base: PROGRAM_BASE } : target
  return { ...placeOf(byte), lowBit, width: ADDRESS_WIDTH, target: positive, subtract }
}

function extendedFixup(word: Word, target: FixupTarget): Fixup {
  const lowBit = EXTENDED.lowBit.of(word)
  const width = EXTENDED.width.of(word)
  if (width === 0 || lowBit + width > 60) throw new BadBinary('INCORRECT RELOCATION POSITION')
  const place = { base: EXTENDED.base.of(word), address: EXTENDED.address.of(word) }
  return { ...place, lowBit, width, target, subtract: EXTENDED.subtract.isSet(word) }
}

function checkBases({ commons, entries, text, fixups, replications }: RelocatableModule): void {
  const based = [
    ...entries,
    ...text,
    ...fixups,
    ...fixups.flatMap(({ target }) => ('base' in target ? [target] : [])),
    ...replications.flatMap(({ source, destination }) => [source, destination]),
  ]
  const limit = FIRST_COMMON_BASE + commons.length
  if (based.some(({ base }) => base === MINUS_PROGRAM_BASE || base >= limit)) {
    throw new BadBinary('INCORRECT RELOCATION BASE')
  }
}
