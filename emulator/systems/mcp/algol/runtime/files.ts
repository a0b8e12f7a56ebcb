// The I/O statements that have no list.
import type { McpEvent } from '../../event'
import type { CloseOption, Control, OpenOption } from '../../io/control'
import type { LogicalFile } from '../../io/logicalFile'
import {
  andThen,
  describeState,
  FileError,
  shows,
  State,
  STATE_LENGTH_UNIT,
} from '../../io/results'
import { bufferOf } from './attributes'
import type { Direction } from './editing/media'
import { entry, runSteps, wait, type Entry, type Steps } from './entry'
import { Fault, fault } from './faults'
import { codesOf, Pointer, textOf } from './pointers'
import type { Process } from './process'
import { fromBits, toBits } from './words'

const NO_BYTES = new Uint8Array(0)
/** In the order of the labels in `[eof:parity:data]`. */
const ACTIONS = [State.endOfFile, State.parity, State.dataError]

/** The manual's name for running off an array during I/O. STRINGPROTECT catches it. */
function shortArray(): never {
  throw Object.assign(new Fault('STRINGPROTECT'), { message: 'SEG ARRAY ERROR' })
}

function byteOffset(file: LogicalFile, pointer: Pointer): number {
  if (pointer.size !== 8) {
    // An equation may yet make the file a port.
    file.touch()
    if (file.isPort) fault('INVALIDOP', 'A PORT TAKES NO HEX OR BCL CHARACTERS')
  }
  const bit = pointer.plus(0).offset * pointer.size
  return bit % 8 === 0 ? bit / 8 : fault('INVALIDOP', 'I/O MUST START AT A WHOLE BYTE')
}

const bytesIn = (file: LogicalFile, frames: number): number => (frames * file.frameSize) / 8

function readRow(file: LogicalFile, control: Control, count: number, to: Pointer): unknown {
  const offset = byteOffset(file, to)
  const area = to.row.writableBytes
  return andThen(file.read(Math.max(count, 0), area, control, offset), (state) => {
    const frames = Math.min(count, Math.floor(state / STATE_LENGTH_UNIT))
    if (!shows(state, State.error) && file.overruns(frames, area.length - offset)) shortArray()
    return fromBits(state)
  })
}

function writeRow(file: LogicalFile, control: Control, count: number, from: Pointer): unknown {
  const offset = byteOffset(file, from)
  const area = from.row.bytes
  return andThen(file.ensureOpen('write', control), () => {
    if (file.overruns(count, area.length - offset)) shortArray()
    return andThen(file.write(Math.max(count, 0), area, control, offset), fromBits)
  })
}

function* writeString(
  file: LogicalFile,
  control: Control,
  count: number,
  text: string,
): Steps<number> {
  yield* wait(file.ensureOpen('write', control))
  return fromBits(
    yield* wait(file.writeLine(codesOf(text.slice(0, bytesIn(file, count))), control)),
  )
}

function* readString(
  process: Process,
  file: LogicalFile,
  control: Control,
  count: number,
): Steps<number> {
  const state = yield* wait(file.readLine(control))
  if (!shows(state, State.error)) process.text = textOf(file.line).slice(0, bytesIn(file, count))
  return fromBits(state)
}

function startDirect(
  file: LogicalFile,
  control: Control,
  direction: Direction,
  length: number,
  pointer: Pointer,
  event: McpEvent | null,
): unknown {
  const buffer = bufferOf(pointer.row)
  const area = pointer.row.writableBytes.subarray(byteOffset(file, pointer))
  const started = file.startDirect({
    direction,
    buffer,
    length,
    area,
    control,
    event: event ?? undefined,
  })
  return andThen(started, () => (buffer.pending ? 0 : fromBits(buffer.result)))
}

function checkState(target: LogicalFile | Pointer, state: number): void {
  if (!(target instanceof Pointer)) return target.check(state)
  if (shows(state, State.error)) throw new FileError(`ARRAY I/O ERROR: ${describeState(state)}`)
}

export const fileFunctions = {
  control: entry(
    'ref ref ... -> ref',
    (_, fixed: Control, names: string[], ...values: number[]) => ({
      ...fixed,
      ...Object.fromEntries(names.map((name, index) => [name, values[index]])),
    }),
  ),
  /** Which action label a result calls for, or -1. */
  actionFor: entry('float -> int', (_, state: number) =>
    ACTIONS.findIndex((condition) => shows(toBits(state), condition)),
  ),
  checkState: entry('ref float', (_, target, state: number) => checkState(target, toBits(state))),
  checkOpen: entry('ref float', (_, file: LogicalFile, result: number) => file.checkOpen(result)),
  checkClose: entry('ref float', (_, file: LogicalFile, result: number) => file.checkClose(result)),
  textRead: entry('-> ref', (process) => process.text),
}

/** A service whose first two arguments are a file and its control. */
function onFile(
  others: string,
  run: (file: LogicalFile, control: Control, ...values: never[]) => unknown,
): Entry {
  return entry(`ref ref ${others} -> float`, (process, file, control, ...values) =>
    run(process.using(file), control, ...values),
  )
}

function passRecord(file: LogicalFile, control: Control, direction: Direction): unknown {
  return andThen(
    direction === 'read' ? file.read(0, NO_BYTES, control) : file.write(0, NO_BYTES, control),
    fromBits,
  )
}

export const fileServices = {
  open: onFile('ref', (file, { subfile }, how: OpenOption | null) =>
    file.open(how ?? undefined, subfile),
  ),
  close: onFile('ref', (file, { subfile }, how: CloseOption) => file.close(how, subfile)),
  readRow: onFile('float ref', readRow),
  writeRow: onFile('float ref', writeRow),
  readString: entry('ref ref float ref -> float', (process, file, control, count, old: string) => {
    process.text = old
    return runSteps(readString(process, process.using(file), control, Math.max(count, 0)))
  }),
  writeString: onFile('float ref', (file, control, count, text) =>
    runSteps(writeString(file, control, Math.max(count, 0), text)),
  ),
  passRecord: onFile('ref', passRecord),
  startDirect: onFile('ref float ref ref', startDirect),
  seek: onFile('', (file, { record = 0 }) => andThen(file.seek(record), fromBits)),
  space: onFile('float', (file, _, count: number) => andThen(file.space(count), fromBits)),
}
