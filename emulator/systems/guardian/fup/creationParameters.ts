import { UserError } from '#media/errors'
import type { ParameterHelp } from '#protocol/reference'
import { MAX_KEY_BYTES, specifierText } from '../enscribe/attributeRules'
import { MAX_BLOCK_BYTES } from '../enscribe/blocks/block'
import {
  FILE_TYPES,
  MAX_EXTENT_PAGES,
  MAX_EXTENTS,
  PAGE_BYTES,
  type AlternateKey,
  type FileAttributes,
} from '../enscribe/label'
import { isVolumeName } from '../fileSystem/fileNames'
import { findOption, numberOption, readOptions, switchOption, type Option } from './options'
import type { Scanner } from './scanner'
import type { Change, Settings } from './settings'

export const TYPE_LETTERS = ['U', 'R', 'E', 'K']
const MAX_PARTITION_NUMBER = 15
export const MAX_KEY_FILE_NUMBER = 255
const EXTENT_UNITS: readonly [word: string, bytes: number][] = [
  ['PAGE', PAGE_BYTES],
  ['BYTE', 1],
  ['MEGABYTE', 1_000_000],
]

export interface CreationParameter extends ParameterHelp {
  /** What RESET clears. */
  fields: readonly (keyof Settings)[]
  isSwitch?: boolean
  read(scanner: Scanner, isOn: boolean): Change
  /** For a parameter that can be set many times: reads which one RESET is to drop. */
  readDropped?(scanner: Scanner): Change
}

function numeric(
  name: string,
  field: keyof Settings,
  most: number,
  help: string,
): CreationParameter {
  return {
    name,
    help,
    fields: [field],
    read(scanner) {
      const value = scanner.number(0, most)
      return () => ({ [field]: value })
    },
  }
}

function switched(name: string, fields: (keyof Settings)[], help: string): CreationParameter {
  const read =
    (_: Scanner, isOn: boolean): Change =>
    () =>
      Object.fromEntries(fields.map((field) => [field, isOn]))
  return { name, help, fields, isSwitch: true, read }
}

function readPages(scanner: Scanner): number {
  const count = scanner.number(0, MAX_EXTENT_PAGES * PAGE_BYTES)
  const unit = EXTENT_UNITS.find(
    ([word]) => scanner.acceptWord(word) || scanner.acceptWord(`${word}S`),
  )
  const pages = Math.ceil((count * (unit?.[1] ?? PAGE_BYTES)) / PAGE_BYTES)
  if (pages > MAX_EXTENT_PAGES)
    throw new UserError(`an extent has at most ${MAX_EXTENT_PAGES} pages`)
  return pages
}

export function readVolume(scanner: Scanner): string {
  const volume = scanner.nameText()
  if (!isVolumeName(volume)) throw new UserError(`${volume} is not a volume's name`)
  return volume
}

/** The next item in parentheses, which may be empty or left off. */
function readIfGiven<Item>(scanner: Scanner, item: () => Item): Item | undefined {
  return scanner.accept(',') && !scanner.at(',') && !scanner.at(')') ? item() : undefined
}

const ALTERNATE_KEY_OPTIONS: readonly Option<Partial<AlternateKey>>[] = [
  numberOption('KEYOFF', 'offset', [0, MAX_BLOCK_BYTES], "The field's offset"),
  numberOption('KEYLEN', 'length', [1, MAX_KEY_BYTES], "The field's length"),
  numberOption('FILE', 'fileNumber', [0, MAX_KEY_FILE_NUMBER], 'Its key file'),
  {
    name: 'NULL',
    help: 'A field that is all this byte has no entry',
    isSwitch: true,
    apply: (key, scanner, isOn) => void (key.nullValue = isOn ? scanner.byte() : undefined),
  },
  switchOption('UNIQUE', 'isUnique', 'No two records may have the same value'),
  switchOption('UPDATE', 'isUpdated', 'Writes keep the key file up to date'),
]

