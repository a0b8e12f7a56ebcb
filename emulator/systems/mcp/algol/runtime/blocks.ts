import type { LogicalFile } from '../../io/logicalFile'
import { entry, runSteps, SLOW, wait, type Steps } from './entry'
import { Fault, Jump, Label, LimitExceeded, FAULT_NUMBERS } from './faults'
import { codesOf, type Pointer } from './pointers'
import type { Process } from './process'
import type { Account } from './rows'

/** 400 megabytes of the host's memory. */
const MAX_ARRAY_WORDS = 50_000_000
const MAX_FILES = 5000

/** What the arrays and files of a program, and of its processes, take up. */
export class Memory implements Account {
  private words = 0
  private files = 0

  charge(words: number): void {
    if (this.words + words > MAX_ARRAY_WORDS) {
      throw new LimitExceeded(`ARRAYS EXCEED ${MAX_ARRAY_WORDS} WORDS`)
    }
    this.words += words
  }

  countFiles(change: number): void {
    this.files += change
    if (change > 0 && this.files > MAX_FILES) {
      throw new LimitExceeded(`MORE THAN ${MAX_FILES} FILES ARE DECLARED`)
    }
  }
}

/** An ON statement that has been executed. */
interface Arming {
  faults: readonly string[]
  frame: unknown
  landing: number
}

/** One entry to a block that has arrays, files or ON statements. */
class Block implements Account {
  readonly files: LogicalFile[] = []
  armings: Arming[] = []
  private words = 0

  constructor(private readonly memory: Memory) {}

  charge(words: number): void {
    this.memory.charge(words)
    this.words += words
  }

  release(): void {
    this.charge(-this.words)
  }
}

/** The blocks that a task is in, outermost first. */
export class BlockStack {
  private readonly blocks: Block[] = []

  constructor(private readonly memory: Memory) {}

  get depth(): number {
    return this.blocks.length
  }

  get current(): Block {
    return this.blocks[this.blocks.length - 1]
  }

  enter(): void {
    this.blocks.push(new Block(this.memory))
  }

  addFile(file: LogicalFile): LogicalFile {
    this.current.files.push(file)
    this.memory.countFiles(1)
    return file
  }

  *leaveTo(depth: number, process: Process): Steps<void> {
    while (this.blocks.length > Math.max(depth, 0)) {
      const { files } = this.current
      for (let file = files.shift(); file; file = files.shift()) {
        this.memory.countFiles(-1)
        yield* wait(process.using(file).leaveBlock(process.host.task))
      }
      this.blocks.pop()?.release()
    }
  }

  /** With no landing, the faults are only disarmed. */
  arm(arming: Arming): void {
    const block = this.current
    block.armings = block.armings
      .map((old) => ({ ...old, faults: old.faults.filter((one) => !arming.faults.includes(one)) }))
      .filter(({ faults }) => faults.length > 0)
    if (arming.landing >= 0) block.armings.push(arming)
  }

  /** The latest ON statement that takes this fault and has not yet had it. */
  armingFor({ fault, declined }: Fault): Arming | undefined {
    const takes = (arming: Arming): boolean =>
      arming.faults.includes(fault) && !declined.has(arming)
    return this.blocks.findLast((block) => block.armings.some(takes))?.armings.findLast(takes)
  }
}

/** Where in this activation an exception lands, or -1 if it goes on outwards. */
function landingOf({ blocks }: Process, exception: unknown, frame: unknown): number {
  const label = exception instanceof Jump ? exception.label : exception
  if (label instanceof Label) return label.frame === frame ? label.landing : -1
  if (!(exception instanceof Fault)) return -1
  const arming = blocks.armingFor(exception)
  if (!arming || arming.frame !== frame) return -1
  exception.declined.add(arming)
  return arming.landing
}

export const blockFunctions = {
  blockDepth: entry('-> int', ({ blocks }) => blocks.depth),
  enterBlock: entry('', ({ blocks }) => blocks.enter()),
  arm: entry('ref ref int', ({ blocks }, faults: string[], frame, landing: number) =>
    blocks.arm({ faults, frame, landing }),
  ),
  landingOf: entry('ref ref -> int', landingOf),
  faultNumber: entry('ref -> float', (_, { fault }: Fault) => FAULT_NUMBERS[fault]),
  putHistory: entry('ref ref', (process, to: Pointer, fault: Fault) => {
    const history = process.internal(`${process.placeOf(fault)}.`)
    to.fill(codesOf(history.slice(0, to.room)))
  }),
  throwable: entry(
    'ref -> ref',
    (_, raised: unknown) => (raised instanceof Label ? new Jump(raised) : raised),
    SLOW,
  ),
}

export const blockServices = {
  leaveBlocks: entry(
    'int',
    (process, depth: number) =>
      process.blocks.depth > depth && runSteps(process.blocks.leaveTo(depth, process)),
  ),
}
