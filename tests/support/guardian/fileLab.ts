import { join } from 'node:path'
import { expect } from 'vitest'
import type { SystemDefinition } from '#kernel/system'
import { standardFormat } from '#media/tape/standardFormat'
import { readDeck } from '../../../emulator/systems/guardian/deck/reader'
import { TAPE_DRIVES } from '../../../emulator/systems/guardian/devices/tape'
import { RESIDENT_VOLUMES } from '../../../emulator/systems/guardian/enscribe/volume'
import { runJob } from '../../../emulator/systems/guardian/comint/runJob'
import { edit } from '../../../emulator/systems/guardian/edit/edit'
import { parseFileName } from '../../../emulator/systems/guardian/fileSystem/fileNames'
import { fileProcedures } from '../../../emulator/systems/guardian/fileSystem/procedures'
import { fup } from '../../../emulator/systems/guardian/fup'
import { Memory } from '../../../emulator/systems/guardian/procedures/memory'
import type { Caller } from '../../../emulator/systems/guardian/procedures/procedure'
import type { Process } from '../../../emulator/systems/guardian/processes/process'
import type { BuiltInProgram } from '../../../emulator/systems/guardian/processes/program'
import { Site } from '../../../emulator/systems/guardian/site'
import { scratchFolder } from '../scratch'
import { TestSite } from '../testSite'

export const internal = (name: string) =>
  parseFileName(name, { volume: '$DATA', subvolume: 'WORK' })!
export const specifier = (text: string) => Buffer.from(text).readInt16BE()

/** OPEN's flags. */
export const Flags = {
  read: 0o2000,
  write: 0o4000,
  exclusive: 0o20,
  protected: 0o60,
  raw: 0o20000,
  nowait: 1,
}
/** KEYPOSITION's modes. */
export const Mode = { generic: 1, exact: 2, skip: -0x8000, reverse: 0x4000, last: 0x2000 }

/** A number is passed as it is; text and arrays of words are put in memory and passed by address. */
type Argument = number | string | (number | string)[] | undefined

const ARGUMENTS = 0x1000
/** Where tests have results put: `OUT`, `OUT + 4` and so on. */
export const OUT = 0x8000

/** Calls the file procedures as a TAL program does, in a real process. */
export class Program implements Caller {
  readonly memory = new Memory()
  readonly place = 'a test'
  readonly freeStackBytes = 0
  conditionCode = 0

  constructor(readonly process: Process) {}

  async callBack() {}

  async call(name: string, ...given: Argument[]) {
    let free = ARGUMENTS
    const put = (item: number | string) => {
      if (typeof item === 'string') this.memory.setText(free, item)
      else this.memory.setWord(free, item)
      free += typeof item === 'string' ? item.length : 2
    }
    const values = given.map((value) => {
      if (typeof value !== 'string' && !Array.isArray(value)) return value
      const address = (free += free % 2)
      for (const item of [value, 0].flat()) put(item)
      return address
    })
    const procedure = fileProcedures.find((each) => each.name === name)!
    return procedure.run(this, ...(values as never[]))
  }

  word = (offset = 0) => this.memory.word(OUT + offset)
  doubleword = (offset = 0) => this.memory.doubleword(OUT + offset)
  text = (length: number, offset = 0) => this.memory.text(OUT + offset, length)
  words = (count: number, offset = 0) =>
    Array.from({ length: count }, (_, index) => this.word(offset + 2 * index))

  /** The last error, which must agree with the condition code. */
  async error(file: number) {
    const { conditionCode } = this
    await this.call('FILEINFO', file, 0)
    const error = this.memory.word(0)
    expect(conditionCode).toBe(error === 0 ? 0 : error < 10 ? 1 : -1)
    return error
  }

  /** Calls a procedure on a file, and gives its error. */
  async on(name: string, file: number, ...given: Argument[]) {
    await this.call(name, file, ...given)
    return this.error(file)
  }

  async named(procedure: string, name: string, ...given: Argument[]) {
    await this.call(procedure, internal(name), ...given)
    return this.error(-1)
  }

  tryOpen = (name: string, flags = 0) => this.named('OPEN', name, 2, flags)

  async open(name: string, flags = 0, warning = 0) {
    expect(await this.tryOpen(name, flags)).toBe(warning)
    return this.memory.word(2)
  }

  /** The record, or else the error. */
  async read(file: number, procedure = 'READ', count = 4096) {
    const error = await this.on(procedure, file, OUT, count, 4)
    return error || this.text(this.memory.word(4))
  }

