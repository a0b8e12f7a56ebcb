import { LATIN_1 } from '#media/charsets/ascii'
import type { LogicalFile } from '../../io/logicalFile'
import { shows, State } from '../../io/results'
import { beforePeriod } from '../../titles'
import type { Initiation, TaskVariable } from '../host'
import { MAX_ATTRIBUTE_TEXT } from './attributes'
import { entry, runSteps, wait, type Steps } from './entry'
import { LimitExceeded } from './faults'
import { codesOf, Pointer, textOf } from './pointers'
import { Process } from './process'

const MAX_DISPLAY_LENGTH = 430
const MAX_ZIP_LENGTH = 10_000_000

export type InitiationPlan = Pick<Initiation, 'statement' | 'procedureName'>

/** An argument that one program hands to another, with its entry in the signature of the call. */
export class SharedArgument {
  constructor(
    readonly kind: string,
    readonly value: unknown,
  ) {}
}

/** A message ends at a null character. */
function messageOf(process: Process, source: string | Pointer, limit: number): string {
  const text =
    source instanceof Pointer ? textOf(source.codes(Math.min(source.room, limit))) : source
  return process.readable(text.slice(0, limit)).split('\0')[0]
}

function shown(process: Process, source: string | Pointer): string {
  return messageOf(process, source, MAX_DISPLAY_LENGTH)
    .replace(/\p{Cc}/gu, '?')
    .trimEnd()
}

async function accept(process: Process, source: string | Pointer): Promise<string> {
  const reply = process.internal(await process.host.accept(shown(process, source)))
  if (source instanceof Pointer) source.fill(codesOf(`${reply}\0`.slice(0, source.room)))
  return reply
}

/** The job is the file that the program has written, whatever NEWFILE still says. */
function* openForZip(file: LogicalFile): Steps<void> {
  file.touch()
  if (file.isOpen && file.disk) file.checkClose(yield* wait(file.close('REWIND')))
  const isNew = file.values.flag('NEWFILE')
  if (isNew) file.values.specify('NEWFILE', false)
  yield* wait(file.ensureOpen('read'))
  if (isNew) file.values.specify('NEWFILE', true)
}

function* zipFile(process: Process, file: LogicalFile): Steps<void> {
  yield* openForZip(file)
  let text = ''
  for (;;) {
    const state = yield* wait(file.readLine())
    if (shows(state, State.endOfFile)) break
    file.check(state)
    text += `${process.readable(textOf(file.line)).replaceAll('\0', ' ').trimEnd()}\n`
    if (text.length > MAX_ZIP_LENGTH) throw new LimitExceeded('THE FILE IS TOO LONG TO ZIP')
    yield* wait(process.pause())
  }
  file.checkClose(yield* wait(file.close('RELEASE')))
  yield* wait(process.host.zip(text))
}

/** A job in an array is one long line, which is cut into cards between its statements. */
function asCards(text: string): string {
  return text
    .replace(/("[^"]*")|;/g, (found, quoted) => quoted ?? `${found}\n`)
    .replace(/ {40,}/g, ' ')
}

export const taskFunctions = {
  useAscii: entry('', (process) => void (process.characters = LATIN_1)),
  newTask: entry('-> ref', ({ host }) => host.newTaskVariable()),
  myself: entry('-> ref', ({ host }) => host.myself),
  myJob: entry('-> ref', ({ host }) => host.myJob),
  sharedArgument: entry(
    'ref ref -> ref',
    (_, kind: string, value) => new SharedArgument(kind, value),
  ),
}

export const taskServices = {
  display: entry('ref', (process, source) => process.host.display(shown(process, source))),
  accept: entry('ref -> ref', accept),
  changeFile: entry('ref ... -> int', async (process, ...titles: (string | Pointer)[]) => {
    const [title, newTitle] = titles.map((text) =>
      beforePeriod(messageOf(process, text, MAX_ATTRIBUTE_TEXT)),
    )
    return Number(!(await process.host.changeFile(title, newTitle)))
  }),
  zipFile: entry('ref', (process, file) => runSteps(zipFile(process, process.using(file)))),
  zipText: entry('ref', (process, source) =>
    process.host.zip(asCards(messageOf(process, source, MAX_ZIP_LENGTH))),
  ),
  initiateExternal: entry(
    'ref ref ...',
    (
      { host },
      { statement, procedureName }: InitiationPlan,
      task: TaskVariable,
      ...values: object[]
    ) => host.initiate({ statement, procedureName, task, program: { arguments: values } }),
  ),
  initiateInternal: entry(
    'ref ref int ...',
    (
      parent,
      { statement, procedureName }: InitiationPlan,
      task: TaskVariable,
      routine: number,
      ...values: unknown[]
    ) =>
      parent.host.initiate({
        statement,
        procedureName,
        task,
        program: { body: (host) => new Process(host, parent.loaded, parent).run(routine, values) },
      }),
  ),
  awaitDependents: entry('', ({ host }) => host.awaitDependents()),
}
