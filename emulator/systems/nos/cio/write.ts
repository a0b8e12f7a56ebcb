import { Words } from '../cpu/words'
import type { DiskFile } from '../files/diskFile'
import type { Change } from '../files/modes'
import { EOF_LEVEL } from '../files/nosFile'
import { overwrite } from '../files/overwrite'
import { PRU_WORDS } from '../files/sectors'
import { DONE, type CioCall, type CioFunction, type CioStatus } from './cioFunction'
import { positionForWrite } from './random'

/** What one request writes. Without a mark the words are whole PRUs. */
export interface Writing {
  words: Words
  mark?: 'EOR' | 'EOF'
  level?: number
}

function changesOfRewrite(disk: DiskFile, prus: number): Change[] {
  const changes: Change[] = disk.isAtEoi ? [] : ['modify']
  if (disk.randomAddress - 1 + prus > disk.length) changes.push('extend')
  return changes
}

/** Checks the whole of it against the file's mode before any is written. */
export async function put(
  { local }: CioCall,
  writings: Writing[],
  isInPlace: boolean,
): Promise<void> {
  const { disk, file } = local
  const prus = writings.reduce(
    (total, { words, mark }) => total + Math.floor(words.length / PRU_WORDS) + (mark ? 1 : 0),
    0,
  )
  if (disk && prus > 0) local.beginWrite(isInPlace ? changesOfRewrite(disk, prus) : undefined)
  for (const { words, mark, level } of writings) {
    if (disk && isInPlace) disk.rewrite(words, mark)
    else if (words.length > 0 || mark) await file.write(words, mark, level)
    if (words.length > 0 || mark) local.owesEor = !mark
  }
}

type Extent = 'one PRU' | 'whole PRUs' | 'record' | 'file'

function writingsOf({ buffer, local, level }: CioCall, extent: Extent): Writing[] {
  const { pruSize } = local.file
  if (extent === 'one PRU') return [{ words: buffer.peek(buffer.count < pruSize ? 0 : pruSize) }]
  if (extent === 'whole PRUs')
    return [{ words: buffer.peek(buffer.count - (buffer.count % pruSize)) }]
  const words = buffer.peek(buffer.count)
  if (extent === 'record' && level !== EOF_LEVEL) return [{ words, mark: 'EOR', level }]
  const endOfFile: Writing = { words: Words.zeros(0), mark: 'EOF' }
  const owesEor = local.owesEor && local.file.lastMark === undefined
  return words.length > 0 || owesEor ? [{ words, mark: 'EOR' }, endOfFile] : [endOfFile]
}

async function writeBuffer(call: CioCall, extent: Extent, isRewrite: boolean): Promise<CioStatus> {
  const isInPlace = positionForWrite(call, isRewrite)
  const writings = writingsOf(call, extent)
  await put(call, writings, isInPlace)
  call.buffer.discard(writings[0].words.length)
  return DONE
}

function write(name: string, code: number, extent: Extent, help: string): CioFunction {
  return {
    name,
    codes: [code],
    syntax: `${name} fet,r`,
    help,
    origin: 'manual',
    kind: 'write',
    run: (call) => writeBuffer(call, extent, false),
  }
}

function rewrite(name: string, code: number, extent: Extent, help: string): CioFunction {
  const run = (call: CioCall): Promise<CioStatus> => writeBuffer(call, extent, true)
  return { ...write(name, code, extent, help), needsDisk: true, run }
}

const OVWRITE_AND_RETURN = 0o254

export const WRITE_FUNCTIONS: CioFunction[] = [
  write('WPHR', 0o004, 'one PRU', 'Write one PRU, if the buffer holds that much'),
  write('WRITE', 0o014, 'whole PRUs', 'Write every whole PRU in the buffer'),
  write('WRITER', 0o024, 'record', 'Write all the buffer and end the record'),
  write('WRITEF', 0o034, 'file', 'Write all the buffer, end any open record, and end the file'),
  rewrite('REWRITE', 0o214, 'whole PRUs', 'As WRITE, but keep the rest of the file'),
  rewrite('REWRITER', 0o224, 'record', 'As WRITER, but keep the rest of the file'),
  rewrite('REWRITEF', 0o234, 'file', 'As WRITEF, but keep the rest of the file'),
  {
    name: 'OVWRITE',
    codes: [0o244, OVWRITE_AND_RETURN],
    syntax: 'OVWRITE fet,pattern,RETURN,r',
    help: 'Destroy what a disk file holds, by writing zeros or a pattern over all of it',
    origin: 'manual',
    kind: 'other',
    needsDisk: true,
    async run({ controlPoint, local, code, count }) {
      await controlPoint.drive(overwrite(local, count === 0 ? 'zeros' : 'pattern'))
      if (code === OVWRITE_AND_RETURN) await controlPoint.files.release(local.name)
      return DONE
    },
  },
]
