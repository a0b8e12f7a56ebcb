// What a directory must remember, beyond its files' bytes, to be the same tape again.
import { lstatSync, readFileSync } from 'node:fs'
import { z } from 'zod'
import { onHostPath, UserError } from '../../errors'
import { pathInside, PRIVATE_PREFIX } from '../../pack/hostNames'
import { replaceFile } from '../../replacement'
import { MAX_BLOCK_BYTES } from '../containers/container'
import { Label } from '../labels'
import type { RecordedObject } from '../tape'

export const MANIFEST_NAME = `${PRIVATE_PREFIX}tape.json`
export const MANIFEST_VERSION = 1
/** Room for millions of blocks that all differ in length. */
const MAX_MANIFEST_BYTES = 64 * 1024 * 1024

const hostName = z.string().regex(/^[^/\\]+$/)

/** A label with its code, or a mark. */
const item = z.union([
  z.literal('mark'),
  z.object({
    code: z.enum(['ascii', 'ebcdic']),
    text: z.string().regex(/^[\0-\xff]{80,90}$/),
    flagged: z.literal(true).optional(),
  }),
])
export type Item = z.infer<typeof item>

/** So many blocks of one length. Empty blocks stand singly, so that the files bound the tape. */
const run = z
  .tuple([
    z.int().min(0).max(MAX_BLOCK_BYTES),
    z
      .int()
      .min(1)
      .max(2 ** 32),
    z.literal('flagged').optional(),
  ])
  .refine(([length, count]) => length > 0 || count === 1)
export type Run = z.infer<typeof run>

const contents = z.object({
  name: hostName,
  /** Of the host file when the blocks were made. Another value means that the user has changed it. */
  sha256: z.string(),
  blocks: z.array(run),
  /** A hidden file with the blocks' bytes, where those are not the host file's own. */
  copy: hostName.startsWith(PRIVATE_PREFIX).optional(),
  /** The host file is the user's own, and so is never deleted. */
  adopted: z.literal(true).optional(),
})
export type Contents = z.infer<typeof contents>

const tapeFile = contents.extend({
  /** What lies before the file and belongs to none: volume labels, extra marks. */
  spare: z.array(item),
  header: z.array(item),
  trailer: z.array(item),
})
export type ManifestFile = z.infer<typeof tapeFile>

const manifest = z.object({
  version: z.literal(MANIFEST_VERSION),
  /** The name of the NativeTapeFormat that made the text files. */
  format: z.string(),
  // A file listed many times over would make a small folder into a huge tape.
  files: z.array(tapeFile).refine((files) => {
    const names = files.flatMap(({ name, copy }) => (copy ? [name, copy] : [name]))
    return new Set(names).size === names.length
  }),
  end: z.array(item),
  /** Present only while the host files are being brought into line; see settle.ts. */
  pending: z
    .object({
      remove: z.array(hostName),
      setAside: z.array(hostName),
      rename: z.array(z.tuple([hostName, hostName])),
    })
    .optional(),
})
export type Manifest = z.infer<typeof manifest>

export function readManifest(folder: string): Manifest | undefined {
  const path = pathInside(folder, MANIFEST_NAME)
  const status = onHostPath(path, () => lstatSync(path, { throwIfNoEntry: false }))
  if (!status) return undefined
  const refusal = (cause: string): UserError =>
    new UserError(`${path} ${cause}. Remove it to read the folder's files as a new tape`)
  if (!status.isFile() || status.size > MAX_MANIFEST_BYTES) throw refusal('is not a manifest')
  const text = onHostPath(path, () => readFileSync(path, 'utf8'))
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch {
    throw refusal('is damaged: it is not JSON')
  }
  if (z.object({ version: z.number().gt(MANIFEST_VERSION) }).safeParse(json).success) {
    throw new UserError(`${path} was written by a newer Glasshouse`)
  }
  const parsed = manifest.safeParse(json)
  if (!parsed.success) throw refusal(`is damaged at "${parsed.error.issues[0].path.join('.')}"`)
  return parsed.data
}

export function tooLargeForFolder(folder: string): UserError {
  return new UserError(
    `${folder}: the tape has too many blocks and marks for a folder; use an image`,
  )
}

export function writeManifest(folder: string, value: Manifest): void {
  const text = JSON.stringify(value)
  if (Buffer.byteLength(text) >= MAX_MANIFEST_BYTES) {
    throw tooLargeForFolder(folder)
  }
  replaceFile(pathInside(folder, MANIFEST_NAME), `${text}\n`)
}

export function itemOf({ code, text }: Label, flagged: boolean = false): Item {
  return flagged ? { code, text, flagged } : { code, text }
}

export function labelsOf(items: readonly Item[]): Label[] {
  return items.flatMap((each) => (each === 'mark' ? [] : new Label(each.text, each.code)))
}

export function* objectsOf(items: readonly Item[]): Generator<RecordedObject> {
  for (const each of items) {
    if (each === 'mark') yield { kind: 'mark' }
    else yield { kind: 'block', data: labelsOf([each])[0].toBlock(), flagged: !!each.flagged }
  }
}
