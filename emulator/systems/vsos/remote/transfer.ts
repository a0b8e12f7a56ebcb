// Files as they cross the link, by their data format declaration.
import { MAX_TRANSFER_BYTES, type RemoteFile } from '#kernel/remoteHost'
import { WORD_BYTES } from '../files/attributes'
import type { JobFiles } from '../files/jobFiles'
import { readBytes, readGroups, writeBytes, writeGroups } from '../files/wholeFiles'
import { hexText } from '../memory/hexadecimal'
import type { Parameters } from '../statements/parameters'
import type { Parameter } from '../statements/statement'
import { rhfError, rhfNotice } from './rhfMessages'

export type Format = RemoteFile['format']

const FORMATS = { C8: 'text', C6: 'text', US: 'records', UU: 'bytes' } as const
const RECORD_TYPES = { text: 'R', records: 'W', bytes: 'U' } as const

export const DATA_FORMAT: Parameter = {
  name: 'DD',
  help: 'C8 (if left out) or C6 for text, US for W records, UU for bare bytes',
}

export function formatOf(parameters: Parameters): Format {
  return FORMATS[parameters.choice('DD', ['C8', 'C6', 'US', 'UU']) ?? 'C8']
}

export function checkRecordType(files: JobFiles, name: string, format: Format): void {
  const recordType = files.find(name)?.attributes.recordType
  if (!recordType) throw rhfError(8302, name)
  if (format === 'text' && recordType === 'U') throw rhfError(8065, name, recordType, 'C8')
  if (format === 'records' && recordType !== 'W') throw rhfError(8065, name, recordType, 'US')
}

function recode(groups: string[][], from: BufferEncoding, to: BufferEncoding): string[][] {
  return groups.map((group) => group.map((record) => Buffer.from(record, from).toString(to)))
}

export async function readTransfer(
  files: JobFiles,
  name: string,
  format: Format,
): Promise<RemoteFile> {
  checkRecordType(files, name, format)
  const file = files.require(name)
  if (file.device === 'MS' && file.length > MAX_TRANSFER_BYTES) throw rhfError(8172)
  if (format === 'bytes') {
    return { format, data: Buffer.from(await readBytes(files, name)).toString('base64') }
  }
  const groups = await readGroups(files, name)
  return { format, groups: format === 'text' ? groups : recode(groups, 'latin1', 'base64') }
}

/** A local file is replaced. A permanent one keeps its own record type, so F can stay direct. */
export function writeTransfer(files: JobFiles, name: string, file: RemoteFile): Promise<void> {
  const existing = files.private.get(name)
  const isPermanent = existing !== undefined && files.ownershipOf(existing) === 'permanent'
  if (isPermanent) checkRecordType(files, name, file.format)
  const recordType = isPermanent ? undefined : RECORD_TYPES[file.format]
  if (file.format === 'bytes') {
    return writeBytes(files, name, Buffer.from(file.data, 'base64'), { recordType })
  }
  const groups = file.format === 'text' ? file.groups : recode(file.groups, 'base64', 'latin1')
  return writeGroups(files, name, groups, { recordType })
}

export function transferNotice(routine: string, files: JobFiles, name: string): string {
  const file = files.find(name)
  const words = file?.device === 'MS' ? Math.ceil(file.length / WORD_BYTES) : 0
  return rhfNotice(routine, 8393, `${name} TRANSFERRED ${hexText(words)} WORDS OF DATA`)
}
