import { deflateSync, inflateSync } from 'node:zlib'
import type { z } from 'zod'
import { InvalidCode } from './runtime'

const SIGNATURE = Buffer.from('GLASSHOUSE CODE')
/** The version of this envelope and of the intermediate form. Contents carry their own. */
const VERSION = 1
const HEADER_BYTES = SIGNATURE.length + 1 + 4
/** The intermediate form of some hundreds of thousands of source lines. */
const MAX_CONTENT_BYTES = 128 * 1024 * 1024

/** A signature, a version byte, a 32-bit length, and that many bytes of zlib-compressed JSON. */
export function encodeCodeFile(contents: unknown): Uint8Array {
  const body = deflateSync(JSON.stringify(contents), { level: 1 })
  const header = Buffer.alloc(HEADER_BYTES)
  SIGNATURE.copy(header)
  header.writeUInt8(VERSION, SIGNATURE.length)
  header.writeUInt32BE(body.length, SIGNATURE.length + 1)
  return Buffer.concat([header, body])
}

export function isCodeFile(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_BYTES && SIGNATURE.equals(bytes.subarray(0, SIGNATURE.length))
}

/**
 * Reads one code file from the start of `bytes`; padding or further files may follow its `length`.
 * Modules inside it are checked when they are linked, so the schema may take them as they come.
 */
export function decodeCodeFile<Contents>(
  bytes: Uint8Array,
  schema: z.ZodType<Contents>,
): { contents: Contents; length: number } {
  if (!isCodeFile(bytes)) throw new InvalidCode('It is not a code file')
  const header = Buffer.from(bytes.subarray(0, HEADER_BYTES))
  const version = header.readUInt8(SIGNATURE.length)
  if (version !== VERSION) {
    throw new InvalidCode(`It has format version ${version}, which this Glasshouse cannot read`)
  }
  const length = HEADER_BYTES + header.readUInt32BE(SIGNATURE.length + 1)
  try {
    const body = bytes.subarray(HEADER_BYTES, length)
    const json = inflateSync(body, { maxOutputLength: MAX_CONTENT_BYTES }).toString()
    return { contents: schema.parse(JSON.parse(json)), length }
  } catch {
    throw new InvalidCode('It is damaged, or is for another system')
  }
}
