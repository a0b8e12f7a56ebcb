import type { Timekeeper } from '#compiler/threadState'
import type { TaskMemory } from '../../memory/taskMemory'
import { ioError } from './errors'
import { MAX_RECORD_LENGTH } from './format'
import type { TransferState } from './state'
import { wait, type Steps } from './steps'
import type { Units } from './units'

/** Small steps between two looks at the clock. */
const STEPS_PER_CHECK = 512
const MAX_UNFORMATTED_LENGTH = 2 ** 27

/**
 * The records that transfers read and write. A call that is stopped while it waits is made again
 * after a restart, so each of these changes the state only once its waiting is over.
 */
export class Records {
  private steps = 0

  constructor(
    readonly memory: TaskMemory,
    private readonly units: Units,
    private readonly timekeeper: Timekeeper,
  ) {}

  /** Counts a step. If true, the caller should `pause`. */
  get isDue(): boolean {
    return ++this.steps % STEPS_PER_CHECK === 0 && this.timekeeper.shouldYield
  }

  *pause(): Steps {
    yield this.timekeeper.yield()
  }

  /** The present input record, which is read if it has not been. */
  *current(state: TransferState): Steps<string> {
    state.record ??= yield* this.read(state)
    return state.record
  }

  /** Leaves the present record: writes it, or on input passes over it. */
  *finish(state: TransferState): Steps {
    if (state.isInput) yield* this.current(state)
    else yield* this.write(state, state.record ?? '')
    state.record = state.isInput ? null : ''
    state.column = 0
  }

  /** Puts text at the present column of an output record. */
  put(state: TransferState, text: string): void {
    const { column } = state
    const record = state.record ?? ''
    state.column += text.length
    const limit = state.style === 'unformatted' ? MAX_UNFORMATTED_LENGTH : MAX_RECORD_LENGTH
    if (state.column > limit)
      throw ioError('record too long', `A RECORD IS LONGER THAN ${limit} BYTES`)
    if (column === record.length) state.record = record + text
    else state.record = record.slice(0, column).padEnd(column) + text + record.slice(state.column)
  }

  *read({ internal, unit = 0 }: TransferState): Steps<string> {
    if (internal) {
      if (internal.left-- <= 0) throw ioError('end of file', 'END OF THE INTERNAL FILE')
      internal.address += internal.length
      return this.memory.text(internal.address - internal.length, internal.length)
    }
    const connection = this.units.connection(unit)
    const { name, isDirect, nextRecord } = connection
    const file = yield* this.units.file(connection)
    const record = yield* wait(isDirect ? file.readAt(nextRecord) : file.read())
    if (!record && isDirect)
      throw ioError('no such record', `FILE ${name} HAS NO RECORD ${nextRecord}`)
    if (!record) throw ioError('end of file', `END OF FILE ON ${name}`)
    connection.nextRecord++
    return Buffer.from(record.buffer, record.byteOffset, record.length).toString('latin1')
  }

  private *write({ internal, unit = 0, style }: TransferState, text: string): Steps {
    const connection = internal ? undefined : this.units.connection(unit)
    const limit = internal?.length ?? (connection?.isDirect ? connection.recordLength : undefined)
    if (limit !== undefined && text.length > limit) {
      throw ioError('record too long', `${text.length} BYTES DO NOT FIT A RECORD OF ${limit}`)
    }
    if (internal) {
      if (internal.left-- <= 0)
        throw ioError('record too long', 'THE INTERNAL FILE HAS NO MORE RECORDS')
      this.memory.setText(internal.address, internal.length, text)
      internal.address += internal.length
    }
    if (!connection) return
    const file = yield* this.units.file(connection)
    const bytes = Buffer.from(
      text.padEnd(limit ?? 0, style === 'unformatted' ? '\0' : ' '),
      'latin1',
    )
    yield* wait(
      connection.isDirect ? file.writeAt(connection.nextRecord, bytes) : file.write(bytes),
    )
    connection.nextRecord++
  }
}