function readDroppedKey(scanner: Scanner): Change {
  const specifier = scanner.specifier()
  return ({ alternateKeys = [] }) => {
    const kept = alternateKeys.filter((key) => key.specifier !== specifier)
    if (kept.length < alternateKeys.length) return { alternateKeys: kept }
    throw new UserError(`there is no alternate key ${specifierText(specifier)}`)
  }
}

function readDroppedKeyFile(scanner: Scanner): Change {
  const number = scanner.number(0, MAX_KEY_FILE_NUMBER)
  return ({ alternateFiles = [] }) => {
    const kept = alternateFiles.filter((file) => file.number !== number)
    if (kept.length < alternateFiles.length) return { alternateFiles: kept }
    throw new UserError(`there is no key file ${number}`)
  }
}

function readDroppedPartition(scanner: Scanner): Change {
  const number = scanner.number(1, MAX_PARTITION_NUMBER)
  return ({ partitions }) => {
    if (!partitions[number - 1]) throw new UserError(`there is no partition ${number}`)
    const kept = partitions.with(number - 1, undefined)
    return { partitions: kept.slice(0, kept.findLastIndex(Boolean) + 1) }
  }
}

/** ALTER `amends` a key of the same specifier; SET replaces it. */
function alternateKey(amends: boolean): CreationParameter {
  return {
    name: 'ALTKEY',
    help: '(specifier, KEYOFF n, KEYLEN n, FILE n, [NO] NULL c, [NO] UNIQUE, [NO] UPDATE)',
    fields: ['alternateKeys'],
    readDropped: readDroppedKey,
    read: (scanner) =>
      scanner.parenthesised(() => {
        const specifier = scanner.specifier()
        const given = readOptions(scanner, ALTERNATE_KEY_OPTIONS, {})
        const fresh = {
          specifier,
          offset: 0,
          length: 0,
          fileNumber: 0,
          isUnique: false,
          isUpdated: true,
        }
        return ({ alternateKeys = [] }) => {
          const index = alternateKeys.findIndex((key) => key.specifier === specifier)
          if (index < 0) return { alternateKeys: [...alternateKeys, { ...fresh, ...given }] }
          const key = { ...(amends ? alternateKeys[index] : fresh), ...given }
          return { alternateKeys: alternateKeys.with(index, key) }
        }
      }),
  }
}

const alternateFile: CreationParameter = {
  name: 'ALTFILE',
  help: '(number, file): names a key file',
  fields: ['alternateFiles'],
  readDropped: readDroppedKeyFile,
  read: (scanner) =>
    scanner.parenthesised(() => {
      const number = scanner.number(0, MAX_KEY_FILE_NUMBER)
      scanner.expect(',')
      const name = scanner.fileName()
      return ({ alternateFiles = [] }) => {
        const all = [...alternateFiles.filter((file) => file.number !== number), { number, name }]
        return { alternateFiles: all.sort((one, other) => one.number - other.number) }
      }
    }),
}

const partition: CreationParameter = {
  name: 'PART',
  help: '(number, $volume, primary extent, secondary extent, "partial key"): a secondary partition',
  fields: ['partitions'],
  readDropped: readDroppedPartition,
  read: (scanner) =>
    scanner.parenthesised(() => {
      const index = scanner.number(1, MAX_PARTITION_NUMBER) - 1
      scanner.expect(',')
      const volume = readVolume(scanner)
      const primaryExtent = readIfGiven(scanner, () => readPages(scanner))
      const secondaryExtent = readIfGiven(scanner, () => readPages(scanner))
      const partialKey = readIfGiven(scanner, () => scanner.keyValue())
      return (settings) => {
        const partitions = [...settings.partitions]
        const old = partitions[index]
        partitions[index] = {
          volume,
          primaryExtent: primaryExtent ?? old?.primaryExtent ?? 0,
          secondaryExtent: secondaryExtent ?? old?.secondaryExtent ?? 0,
          partialKey: partialKey ?? old?.partialKey ?? '',
        }
        return { partitions }
      }
    }),
}

