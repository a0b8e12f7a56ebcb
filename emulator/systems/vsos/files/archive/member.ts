// One archived file: a block of attributes, as JSON filled out with blanks, and then its bytes.
import { z } from 'zod'
import type { Call } from '../../statements/call'
import { BLOCK_BYTES, fileAttributes } from '../attributes'
import type { DiskFile } from '../diskFile'
import { isPoolName, isSystemFileName, userNumberOf } from '../names'
import type { OpenFile } from '../openFile'
import { bytesOf, textOf } from '../records/codec'
import { CHUNK_BYTES } from '../statements/copying'
import { archiveStatus } from './messages'
import type { Summary } from './selection'

const FORMAT = 'Glasshouse VSOS archive'

const word = z.string().regex(/^[A-Z0-9]{0,8}$/)
const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(1),
  name: z.string().refine(isSystemFileName),
  owner: z.string().refine((owner) => isPoolName(owner) || userNumberOf(owner) === owner),
  pack: word,
  deviceSet: word,
  length: z.number().int().nonnegative(),
  attributes: fileAttributes,
  queue: z.object({ kind: z.enum(['I', 'O']), jdn: word, lid: word, category: word }).optional(),
})
export type Header = z.infer<typeof headerSchema>

/** Such as U00MYFILE00012306. */
export function identifierOf({ name, owner, queue }: Summary): string {
  const kind = queue?.kind ?? (isPoolName(owner) ? 'P' : 'U')
  return kind + name.padStart(8, '0') + (queue?.jdn ?? owner).padStart(8, '0')
}

/** Only a privileged user's dump keeps the permissions of others on a private file. */
export async function writeMember(
  call: Call,
  member: OpenFile,
  { name, owner, pack, deviceSet, attributes, queue }: Summary,
  contents: DiskFile,
): Promise<void> {
  const keepsSets = call.context.files.user.privileged || isPoolName(owner)
  const { length } = contents
  const header: Header = {
    ...{ format: FORMAT, version: 1, name, owner, pack, deviceSet, length, queue },
    attributes: keepsSets
      ? attributes
      : { ...attributes, generalAccess: undefined, userAccess: {} },
  }
  await member.writeBytes(bytesOf(JSON.stringify(header).padEnd(BLOCK_BYTES)))
  for (let position = 0; position < length; position += CHUNK_BYTES) {
    await member.writeBytes(contents.read(position, CHUNK_BYTES))
    if (call.task.shouldYield) await call.pause()
  }
}

export async function readHeader(member: OpenFile): Promise<Header> {
  const text = textOf(await member.readBytes(BLOCK_BYTES))
  try {
    return headerSchema.parse(JSON.parse(text))
  } catch {
    const cause = 'IT IS NOT FROM DUMPF, IS DAMAGED, OR IS FROM A NEWER GLASSHOUSE'
    throw archiveStatus(25, member.name, member.job.user.number).because(cause)
  }
}

/** Reads the bytes after the header, into a file or only to see that they are all there. */
export async function readMember(
  call: Call,
  member: OpenFile,
  { name, owner, length }: Header,
  into?: DiskFile,
): Promise<void> {
  let position = 0
  for (;;) {
    const bytes = await member.readBytes(CHUNK_BYTES)
    if (bytes.length === 0) break
    into?.write(position, bytes)
    position += bytes.length
    if (call.task.shouldYield) await call.pause()
  }
  if (position !== length) {
    throw archiveStatus(25, name, owner).because(`IT HAS ${position} OF ITS ${length} BYTES`)
  }
}
