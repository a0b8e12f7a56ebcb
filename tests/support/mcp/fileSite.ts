// The I/O subsystem on a real machine, driven through logical files with no ALGOL or WFL between.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Job } from '#kernel/job'
import type { TapeMount } from '#protocol/units'
import { EBCDIC, toEbcdic } from '../../../emulator/systems/mcp/characters'
import type { AttributeValue } from '../../../emulator/systems/mcp/io/attributes/attribute'
import { fileAttributes } from '../../../emulator/systems/mcp/io/attributes/index'
import type { Control } from '../../../emulator/systems/mcp/io/control'
import type { BackupFile } from '../../../emulator/systems/mcp/io/devices/backupFile'
import { checkVolumeName, EQUIPMENT } from '../../../emulator/systems/mcp/io/equipment'
import type { IoTask } from '../../../emulator/systems/mcp/io/ioTask'
import type { LogicalFile } from '../../../emulator/systems/mcp/io/logicalFile'
import { shows, State } from '../../../emulator/systems/mcp/io/results'
import { IoSubsystem } from '../../../emulator/systems/mcp/io/subsystem'
import { TAPE_FORMAT } from '../../../emulator/systems/mcp/io/tape/tapeFormat'
import { Interruption } from '#kernel/interruption'
import { scratchFolder } from '../scratch'
import { TestSite } from '../testSite'
import { toySystem } from '../toySystem'

/** Mnemonics are given by name. */
export type Attributes = Record<string, AttributeValue>

/** Eighty-character records, one to a block. */
export const CARDS = { FRAMESIZE: 8, MAXRECSIZE: 80 }

function settingsOf(attributes: Attributes) {
  return Object.entries(attributes).map(([name, value]) => ({
    name,
    value: fileAttributes.find(name)?.mnemonics?.[String(value)] ?? value,
  }))
}

export type Who = Partial<
  Pick<
    IoTask,
    'usercode' | 'accesscode' | 'privileged' | 'family' | 'programName' | 'isCompiler' | 'station'
  >
> & {
  equations?: Record<string, Attributes>
  decks?: Record<string, string[]>
}

/** What a test's program has to work with. */
export class Program {
  readonly log: string[] = []
  readonly backups: BackupFile[] = []
  readonly charged = { cardsRead: 0, cardsPunched: 0, linesPrinted: 0, ioSeconds: 0 }
  readonly task: IoTask

  constructor(
    readonly io: IoSubsystem,
    job: Job,
    { equations = {}, decks = {}, ...who }: Who,
    kernelTask = job.task,
  ) {
    this.task = {
      ...{
        privileged: false,
        ...who,
        job,
        kernelTask,
        jobNumber: 100,
        mixNumber: 100 + job.number,
      },
      equationsFor: (intname) => settingsOf(equations[intname] ?? {}),
      globalFile: () => undefined,
      takeDeck: (name) => decks[name] && { cards: decks[name], isBinary: false },
      parseAttributes: (text) =>
        settingsOf(
          Object.fromEntries(
            text
              .split(',')
              .map((pair) => pair.trim().split('='))
              .map(([name, value]) => [name, /^\d+$/.test(value) ? Number(value) : value]),
          ),
        ),
      log: (text) => void this.log.push(text),
      charge: (resource, amount) => void (this.charged[resource] += amount),
      backupOpened: (backup) => void this.backups.push(backup),
      newMixNumber: () => 900,
      discontinue: () => kernelTask.interrupt(new Interruption('kill', 'O-DS')),
    }
  }

  file = (attributes: Attributes, { intname = 'F', direct = false } = {}) =>
    this.io.declare(this.task, { intname, direct, settings: settingsOf(attributes) })

  disk = (title: string, attributes: Attributes = {}) =>
    this.file({ KIND: 'DISK', TITLE: title, ...attributes })

  tape = (title: string, attributes: Attributes = {}) =>
    this.file({ KIND: 'TAPE', TITLE: title, ...attributes })

  /** Makes a permanent disk file of card images. */
  save = async (title: string, lines: string[], attributes: Attributes = {}) => {
    const file = this.disk(title, { ...CARDS, NEWFILE: true, ...attributes })
    await file.ensureOpen('write')
    await put(file, ...lines)
    file.checkClose(await file.close('LOCK'))
  }

