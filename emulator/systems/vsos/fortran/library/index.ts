// The routines of the FORTRAN library that are called, rather than compiled in line.
import { Table } from '#kernel/table'
import { dateText, timeText } from '../../calendar'
import { BLOCK_BYTES, WORD_BYTES } from '../../memory/taskMemory'
import type { Argument, Call, LibraryRoutine } from '../../object/calling'
import { ProgramStop, RunTimeError } from '../../object/errors'
import type { RecordFile } from '../io/recordFiles'
import type { Connection } from '../io/state'
import { wait, type Steps } from '../io/steps'
import { checkUnit } from '../io/units'
import type { RuntimeContext } from '../runtime/context'

type Routine = LibraryRoutine<RuntimeContext>

/** What UNIT gives, and what Q7WAIT stores, for each way that a transfer can go. */
const UNIT_VALUES = { done: -1, end: 0, error: 1 }
const WAIT_STATUSES = { done: 0, end: 1, error: 2 }

function routine(syntax: string, help: string, run: Routine['run']): Routine {
  return { name: syntax.replace(/^CALL |\(.*/g, ''), syntax, help, origin: 'reconstructed', run }
}

function argument(call: Call, index: number): Argument {
  const given = call.arguments.at(index)
  if (!given) throw new RunTimeError(`${call.name} NEEDS AT LEAST ${index + 1} ARGUMENTS`)
  return given
}

/** A routine whose first argument is a unit. */
function onUnit(
  work: (connection: Connection, call: Call, context: RuntimeContext) => Steps | void,
): Routine['run'] {
  return (call, context) => {
    const { io } = context
    const done = io.attempt(() =>
      work(io.units.connection(checkUnit(argument(call, 0).integer)), call, context),
    )
    return done instanceof Promise ? done.then(() => {}) : undefined
  }
}

function blockTransfer(
  move: (file: RecordFile, block: number, area: Buffer) => Steps<number>,
): Routine['run'] {
  return onUnit(function* (connection, call, { io }) {
    const blocks = argument(call, 2).integer
    if (blocks < 1) throw new RunTimeError(`${call.name} CANNOT MOVE ${blocks} BLOCKS`)
    const area = argument(call, 1).bytes(blocks * BLOCK_BYTES)
    const file = yield* io.units.file(connection, 'U')
    connection.bytesMoved = yield* move(file, connection.nextBlock, area)
    connection.outcome = connection.bytesMoved < area.length ? 'end' : 'done'
    connection.nextBlock += Math.ceil(connection.bytesMoved / BLOCK_BYTES)
  })
}

/** Called as a subroutine or declared EXTERNAL, it answers in its argument too. */
function clockText(text: (time: number) => string): Routine['run'] {
  return (call, { host }) => {
    for (const place of [call.result, ...call.arguments]) place.setText(text(host.now()))
  }
}

export const FORTRAN_LIBRARY = new Table<Routine>('fortran-library', 'FORTRAN library routines', [
  routine('CALL EXIT', 'End the program, as STOP does but in silence', () => {
    throw new ProgramStop()
  }),
  routine(
    'CALL RANSET(seed)',
    'Start the sequence of RANF from a seed, or from a value of RANGET',
    (call, { random }) => {
      random.value = argument(call, 0).real
    },
  ),
  routine('CALL RANGET(seed)', 'Get the present seed of RANF', (call, { random }) => {
    argument(call, 0).real = random.value
  }),
  routine(
    'RANF([ignored])',
    'The next random number, when RANF is declared EXTERNAL',
    (call, { random }) => {
      call.result.real = random.next()
    },
  ),
  routine('CALL SECOND(seconds)', 'Get the processor time of the task so far', (call, { host }) => {
    for (const place of [call.result, ...call.arguments]) place.real = host.cpuSeconds()
  }),
  routine('CALL DATE(text)', 'Get the date as mm/dd/yy', clockText(dateText)),
  routine('CALL TIME(text)', 'Get the time of day as hh.mm.ss', clockText(timeText)),
  routine(
    'UNIT(unit)',
    'After BUFFER IN or BUFFER OUT: -1.0 if it went well, 0.0 at end of file, 1.0 after an error',
    onUnit(({ outcome }, call) => void (call.result.real = UNIT_VALUES[outcome])),
  ),
  routine(
    'LENGTH(unit)',
    'The number of words that the last BUFFER IN read',
    onUnit(
      ({ bytesMoved }, call) => void (call.result.integer = Math.ceil(bytesMoved / WORD_BYTES)),
    ),
  ),
  routine(
    'CALL Q7BUFIN(unit,array,blocks)',
    'Read blocks of 512 words, with no regard to records',
    blockTransfer(function* (file, block, area) {
      const data = yield* wait(file.readBlocks(block, area.length))
      area.set(data)
      return data.length
    }),
  ),
  routine(
    'CALL Q7BUFOUT(unit,array,blocks)',
    'Write blocks of 512 words, with no regard to records',
    blockTransfer(function* (file, block, area) {
      yield* wait(file.writeBlocks(block, area))
      return area.length
    }),
  ),
  routine(
    'CALL Q7WAIT(unit,array,status[,mode,blocks])',
    'How the last block transfer went: status 0 well, 1 end of file; and how many blocks it moved',
    onUnit(({ outcome, bytesMoved }, call) => {
      argument(call, 2).integer = WAIT_STATUSES[outcome]
      const blocks = call.arguments.at(4)
      if (blocks) blocks.integer = Math.ceil(bytesMoved / BLOCK_BYTES)
    }),
  ),
  routine(
    'CALL Q7SEEK(unit[,block])',
    'Make the next block transfer start at a block, numbered from 0',
    onUnit((connection, call) => {
      const block = call.arguments.at(1)?.integer ?? 0
      if (block < 0) throw new RunTimeError(`Q7SEEK CANNOT GO TO BLOCK ${block}`)
      connection.nextBlock = block
    }),
  ),
])
