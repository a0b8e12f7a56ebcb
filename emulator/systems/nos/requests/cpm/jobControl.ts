// The CPM functions that change how a job or its program runs.
import { roundFieldLength } from '../../cpu/memory'
import { bits, fromOnesComplement, octal, toOnesComplement } from '../../cpu/word'
import { setJobAccessLevel } from '../../files/security'
import { UNLIMITED } from '../../job/limits'
import { ACCESS_LEVELS } from '../../site/users'
import { isName, textToWord, wordToName } from '../../text'
import { waitFor } from '../recall'
import { COMPLETE, requestError, type SystemRequest } from '../request'
import { enquiry, setting } from './cpmFunction'

const SWITCH_MASK = 0o77
const EXIT_MODE_MASK = 0o7
const ROLLOUT_SECONDS = bits(11, 0)
const LIST_ADDRESS = bits(47, 30)
const ERROR_FLAG = bits(59, 54)
const CONTROL_REGISTERS = [
  ['R3', bits(53, 36)],
  ['R2', bits(35, 18)],
  ['R1', bits(17, 0)],
] as const

/** An address that the system will use later, or zero for none. */
function checked({ memory }: SystemRequest, address: number): number {
  if (memory.holds(address)) return address
  throw requestError('CPM', `ADDRESS OUT OF RANGE, AT ${octal(address, 6)}`)
}

export const JOB_CONTROL_FUNCTIONS = [
  setting(
    {
      name: 'MODE',
      code: 0o2,
      operand: 'm',
      help: 'Stop on infinite (2) and indefinite (4) operands',
    },
    ({ controlPoint }, mode) => void (controlPoint.exitMode = mode & EXIT_MODE_MASK),
  ),
  setting(
    { name: 'SETTL', code: 0o3, operand: 'seconds', help: 'Set the time limit of each job step' },
    ({ controlPoint }, seconds) => {
      if (seconds === 0) throw requestError('CPM', 'A TIME LIMIT CANNOT BE ZERO')
      controlPoint.limits.stepSeconds = Math.min(seconds, UNLIMITED)
    },
  ),
  setting(
    { name: 'EREXIT', code: 0o4, operand: 'addr', help: 'Go to addr on the next error; 0 cancels' },
    (request, address) => void (request.program.errorExit = checked(request, address)),
  ),
  setting(
    {
      name: 'ROLLOUT',
      code: 0o6,
      operand: 'addr',
      help: 'Give way for the seconds in bits 11-0 at addr',
    },
    (request, address) => {
      const seconds = address === 0 ? 0 : request.memory.readField(address, ROLLOUT_SECONDS)
      return waitFor(request, 1000 * seconds, 'Rolled out')
    },
  ),
  setting(
    {
      name: 'SETSSM',
      code: 0o10,
      operand: 'p',
      help: 'Forbid dumps of this program, or with 0 allow them',
    },
    ({ program }, flag) => void (program.hasSecureMemory = flag !== 0),
  ),
  setting(
    { name: 'ONSW', code: 0o11, operand: 'mask', help: 'Set sense switches; bit 0 is switch 1' },
    ({ controlPoint }, mask) => void (controlPoint.switches |= mask & SWITCH_MASK),
  ),
  setting(
    { name: 'OFFSW', code: 0o12, operand: 'mask', help: 'Clear sense switches; bit 0 is switch 1' },
    ({ controlPoint }, mask) => void (controlPoint.switches &= ~mask),
  ),
  setting(
    {
      name: 'SETRFL',
      code: 0o23,
      operand: 'words',
      help: 'Set the least field length of later steps',
    },
    ({ controlPoint: { limits } }, words) => {
      if (words > limits.maxFieldLength) throw requestError('CPM', 'RFL BEYOND MFL')
      limits.runningFieldLength = roundFieldLength(words)
    },
  ),
  enquiry(
    { name: 'GETJCR', code: 0o24, help: 'Read EF (six bits), R3, R2 and R1 (18 bits each)' },
    ({ controlPoint: { registers } }) =>
      CONTROL_REGISTERS.reduce(
        (word, [name, field]) => word | field.holding(toOnesComplement(registers[name])),
        ERROR_FLAG.holding(registers.EF),
      ),
  ),
  setting(
    { name: 'SETJCR', code: 0o25, operand: 'addr', help: 'Set EF, R3, R2 and R1 from one word' },
    ({ controlPoint: { registers }, memory }, address) => {
      const word = memory.read(address)
      registers.EF = ERROR_FLAG.of(word)
      for (const [name, field] of CONTROL_REGISTERS) {
        registers[name] = Number(fromOnesComplement(BigInt(field.of(word)), field.width))
      }
    },
  ),
  setting(
    {
      name: 'PACKNAM',
      code: 0o35,
      operand: 'addr',
      help: 'Set the default pack; a zero name clears it',
    },
    ({ controlPoint, memory }, address) => {
      const name = address === 0 ? '' : wordToName(memory.read(address))
      if (name !== '' && !isName(name)) throw requestError('CPM', `INCORRECT PACK NAME ${name}`)
      controlPoint.packName = name || undefined
    },
  ),
  enquiry(
    { name: 'GETPN', code: 0o36, help: 'Read the name of the default pack' },
    ({ controlPoint }) => textToWord(controlPoint.packName ?? ''),
  ),
  setting(
    {
      name: 'SETLOF',
      code: 0o106,
      operand: 'addr',
      help: 'Name the list of files to flush, in 47-30 at addr',
    },
    (request, address) => {
      const { program, memory } = request
      program.listOfFiles = checked(request, memory.readField(address, LIST_ADDRESS))
      memory.writeField(address, COMPLETE, true)
    },
  ),
  enquiry(
    { name: 'GETLOF', code: 0o107, help: 'Read the address of the list of files, in 47-30' },
    ({ program }) => LIST_ADDRESS.holding(program.listOfFiles) | COMPLETE.holding(true),
  ),
  setting(
    { name: 'SETJAL', code: 0o117, operand: 'level', help: 'Set the access level of the job' },
    ({ controlPoint }, level) => {
      if (level >= ACCESS_LEVELS) throw requestError('CPM', `INCORRECT ACCESS LEVEL ${level}`)
      setJobAccessLevel(controlPoint, level)
    },
  ),
]
