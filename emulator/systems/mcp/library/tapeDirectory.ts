// The first file of a library tape: the names of the others, in standard form.
import { UserError } from '#media/errors'
import { EBCDIC, toEbcdic } from '../characters'
import { type FileName, SYSTEM } from '../titles'
import { field, numberOf, readWord, withField, WORD_BYTES, wordOf, writeWord } from '../word'

export const DIRECTORY_RECORD_WORDS = 1024
/** After the transaction number and the link word. */
const NAMES_START = 2 * WORD_BYTES
const NAME_BYTES = DIRECTORY_RECORD_WORDS * WORD_BYTES - NAMES_START
/** The length, the security byte and the count of identifiers. */
const NAME_PREFIX = 3
const Security = { systemFile: 2, usercode: 3, ownerMask: 3, hasFamily: 4 } as const

/** The fields of the link word, as a first bit and a length. */
const CHARCNT = [47, 16] as const
const SKIP = [25, 10] as const
const MOREINFO = [12, 13] as const
export const MAX_FILES = 2 ** MOREINFO[1] - 1

export interface TapeEntry {
  /** The n of FILEnnn. */
  number: number
  name: FileName
}

function standardForm({ owner, nodes }: FileName): number[] {
  const identifiers = owner === SYSTEM ? nodes : [owner, ...nodes]
  const body = identifiers.flatMap((node) => [node.length, ...toEbcdic(node)])
  const security = owner === SYSTEM ? Security.systemFile : Security.usercode
  return [NAME_PREFIX + body.length, security, identifiers.length, ...body]
}

/** A later reel has the records from the one in which the name of its first file begins. */
export function directoryRecords(
  names: readonly FileName[],
  filesDumped: number = 0,
): Uint8Array[] {
  const forms = names.map(standardForm)
  const bytes = Uint8Array.from([...forms.flat(), 0])
  const starts = [0]
  for (const form of forms) starts.push(starts[starts.length - 1] + form.length)
  const records: Uint8Array[] = []
  for (
    let at = starts[filesDumped] - (starts[filesDumped] % NAME_BYTES);
    at < bytes.length;
    at += NAME_BYTES
  ) {
    const part = bytes.subarray(at, at + NAME_BYTES)
    const record = new Uint8Array(NAMES_START + Math.ceil(part.length / WORD_BYTES) * WORD_BYTES)
    const preceding = starts.findIndex((start) => start >= at)
    let link = withField(0, ...CHARCNT, starts[preceding] - at)
    link = withField(link, ...SKIP, Math.max(0, filesDumped - preceding))
    writeWord(record, 0, wordOf(-1 - at / NAME_BYTES))
    writeWord(record, WORD_BYTES, withField(link, ...MOREINFO, preceding))
    record.set(part, NAMES_START)
    records.push(record)
  }
  return records
}

function damaged(): never {
  throw new UserError('ITS DIRECTORY IS NOT THAT OF A LIBRARY TAPE')
}

function nameOf(form: Uint8Array): FileName {
  const [, security, count] = form
  const identifiers: string[] = []
  let at = NAME_PREFIX
  while (identifiers.length < count && form[at] > 0) {
    identifiers.push(EBCDIC.decode(form.subarray(at + 1, at + 1 + form[at])))
    at += 1 + form[at]
  }
  if (at !== form.length || identifiers.length !== count) damaged()
  if (security & Security.hasFamily) identifiers.pop()
  const owner = (security & Security.ownerMask) === Security.usercode ? identifiers.shift() : SYSTEM
  return owner !== undefined && identifiers.length > 0 ? { owner, nodes: identifiers } : damaged()
}

/** The files that begin on this reel or a later one. */
export function readDirectory(records: readonly Uint8Array[]): TapeEntry[] {
  const [first = damaged()] = records
  if (first.length < NAMES_START || numberOf(readWord(first, 0)) >= 0) damaged()
  const link = readWord(first, WORD_BYTES)
  const bytes = Buffer.concat(records.map((record) => record.subarray(NAMES_START)))
  const entries: TapeEntry[] = []
  for (let at = field(link, ...CHARCNT); bytes[at] !== 0; at += bytes[at]) {
    if (at >= bytes.length) damaged()
    const number = field(link, ...MOREINFO) + entries.length + 1
    entries.push({ number, name: nameOf(bytes.subarray(at, at + bytes[at])) })
  }
  return entries.slice(field(link, ...SKIP))
}