  /** To the end of the subset. */
  async readAll(file: number) {
    const records = []
    let record
    while (typeof (record = await this.read(file)) === 'string') records.push(record)
    expect(record).toBe(1)
    return records
  }

  write = (file: number, record: string, procedure = 'WRITE') =>
    this.on(procedure, file, record, record.length)
  update = (file: number, record: string) => this.write(file, record, 'WRITEUPDATE')

  async writeAll(file: number, records: string[]) {
    for (const record of records) expect(await this.write(file, record)).toBe(0)
  }

  key(file: number, value: string, mode = 0, path?: string, compareLength = 0) {
    return this.on(
      'KEYPOSITION',
      file,
      value,
      path && specifier(path),
      compareLength * 256 + value.length,
      mode,
    )
  }

  async pointers(file: number) {
    const unused = undefined
    await this.call(
      'FILEINFO',
      file,
      ...Array(5).fill(unused),
      OUT,
      OUT + 4,
      unused,
      unused,
      unused,
      OUT + 8,
    )
    return { end: this.doubleword(), next: this.doubleword(4), current: this.doubleword(8) }
  }
}

/** A Guardian machine with FUP, EDIT and one more program, whose body a test supplies. */
export class FileLab {
  site!: TestSite
  private readonly bodies: ((program: Program) => Promise<unknown>)[] = []
  private failure: unknown

  static async open(kind: 'unattended' | 'attended' = 'unattended', replies: string[] = []) {
    const lab = new FileLab()
    const test: BuiltInProgram = {
      name: 'TEST',
      help: '',
      origin: 'ours',
      async run(process, { text }) {
        await lab.bodies[Number(text)](new Program(process)).catch((error) => {
          if (error.name === 'Interruption') throw error
          lab.failure = error
        })
        return 'stopped'
      },
    }
    const system: SystemDefinition = {
      equipment: {
        tapeDrives: TAPE_DRIVES,
        packDrives: ['DISC1'],
        residentPacks: RESIDENT_VOLUMES,
      },
      tapeFormat: standardFormat({ name: 'Guardian', code: 'ascii' }),
      reference: [],
      samples: [],
      logTitle: 'Job log',
      jobId: String,
      checkVolumeName: () => undefined,
      readDeck,
      analyse: () => expect.unreachable(),
      boot(machine) {
        const site = new Site(machine, [edit, fup, test])
        return {
          displays: [],
          admit: () => undefined,
          run: (job) => runJob(site, job),
          enter: () => ({}),
          listPack: (pack) => site.fileSystem.discs.listPack(pack),
        }
      },
    }
    lab.site = await TestSite[kind](system, kind === 'unattended' ? { replies } : {})
    return lab
  }

  mountScratchTape() {
    const path = join(scratchFolder(), 'reel.tap')
    this.site.machine.tapes.mount({ path, vsn: 'T00001', ring: true, create: true })
  }

  /** The deck line that runs a body. */
  line(body: (program: Program) => Promise<unknown>, options = '') {
    return `TEST ${options} ${this.bodies.push(body) - 1}\n`
  }

  async run(deck: string) {
    const result = await this.site.run(deck)
    if (this.failure) throw this.failure
    return result
  }

  /** Runs a deck that must complete, and gives what it printed. */
  async complete(deck: string) {
    const { status, output, log } = await this.run(deck)
    expect(status, log).toBe('completed')
    return output
  }

  program = (body: (program: Program) => Promise<unknown>) => this.complete(this.line(body))

  /** The lines that FUP prints. */
  async fup(commands: string) {
    return (await this.complete(`FUP\n${commands}\nEXIT\n`)).split('\n').slice(0, -1)
  }

  /** The message of a FUP command that must fail. */
  async fupError(commands: string) {
    const { status, output } = await this.run(`FUP\n${commands}\nEXIT\n`)
    expect(status, output).toBe('aborted')
    return output.trimEnd().split('\n').at(-1)
  }

  /** A file's records, as COPY lists them. */
  async list(name: string, options = '') {
    return (await this.fup(`COPY ${name}${options && `,, ${options}`}`)).slice(0, -1)
  }

  text = (name: string, lines: string[]) =>
    this.complete(`EDIT ${name} !\nADD\n${lines.join('\n')}\n//\nEXIT\n`)
}

/** Runs FUP commands, and then a program, on a fresh machine. */
export async function withFiles(commands: string, body: (program: Program) => Promise<unknown>) {
  const lab = await FileLab.open()
  await lab.fup(commands)
  await lab.program(body)
  return lab
}
