// Compiles and runs FORTRAN with no machine around it, on files kept in memory.
import type { Timekeeper } from '#compiler/threadState'
import { finish } from '#kernel/work'
import { compileFortran } from '../../../emulator/systems/vsos/fortran/compile'
import { Execution, makeExecutable } from '../../../emulator/systems/vsos/fortran/execution'
import type * as Files from '../../../emulator/systems/vsos/fortran/io/recordFiles'
import type { LibraryRoutine } from '../../../emulator/systems/vsos/object/calling'
import { layOutImage } from '../../../emulator/systems/vsos/object/image'

/** A delimiter is undefined. */
type Records = (Uint8Array | undefined)[]

export class MemoryFiles implements Files.RecordFiles {
  readonly all = new Map<string, { facts: Files.FileFacts; records: Records }>()

  constructor(input = '') {
    const records = input ? input.split('\n').map((line) => Buffer.from(line, 'latin1')) : []
    this.all.set('INPUT', { facts: { recordType: 'R', recordLength: 0 }, records })
  }

  lines(name: string) {
    const records = this.all.get(name)?.records ?? []
    return records.flatMap((record) => (record ? Buffer.from(record).toString('latin1') : []))
  }

  inquire(name: string) {
    return this.all.get(name)?.facts
  }

  open({ name, recordType, recordLength = 0, position }: Files.OpenRequest): Files.RecordFile {
    const file = this.all.get(name) ?? { facts: { recordType, recordLength }, records: [] }
    const { facts, records } = file
    this.all.set(name, file)
    let next = Number(position ?? (name === 'OUTPUT' ? records.length : 0))
    const unsupported = () => {
      throw new Error('Block transfers are tested on a real machine')
    }
    return {
      facts,
      read: () => (next < records.length ? records[next++] : undefined),
      write: (record) => void records.splice(next++, Infinity, Uint8Array.from(record)),
      readAt: (number) => records[number - 1],
      writeAt: (number, record) => void (records[number - 1] = Uint8Array.from(record)),
      backspace: () => void (next = Math.max(0, next - 1)),
      rewind: () => void (next = 0),
      endFile: () => void records.splice(next++, Infinity, undefined),
      readBlocks: unsupported,
      writeBlocks: unsupported,
      position: () => next,
      close: (disposition) => void (disposition === 'delete' && this.all.delete(name)),
    }
  }
}

/** Lets a test write `10 CONTINUE` and `+ more` anywhere on a line. */
export function cards(text: string) {
  return text
    .split('\n')
    .map((line) => /^\s*(?:(\d+) )?(\+ )?\s*(.*)/.exec(line)!)
    .filter(([whole]) => whole.trim() !== '')
    .map(([, label = '', more, rest]) => `${label.padStart(5)}${more ? '+' : ' '}${rest}`)
}

export function compile(lines: string[]) {
  return finish(compileFortran(lines))
}

export function imageOf(lines: string[]) {
  const { modules, diagnostics } = compile(lines)
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length > 0) {
    throw new Error(errors.map(({ line, message }) => `${lines[line - 1]}: ${message}`).join('\n'))
  }
  return layOutImage(modules, { entry: modules.find(({ kind }) => kind === 'PROGRAM')!.name })
}

export interface RunOptions {
  input?: string
  files?: MemoryFiles
  parameters?: string
  /** Runs as under DEBUG, with nothing kept as host numbers. */
  trueBits?: boolean
  timekeeper?: Timekeeper
  library?: Record<string, LibraryRoutine<undefined>['run']>
}

export function load(image: ReturnType<typeof imageOf>, options: RunOptions = {}) {
  const { input, files = new MemoryFiles(input), parameters = '', library = {} } = options
  const log: string[] = []
  const execution = new Execution(finish(makeExecutable(image, options.trueBits ?? false)), {
    library: {
      find: (name) => library[name] && { name, help: '', origin: 'ours', run: library[name] },
    },
    context: undefined,
    timekeeper: options.timekeeper ?? { shouldYield: false, yield: async () => {} },
    onLine: options.trueBits ? () => {} : undefined,
    host: {
      files,
      parameters,
      log: (text) => log.push(text),
      pause: async (text) => void log.push(text),
      cpuSeconds: () => process.cpuUsage().user / 1e6,
      now: () => new Date(1987, 2, 14, 9, 26, 53).getTime(),
    },
  })
  return { execution, files, log }
}

export async function runLines(lines: string[], options: RunOptions = {}) {
  const loaded = load(imageOf(lines), options)
  await loaded.execution.run()
  await loaded.execution.closeFiles()
  return loaded
}

/** What a program prints, without carriage control or trailing blanks. */
export async function printed(text: string, options: RunOptions = {}) {
  const { files } = await runLines(cards(text), options)
  return files.lines('OUTPUT').map((line) => line.slice(1).trimEnd())
}
