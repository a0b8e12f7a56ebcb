// Transfers that a program may leave to run. Each is done at once, and keeps its status for the check.
import type { Eventual } from '#kernel/eventual'
import { hexadecimal } from '#media/text/fields'
import type { Keys } from '../../sil/keys'
import type { SilKey } from '../../sil/silCall'
import { status, StatusError } from '../../status'
import { WORD_BYTES } from '../attributes'
import { GROUP_LEVEL } from '../tape/blockFormats'
import { explicitFile } from './explicit'
import type { Fit, Request } from './fit'
import { fitCall } from './fitCall'
import { hasAny, key, required, setCharacter } from './keys'

const MAX_PENDING = 6
/** What a transfer can meet once it has begun. Anything else refuses the call itself. */
const DEFERRED_CODES = [1414, 1416, 1434, 1436, 1441, 1476, 1494]
const END_CODES = [1416, 1434]
const FLAGS_BYTE = 1
const SIZE_OFFSET = 4
const FLAG = { excess: 0x10, endOfUnit: 0x04, endOfFile: 0x02 }

export type Unit = Request['units'][number]

export const RSN = key('RSN=', 'Returns the number of the request, for a later check')
export const UNIT_KEYS = [
  key('LRUA=', 'An array with a word that describes each logical record unit'),
  key('LRUL=', 'Its length in words', [1, 40]),
]
export const UNIT_RESULT_KEYS = [
  key('RLRUL=', 'Returns the number of units'),
  key('RLEVEL=', 'Returns the level of the first unit'),
]

export function returnUnits(keys: Keys, units: readonly Unit[]): void {
  const array = keys.argument('LRUA=')
  const listed = array ? units.slice(0, keys.integer('LRUL=') ?? 1) : units
  const words = array?.bytes(listed.length * WORD_BYTES).fill(0)
  listed.forEach(({ bytes, level, isEnded, isCut }, index) => {
    const word = words?.subarray(index * WORD_BYTES)
    const isGroup = level === GROUP_LEVEL && bytes === 0
    const flags =
      (isCut ? FLAG.excess : 0) + (isEnded ? FLAG.endOfUnit : 0) + (isGroup ? FLAG.endOfFile : 0)
    word?.set([level, flags])
    word?.writeUInt32BE(bytes, SIZE_OFFSET)
  })
  keys.setInteger('RLRUL=', listed.length)
  const first = units.at(0)
  if (first?.isEnded) setCharacter(keys, 'RLEVEL=', hexadecimal(first.level).charCodeAt(0))
}

/** The units that a program has described for a write. One that ends a file is followed by a mark. */
export function unitsGiven(keys: Keys): Unit[] | undefined {
  const count = keys.integer('LRUL=') ?? 1
  const words = keys.argument('LRUA=')?.bytes(count * WORD_BYTES)
  if (!words) return undefined
  return Array.from({ length: count }, (_, index) => words.subarray(index * WORD_BYTES)).flatMap(
    (word) => {
      const has = (flag: number): boolean => (word[FLAGS_BYTE] & flag) !== 0
      const level = word[0] & GROUP_LEVEL
      const bytes = word.readUInt32BE(SIZE_OFFSET)
      const mark = { bytes: 0, level: GROUP_LEVEL, isEnded: true, isCut: false }
      if (!has(FLAG.endOfFile) && level !== GROUP_LEVEL) {
        return [{ bytes, level, isEnded: has(FLAG.endOfUnit), isCut: false }]
      }
      return bytes > 0 ? [{ ...mark, bytes, level: level % GROUP_LEVEL }, mark] : [mark]
    },
  )
}

/** Runs a transfer. Unless the caller waits, how it ended is for the check to report. */
export function issue(
  fit: Fit,
  keys: Keys,
  waits: boolean,
  transfer: (request: Request) => Eventual<void>,
): Eventual<void> {
  const pending = fit.requests.filter(({ isChecked }) => !isChecked)
  if (pending.length >= MAX_PENDING) throw status(1400, fit.name)
  const previous = fit.requests.at(-1)
  let number = 1
  while (pending.some((each) => each.number === number)) number++
  const request: Request = { number, bytes: 0, units: [], isChecked: waits }
  const conclude = (error?: unknown): void => {
    if (
      error !== undefined &&
      !(error instanceof StatusError && DEFERRED_CODES.includes(error.code))
    )
      throw error
    if (error) request.outcome = { severity: error.severity, code: error.code, text: error.message }
    fit.requests = [...pending, request]
    keys.setInteger('RSN=', number)
    if (error && waits) throw error
    if (previous?.outcome && !previous.isChecked) keys.warn(status(1417, fit.name))
  }
  let running: Eventual<void>
  try {
    running = transfer(request)
  } catch (error) {
    return conclude(error)
  }
  return running ? running.then(() => conclude(), conclude) : conclude()
}

const CHECK_KEYS: SilKey[] = [
  required(key('IOSTAT=', 'Returns COM for complete, EOF or ERR')),
  key('RSN=', 'The request; by default the last', [1, MAX_PENDING]),
  key('WAIT', 'Wait for the request, which here has always finished'),
  key('RL=', 'Returns the bytes transferred'),
]

function check(fit: Fit, keys: Keys): void {
  const { file } = explicitFile(fit)
  if (file.device === 'TE') {
    const isAtEnd = fit.lastStatus === 1416
    keys.setText('IOSTAT=', isAtEnd ? 'EOF' : 'COM')
    if (isAtEnd) throw status(1416, fit.name)
    return
  }
  const number = keys.integer('RSN=')
  const request = fit.requests.findLast((each) => each.number === (number ?? each.number))
  if (!request || (request.isChecked && request !== fit.requests.at(-1))) throw status(1403)
  const { outcome, bytes, units } = request
  request.isChecked = true
  const failure = outcome?.severity === 'F' ? 'ERR' : 'COM'
  keys.setText('IOSTAT=', outcome && END_CODES.includes(outcome.code) ? 'EOF' : failure)
  keys.setInteger('RL=', bytes)
  if (file.device === 'NT') returnUnits(keys, units)
  else if (hasAny(keys, [...UNIT_KEYS, ...UNIT_RESULT_KEYS]))
    keys.warn(status(1472, fit.name, 'MS'))
  if (outcome) throw new StatusError(outcome.severity, outcome.code, outcome.text)
}

export const checkCalls = [
  fitCall({
    name: 'Q5CHECK',
    help: 'Learn how a Q5READ or Q5WRITE ended; six may be unchecked',
    parameters: [...CHECK_KEYS, ...UNIT_KEYS, ...UNIT_RESULT_KEYS],
    run: check,
  }),
  fitCall({
    name: 'Q5CHECKB',
    help: 'Learn how a Q5GETB or Q5PUTB ended',
    parameters: [...CHECK_KEYS, key('NOREDUCE', 'Leave the file its length, as is always done')],
    run: check,
  }),
]
