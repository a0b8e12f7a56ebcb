// The CPM functions that tell a program about its job and its machine.
import { bits } from '../../cpu/word'
import { BATCH_ORIGIN } from '../../loader/lowCore'
import { textToWord, textToWords } from '../../text'
import { requestError, type SystemRequest } from '../request'
import { enquiry, setting } from './cpmFunction'

const VERSION = textToWords('NOS 2 GLASSHOUSE.'.padEnd(20))
const MACHINE_ID = 'AA'

const BYTES_PER_WORD = 5
const BYTES = Array.from({ length: BYTES_PER_WORD }, (_, n) => bits(59 - 12 * n, 48 - 12 * n))
const VERSION_BUFFER = bits(17, 0)
const USER_INDEX = bits(17, 0)

/** The word at the address has a count of 12-bit bytes, the first to take, and where it goes. */
function copyVersion({ memory }: SystemRequest, address: number): void {
  const word = memory.read(address)
  const [count, from, to] = BYTES.map((byte) => byte.of(word))
  if (count === 0 || from + count > BYTES_PER_WORD * VERSION.length || to >= BYTES_PER_WORD) {
    throw requestError('CPM', 'INCORRECT BYTE COUNT OR POSITION FOR VERSION')
  }
  const wordOf = (byte: number): number => Math.floor(byte / BYTES_PER_WORD)
  for (let n = 0; n < count; n++) {
    const value = BYTES[(from + n) % BYTES_PER_WORD].of(VERSION.get(wordOf(from + n)))
    const target = VERSION_BUFFER.of(word) + wordOf(to + n)
    memory.writeField(target, BYTES[(to + n) % BYTES_PER_WORD], value)
  }
}

export const JOB_ENQUIRIES = [
  enquiry({ name: 'GETJN', code: 0o13, help: 'Read the job sequence name' }, ({ controlPoint }) =>
    textToWord(controlPoint.jsn),
  ),
  enquiry({ name: 'GETEM', code: 0o16, help: 'Read the exit mode' }, ({ controlPoint }) =>
    BigInt(controlPoint.exitMode),
  ),
  enquiry(
    { name: 'GETTL', code: 0o17, help: 'Read the time limit of a step, in seconds' },
    ({ controlPoint }) => BigInt(controlPoint.limits.stepSeconds),
  ),
  enquiry({ name: 'GETJO', code: 0o27, help: 'Read the job’s origin: 1, for batch' }, () =>
    BigInt(BATCH_ORIGIN),
  ),
  enquiry({ name: 'USERNUM', code: 0o32, help: 'Read the user name' }, ({ controlPoint }) =>
    textToWord(controlPoint.user.name),
  ),
  enquiry(
    { name: 'GETFLC', code: 0o33, help: 'Read MFL, RFL and FL, in 12 bits each, divided by 100B' },
    ({ controlPoint: { limits }, memory }) =>
      [limits.maxFieldLength, limits.runningFieldLength, memory.fieldLength]
        .map((words, n) => BYTES[n].holding(Math.ceil(words / 0o100)))
        .reduce((word, byte) => word | byte),
  ),
  setting(
    {
      name: 'VERSION',
      code: 0o44,
      operand: 'addr',
      help: 'Copy bytes of the system’s version name',
    },
    copyVersion,
  ),
  enquiry({ name: 'MACHID', code: 0o50, help: 'Read the two-letter machine identifier' }, () =>
    BigInt(BYTES[0].of(textToWord(MACHINE_ID))),
  ),
  enquiry(
    { name: 'GETPFP', code: 0o57, help: 'Read three words: family, pack, and user name and index' },
    ({ controlPoint: { site, packName = '', user } }) => [
      textToWord(site.family),
      textToWord(packName),
      textToWord(user.name) | USER_INDEX.holding(user.index),
    ],
  ),
]
