import { cutsField, entryFor } from '../enscribe/alternateKeys'
import { specifierText } from '../enscribe/attributeRules'
import type { DiscOpen } from '../enscribe/discOpen'
import type { AlternateKey } from '../enscribe/label'
import { StructuredAccess } from '../enscribe/structuredAccess'
import { Errors, FileError } from '../fileSystem/errors'
import type { OpenFile } from '../fileSystem/openFile'
import { MAX_TRANSFER_BYTES, Request } from '../fileSystem/request'
import type { FupSession } from './session'

/** For each record of a file in turn, its key records, in order of specifier. */
export async function* keyRecordsOf(
  fup: FupSession,
  { access }: DiscOpen,
  file: OpenFile,
  keys: readonly AlternateKey[],
): AsyncGenerator<Uint8Array, undefined> {
  if (!(access instanceof StructuredAccess)) throw new FileError(Errors.wrongKindOfFile, file.name)
  const inOrder = keys.toSorted((one, other) => one.specifier - other.specifier)
  const buffer = new Uint8Array(MAX_TRANSFER_BYTES)
  for (let number = 1; ; number++) {
    const request = Request.reading(buffer)
    const error = await file.performAndWait(request)
    if (error === Errors.endOfFile) return
    if (error !== Errors.none) throw file.failure
    const record = buffer.subarray(0, request.count)
    for (const key of inOrder) {
      if (cutsField(record, key)) {
        const cause = `record ${number} ends inside alternate key ${specifierText(key.specifier)}`
        throw new FileError(Errors.illegalCount, file.name, cause)
      }
      const entry = entryFor(key, record, access.current.primaryKey)
      if (entry) yield entry
    }
    await fup.process.breathe()
  }
}
