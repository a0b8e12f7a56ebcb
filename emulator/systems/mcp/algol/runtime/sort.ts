// SORT calls the program's procedures by handing it requests, so that they are ordinary calls.
import { Kind } from '../../io/attributes/mnemonics'
import type { LogicalFile } from '../../io/logicalFile'
import { shows, State } from '../../io/results'
import { entry, runSteps, wait, type Steps } from './entry'
import { fault } from './faults'
import { Closure, Name } from './parameters'
import type { Process } from './process'
import { ArrayArgument, Row } from './rows'
import { isTrue } from './words'

/** A procedure, the signature of the call, and its two arguments. */
type Request = [procedure: Closure, signature: string, first: unknown, second: unknown]
type Sorting<Result> = Generator<Promise<unknown> | Request, Result, unknown>

/** What SORT passes to each of its procedures. */
const SORT_SIGNATURES = {
  input: 'array1',
  output: 'boolean,array1',
  compare: 'array1,array1',
}

interface SortPlan {
  output: Closure | LogicalFile
  input: Closure | LogicalFile
  compare: Closure
  recordBits: number
}

const argumentOf = (row: Row): ArrayArgument => new ArrayArgument(row, [0])
const framesIn = (file: LogicalFile, row: Row): number => Math.ceil(row.bits / file.frameSize)

function* readInto(file: LogicalFile, row: Row): Steps<boolean> {
  yield* wait(file.ensureOpen('read'))
  const state = yield* wait(file.read(framesIn(file, row), row.bytes))
  if (shows(state, State.endOfFile)) return false
  file.check(state)
  return true
}

function* gather(process: Process, { input, recordBits }: SortPlan): Sorting<Row[]> {
  const records: Row[] = []
  for (;;) {
    const row = new Row(recordBits, process.blocks.current, 'characters')
    const isRecord =
      input instanceof Closure
        ? !isTrue((yield [input, SORT_SIGNATURES.input, argumentOf(row), null]) as number)
        : yield* readInto(process.using(input), row)
    if (!isRecord) break
    records.push(row)
    yield* wait(process.pause())
  }
  if (!(input instanceof Closure)) input.checkClose(yield* wait(input.close('RELEASE')))
  return records
}

/** A merge sort, which keeps equal records in their order if the comparison is strict. */
function* ordered(records: Row[], compare: Closure): Sorting<Row[]> {
  let from = records
  for (let run = 1; run < from.length; run *= 2) {
    const to: Row[] = []
    for (let start = 0; start < from.length; start += 2 * run) {
      const middle = Math.min(start + run, from.length)
      const end = Math.min(middle + run, from.length)
      let [left, right] = [start, middle]
      while (left < middle && right < end) {
        const [later, earlier] = [argumentOf(from[right]), argumentOf(from[left])]
        const precedes = isTrue(
          (yield [compare, SORT_SIGNATURES.compare, later, earlier]) as number,
        )
        to.push(from[precedes ? right++ : left++])
      }
      while (left < middle) to.push(from[left++])
      while (right < end) to.push(from[right++])
    }
    from = to
  }
  return from
}

function* deliver(
  process: Process,
  { output, recordBits }: SortPlan,
  records: Row[],
): Sorting<void> {
  if (output instanceof Closure) {
    for (const row of records) yield [output, SORT_SIGNATURES.output, Name.copy(0), argumentOf(row)]
    const empty = new Row(recordBits, process.blocks.current, 'characters')
    return void (yield [output, SORT_SIGNATURES.output, Name.copy(1), argumentOf(empty)])
  }
  yield* wait(process.using(output).ensureOpen('write'))
  for (const row of records) {
    output.check(yield* wait(output.write(framesIn(output, row), row.bytes)))
    yield* wait(process.pause())
  }
  const isKept = savedFor(output) > 0
  output.checkClose(yield* wait(output.close(isKept ? 'LOCK' : 'RELEASE')))
}

/** SORT locks a disk file that has a SAVEFACTOR. */
function savedFor(file: LogicalFile): number {
  const kind = file.number('KIND')
  return kind === Kind.DISK || kind === Kind.PACK ? file.number('SAVEFACTOR') : 0
}

function* sort(process: Process, plan: SortPlan): Sorting<void> {
  if (plan.recordBits <= 0) fault('INVALIDOP', 'THE RECORD LENGTH OF A SORT MUST BE POSITIVE')
  const { blocks } = process
  blocks.enter()
  yield* deliver(process, plan, yield* ordered(yield* gather(process, plan), plan.compare))
  yield* blocks.leaveTo(blocks.depth - 1, process)
}

function* nextRequest(sorting: Sorting<void>, answer: number): Steps<Request | null> {
  let step = sorting.next(answer)
  while (step.value instanceof Promise) step = sorting.next(yield step.value)
  return step.value ?? null
}

export const sortFunctions = {
  startSort: entry('ref ref ref float -> ref', (process, output, input, compare, recordBits) =>
    sort(process, { output, input, compare, recordBits }),
  ),
}

export const sortServices = {
  nextSortRequest: entry('ref float -> ref', (_, sorting, answer) =>
    runSteps(nextRequest(sorting, answer)),
  ),
}