const code = numeric('CODE', 'code', 0xffff, 'The file code; 101 is an EDIT file')
const maxExtents = numeric(
  'MAXEXTENTS',
  'maxExtents',
  MAX_EXTENTS,
  'Extents in each partition, 16 or more',
)
const refresh = switched(
  'REFRESH',
  ['refreshes'],
  'Each write that moves the end of file is made permanent',
)
const audit = switched(
  'AUDIT',
  ['isAudited'],
  'Audited by TMF; as there is none, writes give error 84',
)
const buffered = switched(
  'BUFFERED',
  ['isBuffered'],
  'Recorded in the label; every file is buffered',
)

export const CREATION_PARAMETERS: readonly CreationParameter[] = [
  {
    name: 'TYPE',
    help: 'U unstructured, R relative, E entry-sequenced or K key-sequenced',
    fields: ['type'],
    read(scanner) {
      const index = scanner.seesNumber()
        ? scanner.number(0, FILE_TYPES.length - 1)
        : TYPE_LETTERS.findIndex((letter) => scanner.acceptWord(letter))
      if (index < 0) scanner.fail('U, R, E or K')
      return () => ({ type: FILE_TYPES[index] })
    },
  },
  code,
  {
    name: 'EXT',
    help: 'n or (primary, secondary): extent sizes in pages of 2048 bytes',
    fields: ['primaryExtent', 'secondaryExtent'],
    read(scanner) {
      const [primaryExtent, secondaryExtent, extra] = scanner.oneOrList(() => readPages(scanner))
      if (extra !== undefined) throw new UserError('EXT takes one size or two')
      return () => ({ primaryExtent, secondaryExtent })
    },
  },
  maxExtents,
  numeric('REC', 'recordLength', MAX_BLOCK_BYTES, 'The longest record'),
  numeric('BLOCK', 'blockLength', MAX_BLOCK_BYTES, 'The length of a data block'),
  numeric('IBLOCK', 'indexBlockLength', MAX_BLOCK_BYTES, 'The length of an index block'),
  numeric('KEYLEN', 'keyLength', MAX_KEY_BYTES, 'The length of the primary key'),
  numeric('KEYOFF', 'keyOffset', MAX_BLOCK_BYTES, 'The offset of the primary key'),
  switched('COMPRESS', ['compressesData', 'compressesIndex'], 'Both DCOMPRESS and ICOMPRESS'),
  switched('DCOMPRESS', ['compressesData'], 'Key compression in data blocks; it changes no bytes'),
  switched(
    'ICOMPRESS',
    ['compressesIndex'],
    'Key compression in index blocks; it changes no bytes',
  ),
  refresh,
  audit,
  buffered,
  switched('ODDUNSTR', ['isOddUnstructured'], 'Odd counts are not rounded up'),
  {
    name: 'LIKE',
    help: 'Take every attribute from a file',
    fields: [],
    read(scanner) {
      const name = scanner.fileName()
      return (_, attributesOf) => {
        const attributes: FileAttributes = attributesOf(name)
        return { ...attributes, isPartOnly: attributes.partitionNumber > 0 }
      }
    },
  },
  partition,
  switched('PARTONLY', ['isPartOnly'], 'Make only the partition that is named'),
  alternateKey(false),
  alternateFile,
  switched('ALTCREATE', ['createsKeyFiles'], 'CREATE makes the key files too'),
]

/** What DUP may change in the label that it copies. */
export const RENAMING_PARAMETERS = [alternateFile, partition]

export const ALTER_PARAMETERS: readonly CreationParameter[] = [
  code,
  maxExtents,
  refresh,
  audit,
  buffered,
  partition,
  alternateKey(true),
  alternateFile,
  {
    name: 'DELALTKEY',
    help: 'Drop the alternate key that has this specifier',
    fields: [],
    read: readDroppedKey,
  },
  {
    name: 'DELALTFILE',
    help: 'Drop the key file that has this number; it is not purged',
    fields: [],
    read: readDroppedKeyFile,
  },
]

export function readParameter(scanner: Scanner, parameters: readonly CreationParameter[]): Change {
  const isOn = !scanner.acceptWord('NO')
  const parameter = findOption(parameters, scanner.word('a parameter'))
  if (!isOn && !parameter.isSwitch)
    throw new UserError(`${parameter.name} cannot have NO before it`)
  return parameter.read(scanner, isOn)
}
