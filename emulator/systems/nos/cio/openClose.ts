import { Words } from '../cpu/words'
import type { DiskFile } from '../files/diskFile'
import { FET } from '../files/fet'
import { ABNORMAL, AbnormalEnd, FileFault } from '../files/fileFault'
import { PRU_WORDS } from '../files/sectors'
import { DONE, type CioCall, type CioFunction, type CioStatus } from './cioFunction'
import { randomFileOf } from './random'

/** The bit of an OPEN code that asks for a rewind. */
const OPEN_REWINDS = 0o040
/** The low two digits of a CLOSE or CLOSER code say what becomes of the file. */
const CLOSE_KINDS = { rewind: 0o50, unload: 0o70, return: 0o74 }

/** The index area that FET+7 gives, if it gives one. */
function indexAreaOf({ fet, local }: CioCall): { address: number; length: number } | undefined {
  const address = fet.get(FET.indexAddress)
  const length = fet.get(FET.indexLength)
  if (length === 0) return undefined
  if (address >= 2 && fet.memory.holds(address, length)) return { address, length }
  throw new FileFault('INDEX ADDRESS OUT OF RANGE FOR', local.name)
}

/** The index is the file's last record. The file stays where it was. */
function loadIndex(call: CioCall, disk: DiskFile): void {
  const { fet, local } = call
  const area = indexAreaOf(call)
  if (area) fet.memory.writeWords(area.address, Words.zeros(area.length))
  if (disk.length === 0) return
  if (area) local.beginRead()
  const { randomAddress } = disk
  disk.skipToEoi()
  disk.skipBack(1, 'record')
  const { words } = disk.read(Math.ceil((area?.length ?? 0) / PRU_WORDS) + 1)
  disk.seek(randomAddress)
  if (words.length === 0) fet.set(FET.random, false)
  if (!area) return
  fet.memory.writeWords(area.address, words.view(0, Math.min(words.length, area.length)))
  if (words.length > area.length) {
    throw new AbnormalEnd(`INDEX BUFFER TOO SMALL FOR ${local.name}.`, ABNORMAL.indexTooLarge)
  }
}

function writeIndex(call: CioCall, disk: DiskFile): void {
  const { fet, local } = call
  const hasEoiMoved =
    disk.lengthAtOpen === undefined ? local.hasBeenWritten : disk.lengthAtOpen !== disk.length
  if (!hasEoiMoved || !local.isWritable || local.mode === 'U') return
  const area = fet.get(FET.indexAddress) === 0 ? undefined : indexAreaOf(call)
  if (!area) return
  local.beginWrite(['extend'])
  disk.skipToEoi()
  // Or else the index would be read back as the tail of the record that was left open.
  if (disk.store.contentAt(disk.length - 1) === PRU_WORDS) disk.write(Words.zeros(0), 'EOR')
  disk.write(fet.memory.readWords(area.address, area.length), 'EOR')
  disk.lengthAtOpen = disk.length
}

async function close(call: CioCall): Promise<CioStatus> {
  const { controlPoint, local } = call
  const disk = randomFileOf(call)
  if (disk) writeIndex(call, disk)
  const kind = call.code % 0o100
  if (kind === CLOSE_KINDS.rewind) await local.file.rewind()
  if (kind === CLOSE_KINDS.unload) await controlPoint.files.release(local.name, 'unload')
  if (kind === CLOSE_KINDS.return) await controlPoint.files.release(local.name, 'return')
  return DONE
}

export const OPEN_CLOSE_FUNCTIONS: CioFunction[] = [
  {
    name: 'OPEN',
    codes: [0o100, 0o104, 0o120, 0o140, 0o144, 0o160, 0o300, 0o340],
    syntax: 'OPEN fet,type,r',
    help: 'Make or find a file, learn its device and PRU size, and load its index or check its labels',
    origin: 'manual',
    kind: 'position',
    worksOnExecuteOnly: true,
    async run(call) {
      const { file, disk } = call.local
      if (call.code & OPEN_REWINDS) await file.rewind()
      if (!disk) return DONE
      disk.lengthAtOpen = disk.length
      if (randomFileOf(call)) loadIndex(call, disk)
      return DONE
    },
  },
  {
    name: 'CLOSE',
    codes: [0o130, 0o150, 0o170, 0o174],
    syntax: 'CLOSE fet,type,r',
    help: 'Write the index or the trailer labels, then rewind, unload or return the file',
    origin: 'manual',
    kind: 'position',
    worksOnExecuteOnly: true,
    run: close,
  },
  {
    name: 'CLOSER',
    codes: [0o330, 0o350, 0o370, 0o374],
    syntax: 'CLOSER fet,type,r',
    help: 'End a reel and go on to the next; on a disk file, the same as CLOSE',
    origin: 'manual',
    kind: 'position',
    worksOnExecuteOnly: true,
    run: close,
  },
]