  load = async (title: string, attributes: Attributes = {}) => {
    const file = this.disk(title, { DEPENDENTSPECS: true, ...attributes })
    const lines = await rest(file)
    await file.close()
    return lines
  }
}

export async function put(file: LogicalFile, ...lines: string[]) {
  for (const line of lines) file.check(await file.writeLine(toEbcdic(line)))
}

/** Undefined at the end of the file. */
export async function next(file: LogicalFile, control?: Control) {
  const state = await file.readLine(control)
  if (shows(state, State.endOfFile)) return undefined
  file.check(state)
  return EBCDIC.decode(file.line).replace(/[ \0]+$/, '')
}

export async function rest(file: LogicalFile) {
  const lines = []
  for (let line; (line = await next(file)) !== undefined;) lines.push(line)
  return lines
}

export function numbers(file: LogicalFile, names: string) {
  return names.split(' ').map((name) => file.number(name))
}

/** Whether setting the attribute is an attribute error. */
export async function refuses(
  file: LogicalFile,
  name: string,
  value: AttributeValue,
  ...parameters: number[]
) {
  await file.set(name, settingsOf({ [name]: value })[0].value, parameters)
  return file.flag('ATTERR')
}

/** For a call that may throw at once or later. */
export async function attempt<Value>(action: () => Value | Promise<Value>): Promise<Value> {
  return action()
}

export function numbered(count: number, prefix = 'R') {
  return Array.from({ length: count }, (_, index) => `${prefix}${index}`)
}

export class FileSite {
  private readonly programs: Record<string, (job: Job) => Promise<unknown>> = {}
  private tapeCount = 0
  site!: TestSite
  io!: IoSubsystem

  /** With replies, there is no operator. */
  static async boot(replies?: string[]) {
    const files = new FileSite()
    const system = {
      ...toySystem(files.programs),
      equipment: EQUIPMENT,
      tapeFormat: TAPE_FORMAT,
      checkVolumeName,
    }
    files.site = await TestSite.attended(system, { replies })
    files.io = new IoSubsystem(files.site.machine)
    return files
  }

  /** Runs a program as a job of its own. What it throws, this rejects with. */
  async run<Result>(body: (program: Program) => Result | Promise<Result>, who: Who = {}) {
    const name = `P${Object.keys(this.programs).length}`
    let outcome!: Promise<Result>
    this.programs[name] = (job) => {
      const program = new Program(this.io, job, who)
      outcome = attempt(() => body(program)).finally(() => this.io.endTask(program.task))
      return outcome.catch(() => {})
    }
    await this.site.run(name)
    return outcome
  }

  /** Waits for an RSVP, and answers it. */
  async reply(pattern: RegExp, text: string) {
    const { id } = await this.site.request(pattern)
    this.site.machine.requests.pending.find((request) => request.id === id)!.reply(text)
  }

  /** A blank reel with its ring in, unless the mount says otherwise. */
  async mountTape(vsn: string | undefined, mount: Partial<TapeMount> = {}) {
    const path = mount.path ?? join(scratchFolder(), `reel${this.tapeCount++}.tap`)
    const { unit } = await this.site.machine.tapes.mount({
      path,
      vsn,
      ring: true,
      create: true,
      ...mount,
    })
    return { path, unit }
  }

  mountPack(name: string, files: Record<string, string | Uint8Array> = {}, readOnly = false) {
    const path = scratchFolder()
    for (const [hostName, contents] of Object.entries(files)) {
      mkdirSync(dirname(join(path, hostName)), { recursive: true })
      writeFileSync(join(path, hostName), contents)
    }
    this.site.machine.packs.mount({ name, path, readOnly })
    return path
  }

  async restart() {
    await this.site.restart()
    this.io = new IoSubsystem(this.site.machine)
  }
}

/** One program on a fresh site with no operator. */
export async function withFiles<Result>(
  body: (program: Program) => Result | Promise<Result>,
  who: Who = {},
) {
  return (await FileSite.boot([])).run(body, who)
}
