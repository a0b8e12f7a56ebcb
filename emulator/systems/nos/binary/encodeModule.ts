import { inPiecesOf } from '#kernel/collections'
import type { Word } from '../cpu/word'
import { Words } from '../cpu/words'
import { PROGRAM_BASE, type Fixup, type Place, type RelocatableModule } from './module'
import { encodeName, encodeStrings } from './names'
import { encodePrefix } from './prefix'
import {
  ADDRESS_POSITIONS,
  ADDRESS_WIDTH,
  BASE,
  BYTE,
  EXTENDED,
  LOWER_BYTE,
  RELOCATION_CODE_FIELDS,
  RELOCATION_CODES,
  REPLICATION,
  UPPER_BYTE,
  WEAK_EXTERNAL,
  WORDS_PER_TEXT_TABLE,
} from './relocatableLayout'
import { ADDRESS, encodeTable, LONGEST_TABLE, TableType } from './tables'

/** Few enough that a table of them, at up to two words each, fits its word count. */
const ITEMS_PER_TABLE = LONGEST_TABLE >> 1

export function encodeModule(module: RelocatableModule): Words {
  const blocks = [module, ...module.commons]
  const { tables: text, remaining: fixups } = textTables(module)
  return Words.of([
    ...encodePrefix(module.prefix),
    ...tablesOrNone(TableType.loaderOptions, [encodeStrings(module.loaderOptions)]),
    ...encodeTable(
      TableType.programId,
      blocks.map(({ name, length }) => encodeName(name) | ADDRESS.holding(length)),
    ),
    ...tablesOrNone(
      TableType.entries,
      module.entries.map((entry) => [encodeName(entry.name), placeWord(entry)]),
    ),
    ...text,
    ...fixupTables(fixups),
    ...tablesOrNone(
      TableType.replication,
      module.replications.map(({ source, destination, increment, count, size }) => [
        placeWord(source) | REPLICATION.increment.holding(increment),
        placeWord(destination) | REPLICATION.count.holding(count) | REPLICATION.size.holding(size),
      ]),
    ),
    ...(module.transfer ? encodeTable(TableType.transfer, [encodeName(module.transfer)]) : []),
  ])
}

function tablesOrNone(type: number, items: readonly Word[][]): Word[] {
  return inPiecesOf(items, ITEMS_PER_TABLE)
    .map((chunk) => chunk.flat())
    .flatMap((body) => (body.length > 0 ? encodeTable(type, body) : []))
}

function placeWord({ base, address }: Place): Word {
  return BASE.holding(base) | ADDRESS.holding(address)
}

function isInstructionAddress({ lowBit, width }: Fixup): boolean {
  return width === ADDRESS_WIDTH && ADDRESS_POSITIONS.includes(lowBit)
}

/** TEXT tables carry the commonest fixups themselves. The others remain for later tables. */
function textTables(module: RelocatableModule): { tables: Word[]; remaining: Fixup[] } {
  const codes = new Map<Word, number>()
  const remaining: Fixup[] = []
  for (const fixup of module.fixups) {
    const code = RELOCATION_CODES.find(({ lowBit }) => lowBit === fixup.lowBit)
    const byProgram = 'base' in fixup.target && fixup.target.base === PROGRAM_BASE
    if (code && byProgram && isInstructionAddress(fixup)) {
      const added = code.relocated | (fixup.subtract ? code.subtract : 0)
      codes.set(placeWord(fixup), (codes.get(placeWord(fixup)) ?? 0) | added)
    } else remaining.push(fixup)
  }
  const tables = module.text.flatMap((run) =>
    inPiecesOf(run.words, WORDS_PER_TEXT_TABLE).flatMap((words, chunk) => {
      const start = placeWord({ ...run, address: run.address + chunk * WORDS_PER_TEXT_TABLE })
      const relocation = words.reduce(
        (word, _, index) =>
          word | RELOCATION_CODE_FIELDS[index].holding(codes.get(start + BigInt(index)) ?? 0),
        0n,
      )
      return encodeTable(TableType.text, [relocation, ...words], start)
    }),
  )
  return { tables, remaining }
}

function fixupTables(fixups: readonly Fixup[]): Word[] {
  const fills: Word[][] = []
  const extendedFills: Word[][] = []
  const links: Word[][] = []
  const extendedLinks: Word[][] = []
  for (const fixup of fixups) {
    const { target } = fixup
    const fitsByte = isInstructionAddress(fixup) && !fixup.subtract
    if ('base' in target) {
      if (fitsByte) fills.push([bytes(BYTE.fillBase.holding(target.base), referenceByte(fixup))])
      else extendedFills.push([extendedReference(fixup) | EXTENDED.targetBase.holding(target.base)])
    } else {
      const name = encodeName(target.external) | WEAK_EXTERNAL.holding(target.weak)
      // A reference byte is told from a name by its top bit, which only these names leave clear.
      const plainName = !BYTE.isReference.isSet(BigInt(UPPER_BYTE.of(name)))
      if (fitsByte && plainName) links.push([name, bytes(referenceByte(fixup), 0n)])
      else extendedLinks.push([name, extendedReference(fixup)])
    }
  }
  return [
    ...tablesOrNone(TableType.fill, fills),
    ...tablesOrNone(TableType.extendedFill, extendedFills),
    ...tablesOrNone(TableType.link, links),
    ...tablesOrNone(TableType.extendedLink, extendedLinks),
  ]
}

function bytes(upper: Word, lower: Word): Word {
  return UPPER_BYTE.holding(upper) | LOWER_BYTE.holding(lower)
}

function referenceByte(fixup: Fixup): Word {
  const position = BYTE.position.holding(ADDRESS_POSITIONS.indexOf(fixup.lowBit))
  return BYTE.isReference.holding(true) | position | placeWord(fixup)
}

function extendedReference({ base, address, lowBit, width, subtract }: Fixup): Word {
  return (
    EXTENDED.subtract.holding(subtract) |
    EXTENDED.address.holding(address) |
    EXTENDED.lowBit.holding(lowBit) |
    EXTENDED.width.holding(width) |
    EXTENDED.base.holding(base)
  )
}
