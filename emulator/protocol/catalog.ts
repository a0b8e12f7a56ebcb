import { z } from 'zod'
import { call } from './call'
import { hostPath } from './units'

export const FILE_VIEWS = ['records', 'text', 'dump'] as const
export const FILE_FORMS = ['text', 'bytes', 'csv', 'json'] as const
export const MAX_RECORD_LENGTH = 65_535

export type FileView = (typeof FILE_VIEWS)[number]
export type FileForm = (typeof FILE_FORMS)[number]

const name = z.string().min(1).max(255)
const layout = z.string().max(65_536).optional()
const onMachine = z.strictObject({ system: name })
const onPack = onMachine.extend({ pack: name })
const onFile = onPack.extend({ hostName: hostPath })

/** `key` is the name of one of the file's keys, and `from` the value to start at. */
const inOrder = onFile.extend({ key: name.optional(), from: z.string().max(600).optional() })

const viewRequest = inOrder.extend({
  as: z.enum(FILE_VIEWS),
  /** How many records to pass over. */
  skip: z.number().int().nonnegative().optional(),
  layout,
})
const exportRequest = inOrder.extend({
  as: z.enum(FILE_FORMS),
  path: hostPath,
  layout,
  /** Only ever set on the user's own word. */
  overwrite: z.boolean().optional(),
})
const importRequest = onPack.extend({
  as: z.enum(FILE_FORMS),
  path: hostPath,
  /** A new file by the name that jobs will use, or a keyed file to add the records to. */
  target: z.union([z.strictObject({ name }), z.strictObject({ hostName: hostPath })]),
  recordLength: z.number().int().min(1).max(MAX_RECORD_LENGTH).optional(),
  layout,
})

export type FileAddress = z.infer<typeof onFile>
export type ViewRequest = z.infer<typeof viewRequest>
export type ExportRequest = z.infer<typeof exportRequest>
export type ImportRequest = z.infer<typeof importRequest>

/** Rows of text under headings. */
export interface Sheet {
  columns: string[]
  rows: string[][]
}

export interface FileKey {
  name: string
  title: string
}

export interface FileDescription {
  /** The name of the character set. */
  code: string
  keys: readonly FileKey[]
  hasBlocks: boolean
  takesRecords: boolean
  /** Who may be changing the file. */
  writer?: string
}

/** A text or a dump has two columns: the margin and the line. */
export interface FilePage extends Sheet {
  records: number
  hasMore: boolean
}

/** Only the system knows what the numbers mean. None stands for the top of the file. */
export type BlockPlace = number[]

export interface FileBlock {
  title: string
  summary: string
  entries: { key: string; detail: string; leadsTo?: BlockPlace }[]
  /** The next block of the same level. */
  next?: BlockPlace
}

export interface Exported {
  records: number
  bytes: number
  remarks: string[]
}

export interface UserField {
  title: string
  kind: 'text' | 'password' | 'flag'
  /** Completes "must be". */
  rule?: string
}

/** By the titles of the fields. A flag is `Yes` or `No`. */
export type UserValues = Record<string, string>

export interface UserList {
  /** The first names the user. */
  fields: readonly UserField[]
  users: UserValues[]
}

export interface CatalogDescription {
  /** How to write the name of a file that is imported. */
  naming: string
  hasActivity: boolean
}

/** The calls about a machine's files and users. */
export const catalogCalls = {
  describeCatalog: call(onMachine).returns<CatalogDescription>(),
  describeFile: call(onFile).returns<FileDescription>(),
  viewFile: call(viewRequest).returns<FilePage>(),
  /** Reads every block of the file. */
  surveyLevels: call(onFile).returns<Sheet>(),
  readFileBlock: call(
    onFile.extend({ place: z.array(z.number().int().nonnegative()).max(4) }),
  ).returns<FileBlock>(),
  exportFile: call(exportRequest).returns<Exported>(),
  importFile: call(importRequest).returns<{ hostName: string }>(),
  listActivity: call(onMachine).returns<Sheet>(),

  /** Null on a system that has no users. */
  listUsers: call(onMachine).returns<UserList | null>(),
  saveUser: call(
    onMachine.extend({ values: z.record(name, z.string().max(255)), isNew: z.boolean() }),
  ).returns(),
  removeUser: call(onMachine.extend({ name })).returns(),
}
