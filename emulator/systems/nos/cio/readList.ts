import { bits } from '../cpu/word'
import { FET, fetField } from '../files/fet'
import { FileFault } from '../files/fileFault'
import { DONE, statusAt, type CioCall, type CioFunction, type CioStatus } from './cioFunction'
import { seek } from './random'
import { fill } from './read'

/** Set while the file stands inside the entry that the list address points at. */
const CONTINUING = fetField(5, 59)
const LISTED_ADDRESS = bits(23, 0)

/** `readEntry` gives false when the buffer has no room to finish the entry. */
async function readList(call: CioCall, readEntry: () => Promise<boolean>): Promise<CioStatus> {
  const { fet, buffer, local, controlPoint } = call
  if (fet.length <= FET.listAddress.word) throw buffer.argumentError()
  for (let address = fet.get(FET.listAddress); ; address++) {
    if (address < 2 || !fet.memory.holds(address)) {
      throw new FileFault('LIST ADDRESS OUT OF RANGE FOR', local.name)
    }
    fet.set(FET.listAddress, address)
    const randomAddress = fet.memory.readField(address, LISTED_ADDRESS)
    if (randomAddress === 0) return statusAt('EOF')
    if (!fet.isSet(CONTINUING)) seek(call, randomAddress)
    const isFinished = await readEntry()
    fet.set(CONTINUING, !isFinished)
    if (!isFinished) return DONE
    await controlPoint.breathe()
  }
}

export const LIST_FUNCTIONS: CioFunction[] = [
  {
    name: 'READLS',
    codes: [0o210],
    syntax: 'READLS fet,r',
    help: 'Read the records whose random addresses are in the list that FET+5 points at',
    origin: 'manual',
    kind: 'read',
    needsDisk: true,
    run: (call) => readList(call, async () => (await fill(call)).mark !== undefined),
  },
  {
    name: 'RPHRLS',
    codes: [0o230],
    syntax: 'RPHRLS fet,r',
    help: 'Read the PRUs whose random addresses are in the list that FET+5 points at',
    origin: 'manual',
    kind: 'read',
    needsDisk: true,
    run: (call) =>
      readList(call, async () => {
        const { buffer, local } = call
        if (buffer.space < local.file.pruSize) return false
        buffer.put((await local.file.read()).words)
        return true
      }),
  },
]
