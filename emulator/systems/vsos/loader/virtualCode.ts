// The frame that controllees and drop files share: a minus page, a register block, then a code file.
import type { z } from 'zod'
import { decodeCodeFile, encodeCodeFile } from '#compiler/codeFile'
import { InvalidCode } from '#compiler/runtime'
import type { DiskFile } from '../files/diskFile'
import type { JobFiles, VsosFile } from '../files/jobFiles'
import { using } from '../files/wholeFiles'
import { BLOCK_BYTES, TaskMemory, WORD_BYTES } from '../memory/taskMemory'

const HEAD_BYTES = 2 * BLOCK_BYTES
const REGISTER_BYTES = 256 * WORD_BYTES
/** What a code file's contents may come to, so that nothing longer is read into memory. */
const MAX_FILE_BYTES = 256 * 1024 * 1024

const SIGNATURES = { controllee: 'CONTROLE', 'drop file': 'DROPFILE' }
type Kind = keyof typeof SIGNATURES

/** Byte addresses in the two blocks. */
export const HEAD_FIELDS = {
  errorCode: 139 * WORD_BYTES,
  dropFileBlocks: 0x99 * WORD_BYTES,
  version: BLOCK_BYTES + 0xa * WORD_BYTES,
  date: BLOCK_BYTES + 0xb * WORD_BYTES,
  time: BLOCK_BYTES + 0xc * WORD_BYTES,
}

/** The first two blocks of a file. */
export class Head extends TaskMemory {
  constructor(from: Uint8Array = new Uint8Array()) {
    super(HEAD_BYTES)
    this.write(0, from.subarray(0, HEAD_BYTES))
  }

  get kind(): Kind | undefined {
    const kinds = Object.keys(SIGNATURES) as Kind[]
    return kinds.find((kind) => SIGNATURES[kind] === this.text(0, WORD_BYTES))
  }

  get minusPage(): Buffer {
    return this.slice(0, BLOCK_BYTES)
  }

  get registers(): Buffer {
    return this.slice(BLOCK_BYTES, REGISTER_BYTES)
  }
}

export function encodeVirtualCode(kind: Kind, head: Head, contents: unknown): Uint8Array {
  const signed = new Head(head.bytes)
  signed.setText(0, WORD_BYTES, SIGNATURES[kind])
  return Buffer.concat([signed.bytes, encodeCodeFile(contents)])
}

/** `rest` is what follows the code file. Throws InvalidCode. */
export function decodeVirtualCode<Contents>(
  bytes: Uint8Array,
  schema: z.ZodType<Contents>,
): { head: Head; contents: Contents; rest: Uint8Array } {
  const head = new Head(bytes)
  if (!head.kind) throw new InvalidCode('It has no minus page')
  const { contents, length } = decodeCodeFile(bytes.subarray(HEAD_BYTES), schema)
  return { head, contents, rest: bytes.subarray(HEAD_BYTES + length) }
}

export function isVirtualCode(file: VsosFile | undefined): file is DiskFile {
  return file?.device === 'MS' && file.attributes.type === 'VC'
}

/** A file's bytes, for one who has the given access to it. To execute it one need not read it. */
export function contentsOf(files: JobFiles, file: DiskFile, access: string): Promise<Uint8Array> {
  return using(files.open(file, { access }), () => file.read(0, MAX_FILE_BYTES))
}
