import type { CatalogFile, FileRecord, RecordOrder } from '#kernel/catalog/catalog'
import { keyText, typedKey } from '#kernel/catalog/hostRecords'
import { LATIN_1 } from '#media/charsets/ascii'
import { UserError } from '#media/errors'
import type { FileKey } from '#protocol/catalog'
import { APPEND } from '../enscribe/access'
import { SPECIFIER_BYTES, specifierText } from '../enscribe/attributeRules'
import type { AlternateKey, Label } from '../enscribe/label'
import { StructuredAccess } from '../enscribe/structuredAccess'
import { Key } from '../enscribe/structures/key'
import { Errors, FileError } from '../fileSystem/errors'
import { MAX_TRANSFER_BYTES, Request } from '../fileSystem/request'
import { blocksOf } from './blocks'
import type { PrivateOpen } from './privateOpen'

/** The machine waits while they are added. FUP LOAD takes any number. */
const MAX_ADDED_RECORDS = 100_000
const NUMBERED_KEYS = { relative: 'Record number', entrySequenced: 'Record address' }

function nameOf({ specifier }: AlternateKey): string {
  return specifierText(specifier).replaceAll('"', '')
}

function keysOf({ type, keyOffset, keyLength, alternateKeys }: Label): FileKey[] {
  const place = (offset: number, length: number): string => `(${length} bytes at ${offset})`
  const isNumbered = type === 'relative' || type === 'entrySequenced'
  return [
    {
      name: 'primary',
      title: isNumbered ? NUMBERED_KEYS[type] : `Primary key ${place(keyOffset, keyLength)}`,
    },
    ...alternateKeys.map((key) => ({
      name: nameOf(key),
      title: `Alternate key ${nameOf(key)} ${place(key.offset, key.length)}`,
    })),
  ]
}

function numberedKey(from: string): Uint8Array {
  if (!/^\d{0,9}$/.test(from)) throw new UserError(`${from} is not a record number or address`)
  const key = new Key()
  key.number = Number(from)
  return key.value
}

function* recordsByKey(
  open: PrivateOpen,
  { key: name, from = '' }: RecordOrder,
): Generator<FileRecord> {
  const { partitions, label } = open
  const { primary } = partitions
  const alternate = label.alternateKeys.find((key) => nameOf(key) === name)
  const isNumbered = !alternate && label.type !== 'keySequenced'
  const access = new StructuredAccess(partitions, alternate ? [open.pathOf(alternate)] : [])
  const value = isNumbered ? numberedKey(from) : typedKey(from, LATIN_1)
  const specifier = alternate?.specifier ?? 0
  if (value.length > (access.fieldLength(specifier) ?? SPECIFIER_BYTES)) {
    throw new UserError(`${from} is longer than the key`)
  }
  const request = Request.reading(new Uint8Array(MAX_TRANSFER_BYTES))
  let error = access.keyPosition({ specifier, value, subset: 'approximate' })
  while (error === Errors.none) {
    primary.cache.trim()
    error = access.locateNext() || access.take(request, true)
    if (error !== Errors.none) break
    const { key } = access.current
    yield {
      data: request.buffer.subarray(0, request.count),
      key: isNumbered ? `${new Key().set(key).number}` : keyText(key, LATIN_1),
    }
  }
  if (error !== Errors.endOfFile) throw new FileError(error, primary.name)
}

function addRecords(open: PrivateOpen, records: Iterable<Uint8Array>): void {
  const { partitions, label } = open
  const { primary } = partitions
  if (label.isAudited) throw new FileError(Errors.noTmf, primary.name)
  if (label.partitionNumber > 0) throw new FileError(Errors.unmountedPartition, primary.name)
  const access = new StructuredAccess(
    partitions,
    label.alternateKeys.map((key) => open.pathOf(key)),
  )
  open.change(() => {
    if (label.type !== 'keySequenced') access.position(APPEND)
    let count = 0
    for (const record of records) {
      if (++count > MAX_ADDED_RECORDS) {
        throw new UserError(
          `over ${MAX_ADDED_RECORDS} records. Import a new file, and use FUP LOAD`,
        )
      }
      primary.cache.trim()
      const request = Request.writing(record)
      const error = access.aim(request) || access.write(request)
      if (error !== Errors.none)
        throw new FileError(error, primary.name, `record ${count}; none was added`)
    }
  })
}

export function structuredFile(
  open: PrivateOpen,
): Pick<CatalogFile, 'keys' | 'records' | 'blocks' | 'add'> {
  return {
    keys: keysOf(open.label),
    records: (order) => recordsByKey(open, order),
    blocks: blocksOf(open),
    add: (records) => addRecords(open, records),
  }
}
