import { hexadecimal } from '#media/text/fields'
import type { Call } from '../../statements/call'
import type { Statement } from '../../statements/statement'
import { StatementError } from '../../statements/statementError'
import { BLOCK_BYTES, WORD_BYTES } from '../attributes'
import type { DiskFile } from '../diskFile'
import type { VsosFile } from '../jobFiles'
import { isPoolName } from '../names'
import type { OpenFile } from '../openFile'
import { using } from '../wholeFiles'
import {
  CHUNK_BYTES,
  findTarget,
  INHIBIT_REWIND,
  likenessOf,
  openSource,
  writingAccess,
} from './copying'
import { through } from './values'

const BLOCKS_FOR_TAPE = 512

function bytesOf({ parameters }: Call, name: string): number | undefined {
  const words = parameters.number(name, { hexadecimal: true, max: 2 ** 40 })
  return words === undefined ? undefined : words * WORD_BYTES
}

function createTarget(call: Call, source: VsosFile, name: string): DiskFile {
  const likeness = { ...likenessOf(source), pack: call.parameters.text('PACK') }
  if (source.device === 'NT') likeness.blocks = BLOCKS_FOR_TAPE
  if (likeness.recordType === 'B' || likeness.recordType === 'L') likeness.recordType = 'U'
  return call.context.files.create(name, likeness)
}

/** An existing file keeps its record type, but a copy of a controllee must be one too. */
function matchAttributes(call: Call, source: VsosFile, target: DiskFile): void {
  const { type, category, internalFormat, dropFileBlocks } = likenessOf(source)
  const { attributes } = target
  if (source.device !== 'MS' || target.attributes.production) return
  if (!isPoolName(target.owner)) {
    Object.assign(attributes, { type, category, internalFormat, dropFileBlocks })
  } else if (type !== attributes.type || source.attributes.recordType !== attributes.recordType) {
    call.warn('WARNING - ATTRIBUTES OF POOL FILE MAY NOT MATCH INPUT FILE')
  }
}

async function startAt(input: OpenFile, offset: number): Promise<void> {
  if (offset === 0) return
  input.seek(input.cursor.position + offset - 1)
  if ((await input.readBytes(1)).length === 0) {
    throw new StatementError(`INADR EXCEEDS ${input.name} FILE LENGTH`)
  }
}

async function transfer(call: Call, input: OpenFile, output: OpenFile): Promise<number> {
  const limit = bytesOf(call, 'L') ?? Infinity
  let count = 0
  while (count < limit) {
    const bytes = await input.readBytes(Math.min(CHUNK_BYTES, limit - count))
    if (bytes.length === 0) break
    await through('Q5WRITE', () => output.writeBytes(bytes))
    count += bytes.length
    if (call.task.shouldYield) await call.pause()
  }
  return count
}

async function copyTo(
  call: Call,
  input: OpenFile,
  name: string,
  existing?: VsosFile,
): Promise<void> {
  const { parameters } = call
  const { files } = call.context
  const offset = bytesOf(call, 'O') ?? 0
  const pack = parameters.text('PACK')
  const target = existing ?? createTarget(call, input.file, name)
  if (offset > (target.device === 'MS' ? target.attributes.blocks * BLOCK_BYTES : 0)) {
    throw new StatementError(`OUTADR EXCEEDS ${name} FILE LENGTH`)
  }
  if (pack !== undefined && target.device === 'MS' && target.packName !== pack) {
    call.warn(`WARNING - PACKID IGNORED. ${name} ON PACK ${target.packName}`)
  }
  const opening = files.open(target, {
    access: writingAccess(files, target, false),
    blocking: target.attributes.blocking === 'K' ? 'C' : undefined,
    rewind: !parameters.flag('IRW'),
  })
  const count = await using(
    through('Q5OPEN', () => opening),
    async (output) => {
      if (target.device !== 'MS') return transfer(call, input, output)
      output.seek(offset)
      const copied = await transfer(call, input, output)
      const isWhole = !parameters.has('O') && !parameters.has('L') && output.access === 'W'
      if (isWhole && copied > 0) target.truncate(copied)
      if (isWhole && existing) matchAttributes(call, input.file, target)
      return copied
    },
  )
  const isOwnFile = input.file.device === 'MS' && !files.spared.has(input.name)
  if (!existing && isOwnFile) target.attributes.access = input.file.attributes.access
  if (count === 0 && !parameters.has('L')) {
    return call.warn('WARNING - INPUT FILE IS EMPTY, NO DATA TO COPY')
  }
  const words = hexadecimal(Math.ceil(count / WORD_BYTES), 6)
  call.say(`${words} WORDS OF FILE ${input.name} COPIED TO FILE ${name}`)
}

export const copy: Statement = {
  name: 'COPY',
  syntax: 'COPY,inlfn,outlfn,L=len,I=inadr,O=outadr,PACK=packid,IRW=irw.',
  help: "Copy a file's bytes, with no regard to its records",
  origin: 'manual',
  parameters: [
    { name: 'inlfn', kind: 'position', required: true, help: 'The file to copy' },
    {
      name: 'outlfn',
      kind: 'position',
      required: true,
      help: 'The copy, which is made if need be',
    },
    { name: 'L', help: 'Words to copy, in hexadecimal' },
    { name: 'I', help: 'The first word to read, in hexadecimal from 0' },
    { name: 'O', help: 'The first word to write, in hexadecimal from 0' },
    { name: 'PACK', help: 'The pack for a new file' },
    INHIBIT_REWIND,
  ],
  run(call) {
    const [{ name: from }] = call.parameters.files('inlfn')
    const [{ name: to }] = call.parameters.files('outlfn')
    const existing = findTarget(call, from, to)
    return using(openSource(call, from, !call.parameters.flag('IRW')), async (input) => {
      await startAt(input, bytesOf(call, 'I') ?? 0)
      await through('Q5READ', () => copyTo(call, input, to, existing))
    })
  },
}
