// Tape images built byte by byte from the formats' descriptions, not by the code under test.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { fileLabel, formatLabel, trailerLabels, volumeLabel } from '#media/tape/labels'
import type { FileFields, FormatFields, Label, LabelCode } from '#media/tape/labels'
import { openTape } from '#media/tape/openTape'
import { MARK, type RecordedObject, type Tape } from '#media/tape/tape'
import { scratchFolder } from '../scratch'

export { MARK }

export function block(data: Uint8Array | string | number[], flagged = false): RecordedObject {
  const bytes = typeof data === 'string' ? Buffer.from(data, 'latin1') : data
  return { kind: 'block', data: new Uint8Array(bytes), flagged }
}

export function littleEndian(value: number, bytes: number) {
  const buffer = Buffer.alloc(bytes)
  buffer.writeUIntLE(value, 0, bytes)
  return buffer
}

export function simhImage(objects: RecordedObject[], padded = true) {
  return Buffer.concat(
    objects.flatMap((object) => {
      if (object.kind === 'mark') return littleEndian(0, 4)
      const word = littleEndian(object.data.length + (object.flagged ? 0x80000000 : 0), 4)
      return [word, object.data, Buffer.alloc(padded ? object.data.length % 2 : 0), word]
    }),
  )
}

export function tpcImage(objects: RecordedObject[]) {
  return Buffer.concat(
    objects.flatMap((object) => {
      const data = object.kind === 'mark' ? Buffer.alloc(0) : object.data
      return [littleEndian(data.length, 2), data, Buffer.alloc(data.length % 2)]
    }),
  )
}

/** `method` is added to the flags of each chunk of data. */
export function awsImage(objects: RecordedObject[], { chunkLength = 65535, method = 0 } = {}) {
  const parts: Uint8Array[] = []
  let previous = 0
  const add = (data: Uint8Array, flags: number) => {
    parts.push(
      littleEndian(data.length, 2),
      littleEndian(previous, 2),
      littleEndian(flags, 2),
      data,
    )
    previous = data.length
  }
  for (const object of objects) {
    if (object.kind === 'mark') add(Buffer.alloc(0), 0x40)
    else {
      for (let start = 0; start < object.data.length; start += chunkLength) {
        const isLast = start + chunkLength >= object.data.length
        const flags = (start === 0 ? 0x80 : 0) | (isLast ? 0x20 : 0) | method
        add(object.data.subarray(start, start + chunkLength), flags)
      }
    }
  }
  return Buffer.concat(parts)
}

/** In odd parity. The data must be six-bit codes. */
export function p7bImage(objects: RecordedObject[]) {
  const frame = (code: number, index: number) => {
    const ones = [...code.toString(2)].filter((bit) => bit === '1').length
    return code | (ones % 2 ? 0 : 0x40) | (index === 0 ? 0x80 : 0)
  }
  return Buffer.concat(
    objects.map((object) =>
      object.kind === 'mark' ? Uint8Array.of(0x8f) : object.data.map(frame),
    ),
  )
}

export function hostFile(contents: Uint8Array | string, name = 'tape.img') {
  const path = join(scratchFolder(), name)
  writeFileSync(path, contents)
  return path
}

export function readToEnd(tape: Tape) {
  const objects = []
  for (let object = tape.read(); object.kind !== 'end'; object = tape.read()) {
    objects.push(object)
    if (object.kind === 'damage') break
  }
  return objects
}

export async function contentsOf(path: string) {
  const tape = await openTape(path, { ring: false })
  try {
    return readToEnd(tape)
  } finally {
    tape.close()
  }
}

export function writeAll(tape: Tape, objects: RecordedObject[]) {
  for (const object of objects) {
    if (object.kind === 'mark') tape.writeMark()
    else tape.write(object.data, object.flagged)
  }
}

function labelBlocks(labels: Label[]) {
  return labels.map((label) => block(label.toBlock()))
}

export function volume(code: LabelCode, vsn = 'TEST01') {
  return labelBlocks([volumeLabel(code, { vsn })])
}

export function labelledFile(
  code: LabelCode,
  fields: Partial<FileFields & FormatFields>,
  data: RecordedObject[],
  end: 'EOF' | 'EOV' = 'EOF',
) {
  const header = [fileLabel('HDR1', code, fields), formatLabel('HDR2', code, fields)]
  const trailer = trailerLabels(header, end, data.length)
  return [...labelBlocks(header), MARK, ...data, MARK, ...labelBlocks(trailer), MARK]
}

/** Any blocks and marks, with labels among them in any order. */
export function anyTape({ flags = false } = {}) {
  const flag = flags ? fc.boolean() : fc.constant(false)
  const id = fc.constantFrom('VOL1', 'HDR1', 'HDR2', 'EOF1', 'EOF2', 'EOV1', 'UHL1')
  const label = fc.tuple(id, fc.string()).map(([start, text]) => (start + text).padEnd(80))
  const data = fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 200, size: 'max' }), label)
  const blocks = fc.tuple(data, flag).map(([bytes, flagged]) => block(bytes, flagged))
  return fc.array(fc.oneof(blocks, blocks, fc.constant(MARK)), { maxLength: 24, size: 'max' })
}
