// All that compiled FORTRAN can reach beyond its own memory. Object files name these entries, so
// one that has been released keeps its name and meaning.
import type { Runtime } from '#compiler/runtime'
import { dateText, timeText } from '../../calendar'
import { DATA_TYPES } from '../../memory/dataTypes'
import { BITS_PER_BYTE, WORD_BYTES } from '../../memory/taskMemory'
import { ProgramStop, RunTimeError } from '../../object/errors'
import type { Request } from '../io/specifiers'
import { CALCULATIONS } from './arithmetic'
import type { RuntimeContext } from './context'
import { MAX_VECTOR_LENGTH } from './dynamicSpace'
import { joinPieces, onInts, STORAGE_FUNCTIONS, type Entries } from './storageFunctions'

const WORD_BITS = WORD_BYTES * BITS_PER_BYTE
/** Clearing or copying a long vector is worth many turns of a loop. */
const VECTOR_COST = 200

const NUMBER_FUNCTIONS: Entries = Object.fromEntries(
  Object.entries(CALCULATIONS).map(([name, run]) => [
    name,
    { parameters: ['float'], variadic: true, result: 'float', run },
  ]),
)

function bitwise(combine: (a: number, b: number) => number): Entries[string] {
  return onInts(3, undefined, ({ view }, result, a, b) => {
    for (const half of [0, 4])
      view.setInt32(result + half, combine(view.getInt32(a + half), view.getInt32(b + half)))
  })
}

function shift(word: bigint, count: number): bigint {
  if (count < 0) return BigInt.asIntN(WORD_BITS, word) >> BigInt(Math.min(-count, WORD_BITS))
  const places = BigInt(count % WORD_BITS)
  return (word << places) | (word >> (BigInt(WORD_BITS) - places))
}

const WORD_FUNCTIONS: Entries = {
  AND: bitwise((a, b) => a & b),
  OR: bitwise((a, b) => a | b),
  XOR: bitwise((a, b) => a ^ b),
  COMPL: onInts(2, undefined, ({ memory }, result, a) => memory.setWord(result, ~memory.word(a))),
  SHIFT: onInts(3, undefined, ({ memory }, result, a, count) =>
    memory.setWord(result, shift(memory.word(a), count)),
  ),
  MASK: onInts(2, undefined, ({ memory }, result, count) => {
    if (count < 0 || count > WORD_BITS) throw new RunTimeError(`MASK OF ${count} IS NOT DEFINED`)
    memory.setWord(result, -1n << BigInt(WORD_BITS - count))
  }),
  DATE: onInts(1, undefined, ({ memory, host }, result) =>
    memory.setText(result, WORD_BYTES, dateText(host.now())),
  ),
  TIME: onInts(1, undefined, ({ memory, host }, result) =>
    memory.setText(result, WORD_BYTES, timeText(host.now())),
  ),
  random: onInts(0, 'float', ({ random }) => random.next()),
  cpuSeconds: onInts(0, 'float', ({ host }) => host.cpuSeconds()),
}

const VECTOR_FUNCTIONS: Entries = {
  vectorLength: {
    parameters: ['float'],
    result: 'int',
    run(_, length: number) {
      if (length >= 0 && length <= MAX_VECTOR_LENGTH) return length
      throw new RunTimeError(`THE VECTOR LENGTH ${length} IS NOT FROM 0 TO ${MAX_VECTOR_LENGTH}`)
    },
  },
  dynamicMark: onInts(0, 'int', ({ space }) => space.next),
  release: onInts(1, undefined, ({ space }, mark) => void (space.next = mark)),
  allocate: onInts(
    2,
    'int',
    ({ space }, length, bits) => space.allocate(Math.ceil((length * bits) / BITS_PER_BYTE)),
    VECTOR_COST,
  ),
  protect: onInts(9, 'int', ({ space }, address, bitOffset, length, elementBits, ...rest) => {
    const target = { address: rest[0], bitOffset: rest[1], length: rest[2], elementBits: rest[3] }
    return space.protect({ address, bitOffset, length, elementBits }, target, rest[4] !== 0)
  }),
  setDescriptor: onInts(4, undefined, ({ memory }, descriptor, address, bit, length) => {
    if (length > MAX_VECTOR_LENGTH)
      throw new RunTimeError(`A DESCRIPTOR CANNOT HOLD THE LENGTH ${length}`)
    memory.setDescriptor(descriptor, { length, bitAddress: address * BITS_PER_BYTE + bit })
  }),
  describedAddress: onInts(
    1,
    'int',
    ({ memory }, descriptor) => memory.pointer(descriptor) / BITS_PER_BYTE,
  ),
  describedBit: onInts(
    1,
    'int',
    ({ memory }, descriptor) => memory.integer(descriptor) % BITS_PER_BYTE,
  ),
}

/** An entry for a STOP or PAUSE, whose text comes in pieces. */
function halt(
  word: string,
  act: (context: RuntimeContext, message: string) => unknown,
): Entries[string] {
  const run = (context: RuntimeContext, ...pieces: number[]): unknown =>
    act(context, `${word} ${joinPieces(context.memory, pieces)}`.trimEnd())
  return { parameters: [], variadic: true, run }
}

const SERVICES: Entries = {
  stop: halt('STOP', ({ host }, message) => {
    host.log(message)
    return Promise.reject(new ProgramStop())
  }),
  pause: halt('PAUSE', ({ host }, message) => host.pause(message)),
  library: {
    parameters: ['ref', 'int'],
    run: (context, name: string, list: number) => context.callLibrary(name, list),
  },
  startTransfer: {
    parameters: ['ref', 'int'],
    run: ({ io }, request: Request, list: number) => io.startTransfer(request, list),
  },
  transferItems: onInts(5, 'int', ({ io }, type, address, extent, count, isHost) =>
    io.transferItems({ type: DATA_TYPES[type], address, extent, count, isHost: isHost !== 0 }),
  ),
  endTransfer: onInts(0, 'int', ({ io }) => io.endTransfer()),
  fileStatement: {
    parameters: ['ref', 'int'],
    run: ({ io }, request: Request, list: number) => io.fileStatement(request, list),
  },
}

export const FORTRAN_RUNTIME: Runtime<RuntimeContext> = {
  functions: {
    ...NUMBER_FUNCTIONS,
    ...STORAGE_FUNCTIONS,
    ...WORD_FUNCTIONS,
    ...VECTOR_FUNCTIONS,
    fault: {
      parameters: ['ref'],
      run(_, message: string) {
        throw new RunTimeError(message)
      },
    },
  },
  services: SERVICES,
}
