import { digitPairs } from '#media/text/fields'
import { specifierText } from '../enscribe/attributeRules'
import {
  FILE_TYPES,
  type AlternateKey,
  type FileAttributes,
  type SecondaryPartition,
} from '../enscribe/label'
import { externalName } from '../fileSystem/fileNames'
import { TYPE_LETTERS } from './creationParameters'

const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ')

const isPrintable = (text: string): boolean => /^[ -~]*$/.test(text)

export function typeLetterOf({ type }: FileAttributes): string {
  return TYPE_LETTERS[FILE_TYPES.indexOf(type)]
}

/** Such as `05MAR81 14:07`. */
export function timeText(time: number): string {
  const date = new Date(time)
  const day = digitPairs([date.getDate(), date.getFullYear()], MONTHS[date.getMonth()])
  return `${day} ${digitPairs([date.getHours(), date.getMinutes()], ':')}`
}

/** A key value as a command would give it. */
export function keyText(key: string): string {
  if (isPrintable(key)) return `"${key.replaceAll('"', '""')}"`
  const codes = [...key].map((character) => character.charCodeAt(0))
  return codes.length === 1 ? String(codes[0]) : `[${codes.join(', ')}]`
}

function alternateKeyText(key: AlternateKey): string {
  const items = [
    specifierText(key.specifier),
    `FILE ${key.fileNumber}, KEYOFF ${key.offset}, KEYLEN ${key.length}`,
    key.nullValue !== undefined && `NULL ${keyText(String.fromCharCode(key.nullValue))}`,
    key.isUnique && 'UNIQUE',
    !key.isUpdated && 'NO UPDATE',
  ]
  return `ALTKEY ( ${items.filter(Boolean).join(', ')} )`
}

function partitionText(partition: SecondaryPartition, index: number): string {
  const { volume, primaryExtent, secondaryExtent, partialKey } = partition
  const key = partialKey === '' ? [] : [keyText(partialKey)]
  return `PART ( ${[index + 1, volume, primaryExtent, secondaryExtent, ...key].join(', ')} )`
}

/** A file's attributes, each as the parameter that would set it. */
export function attributeLines(file: FileAttributes): string[] {
  const isStructured = file.type !== 'unstructured'
  const isKeyed = file.type === 'keySequenced'
  const lines = [
    `TYPE ${typeLetterOf(file)}`,
    file.code !== 0 && `CODE ${file.code}`,
    `EXT ( ${file.primaryExtent} PAGES, ${file.secondaryExtent} PAGES )`,
    isStructured && `REC ${file.recordLength}`,
    isStructured && `BLOCK ${file.blockLength}`,
    isKeyed && `IBLOCK ${file.indexBlockLength}`,
    isKeyed && `KEYLEN ${file.keyLength}`,
    isKeyed && `KEYOFF ${file.keyOffset}`,
    file.compressesData && 'DCOMPRESS',
    file.compressesIndex && 'ICOMPRESS',
    ...file.alternateKeys.map(alternateKeyText),
    ...file.alternateFiles.map(
      ({ number, name }) => `ALTFILE ( ${number}, ${externalName(name)} )`,
    ),
    ...file.partitions.map(partitionText),
    file.isOddUnstructured && 'ODDUNSTR',
    file.refreshes && 'REFRESH',
    file.isAudited && 'AUDIT',
    `MAXEXTENTS ${file.maxExtents}`,
    file.isBuffered && 'BUFFERED',
  ]
  return lines.filter((line) => line !== false)
}

/** Such as `3 FILES PURGED`. */
export function countText(count: number, done: string): string {
  return `${count} FILE${count === 1 ? '' : 'S'} ${done}`
}
