// Makes requests as a program would, from words in a Memory, without running the CPU.
import { TestSite } from '#tests/support/testSite'
import { CIO } from '../../../emulator/systems/nos/cio/index'
import { COMMANDS } from '../../../emulator/systems/nos/commands/index'
import { parseCommand } from '../../../emulator/systems/nos/commands/parse'
import { Memory } from '../../../emulator/systems/nos/cpu/memory'
import { octal } from '../../../emulator/systems/nos/cpu/word'
import { Words } from '../../../emulator/systems/nos/cpu/words'
import { CircularBuffer } from '../../../emulator/systems/nos/files/circularBuffer'
import { FET, Fet } from '../../../emulator/systems/nos/files/fet'
import { nosSystem } from '../../../emulator/systems/nos/index'
import { ControlPoint } from '../../../emulator/systems/nos/job/controlPoint'
import { LFM } from '../../../emulator/systems/nos/lfm/index'
import { PFM } from '../../../emulator/systems/nos/pfm/index'
import {
  REQUEST,
  type RequestProcessor,
  type SystemRequest,
} from '../../../emulator/systems/nos/requests/request'
import { Site } from '../../../emulator/systems/nos/site/site'
import { textToWord } from '../../../emulator/systems/nos/text'

/** `count` words that count up from `first`. */
export function counting(count: number, first = 1) {
  return Array.from({ length: count }, (_, index) => BigInt(first + index))
}

type Flag =
  'random' | 'errorProcessing' | 'binary' | 'usesAccessLevel' | 'flush' | 'suppressAddress'

interface FetOptions {
  length?: number
  bufferLength?: number
  flags?: Flag[]
}

class TestFet extends Fet {
  constructor(
    private readonly job: TestJob,
    address: number,
  ) {
    super(job.memory, address)
  }

  get buffer() {
    return new CircularBuffer(this)
  }

  /** The low 18 bits of FET+0, in octal. */
  get status() {
    return octal(this.get(FET.status))
  }

  put(words: bigint[]) {
    this.buffer.put(Words.of(words))
    return this
  }

  take() {
    return this.buffer.take(this.buffer.count).toArray()
  }

  /** Sets whole words by their index. A string is a name. */
  with(words: Record<number, bigint | number | string>) {
    for (const [index, value] of Object.entries(words)) {
      this.setWord(Number(index), typeof value === 'string' ? textToWord(value) : BigInt(value))
    }
    return this
  }

  /** Gives the status. */
  async cio(code: number, { count = 0, level = 0 } = {}) {
    const isBinary = this.isSet(FET.binary)
    this.set(FET.status, code)
    this.set(FET.level, level)
    this.set(FET.binary, isBinary)
    await this.job.request(CIO, this.address, REQUEST.count.holding(count))
    return this.status
  }

  /** Gives the error code. */
  lfm(code: number, option = 0) {
    return this.manage(LFM, code, option)
  }

  /** Gives the error code. */
  pfm(code: number) {
    return this.manage(PFM, code, 0)
  }

  private async manage(processor: RequestProcessor, code: number, option: number) {
    this.set(FET.complete, false)
    const parameters = REQUEST.functionCode.holding(code) | REQUEST.option.holding(option)
    await this.job.request(processor, this.address, parameters)
    return this.get(FET.errorCode)
  }
}

export class TestJob {
  readonly memory = new Memory(0o100000)
  private nextFree = 0o200

  constructor(readonly controlPoint: ControlPoint) {}

  get files() {
    return this.controlPoint.files
  }

  get dayfile() {
    return this.controlPoint.dayfile.lines.join('\n')
  }

  /** Sets words aside, and gives their address. */
  reserve(length: number, values: bigint[] = []) {
    const address = this.nextFree
    this.nextFree += length
    this.memory.writeWords(address, Words.of(values))
    return address
  }

  words(address: number, count: number) {
    return this.memory.readWords(address, count).toArray()
  }

  fet(name: string, { length = 16, bufferLength = 0o1001, flags = [] }: FetOptions = {}) {
    const extra = FET.extraLength.field.holding(length - 5)
    const fet = new TestFet(this, this.reserve(length, [textToWord(name) | 1n, extra]))
    const first = this.reserve(bufferLength)
    for (const field of [FET.first, FET.in, FET.out]) fet.set(field, first)
    fet.set(FET.limit, first + bufferLength)
    for (const flag of flags) fet.set(FET[flag], true)
    return fet
  }

  /** Makes a rewound local file of records, each given by its words, and EOFs. */
  file(name: string, ...records: (bigint[] | 'EOF')[]) {
    const disk = this.files.newDiskFile()
    for (const record of records) {
      if (record === 'EOF') disk.write(Words.zeros(0), 'EOF')
      else disk.write(Words.of(record), 'EOR')
    }
    disk.rewind()
    return this.files.add(name, disk)
  }

  /** What each PRU of a local file holds: a count of words, or -1 for an EOF. */
  layout(name: string) {
    const { store } = this.files.find(name)!.disk!
    return Array.from({ length: store.length }, (_, index) => store.contentAt(index))
  }

  async request(processor: RequestProcessor, address: number, parameters: bigint) {
    const { controlPoint, memory } = this
    const word = parameters | BigInt(address)
    await processor.serve({ controlPoint, memory, address, word } as SystemRequest)
  }

  async run(...lines: string[]) {
    for (const command of lines.map(parseCommand)) {
      await COMMANDS.find(command.verb)!.run(this.controlPoint, command)
    }
  }

  /** Goes on as another user. */
  become(name: string) {
    this.controlPoint.user = this.controlPoint.site.users.get(name)!
  }
}

/** Runs a test's body as a job of GUEST's, on a fresh site with no operator. */
export async function inJob(body: (job: TestJob) => Promise<void> | void) {
  let outcome: Promise<void> | undefined
  const site = await TestSite.unattended({
    ...nosSystem,
    async boot(machine) {
      const nos = await Site.open(machine)
      return {
        ...(await nosSystem.boot(machine)),
        async run(kernelJob) {
          const job = new TestJob(new ControlPoint(nos, kernelJob))
          job.become('GUEST')
          outcome = (async () => body(job))()
          await outcome.catch(() => {})
          await job.files.releaseAll()
          return 'completed'
        },
      }
    },
  })
  await site.run('TEST.\nUSER,GUEST,GUEST.\n')
  if (!outcome) throw new Error('The job did not run')
  await outcome
}
