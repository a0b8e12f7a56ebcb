import { z } from 'zod'
import { call } from './call'
import type { BlockView, ExtractResult, ReelMap, WrittenTape } from './tapes'
import { hostPath } from './units'

const BYTE_ENCODINGS = ['ascii', 'ebcdic-037', 'ebcdic-500', 'ebcdic-1047'] as const
const ENCODINGS = [...BYTE_ENCODINGS, 'display', 'display-612'] as const
const RECORD_FORMATS = ['F', 'FB', 'V', 'VB', 'VS', 'VBS', 'D', 'S', 'U', 'I', 'stream'] as const

const count = z.number().int().nonnegative()
const length = z.number().int().positive().optional()
const flag = z.boolean().optional()

/** The caller's own name for a piece of long work: `progress` events and `cancelOperation` use it. */
const operation = z.strictObject({ operation: z.string().min(1).max(64) })
const onReel = operation.extend({ path: hostPath, salvage: flag })
const destination = {
  destination: hostPath,
  container: z.enum(['simh', 'e11', 'aws', 'het', 'directory']).optional(),
  overwrite: flag,
}

export const librarySettings = z.strictObject({
  folders: z.array(hostPath).max(100),
  /** Which requests are met without the operator. `reading` never puts a write ring in. */
  autoMount: z.enum(['never', 'reading', 'always']),
})
export type LibrarySettings = z.infer<typeof librarySettings>

export interface LibraryReel {
  path: string
  /** From the label, or else from the file's name. */
  vsn: string
  labelled: boolean
  bytes: number
}

export interface Library extends LibrarySettings {
  reels: LibraryReel[]
  /** Folders that could not be read, and files that are named like tape images but are not. */
  problems: string[]
}

/** The tape inspector and the tape library. */
export const tapeCalls = {
  mapReel: call(onReel).returns<ReelMap>(),
  viewBlock: call(
    onReel.extend({
      block: count.min(1),
      mode: z.enum(['hex', 'octal', ...ENCODINGS]).optional(),
      from: z.strictObject({ block: count.min(1), offset: count }).optional(),
      page: count.optional(),
    }),
  ).returns<BlockView>(),
  extractFiles: call(
    operation.extend({
      paths: z.array(hostPath).min(1),
      folder: hostPath,
      files: z.array(z.union([count, z.string()])).optional(),
      as: z.enum(['auto', 'text', 'raw', 'records']).optional(),
      encoding: z.enum(ENCODINGS).optional(),
      recordFormat: z.enum(RECORD_FORMATS).optional(),
      recordLength: length,
      keepBlanks: flag,
      overwrite: flag,
      salvage: flag,
    }),
  ).returns<ExtractResult>(),
  convertTape: call(onReel.extend(destination)).returns<WrittenTape>(),
  createTape: call(
    operation.extend({
      ...destination,
      files: z.array(hostPath),
      vsn: z.string().optional(),
      labels: z.enum(['ansi', 'ibm', 'none']).optional(),
      encoding: z.enum(BYTE_ENCODINGS).optional(),
      recordFormat: z.enum(['F', 'FB', 'V', 'VB', 'D', 'U']).optional(),
      recordLength: length,
      blockLength: length,
      binary: flag,
    }),
  ).returns<WrittenTape>(),
  /** The cancelled call fails with the message CANCELLED. */
  cancelOperation: call(operation).returns(),

  /** Looks through the library's folders again. */
  readLibrary: call(z.strictObject({})).returns<Library>(),
  configureLibrary: call(librarySettings).returns<Library>(),
}

export const CANCELLED = 'Cancelled'
