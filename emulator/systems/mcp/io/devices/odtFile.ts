// Files on the operator's terminal.
import type { Work } from '#kernel/work'
import { toEbcdic, visibleText } from '../../characters'
import { formatFileName } from '../../titles'
import { Kind, Mode, Use } from '../attributes/mnemonics'
import { atOnce, Device, type Medium } from '../device'
import { ODT_UNIT } from '../equipment'
import { State } from '../results'
import { askOperator } from '../rsvp'
import { type Candidate, noFile, type Obstacle, type Search } from '../search'

const MAX_TYPED_AHEAD = 1000
/** The console takes lines far more slowly than a program can write them. */
const LINES_BETWEEN_PAUSES = 100
const PAUSE_MILLISECONDS = 10

/** The ODT's label, and what the operator has typed for its file. */
export class OdtInput {
  name: string | undefined
  readonly lines: string[] = []

  constructor(private readonly onChange: () => void) {}

  /** LABEL, or without a name CL. */
  label(name: string | undefined): void {
    this.name = name
    this.lines.length = 0
    this.onChange()
  }

  type(line: string): void {
    if (this.lines.length < MAX_TYPED_AHEAD) this.lines.push(line)
    this.onChange()
  }
}

class OdtFile extends Device {
  readonly deviceClass = 'ODT'
  readonly kind = Kind.ODT
  readonly unit = ODT_UNIT
  readonly medium: Medium = { defaultWords: 10, modes: [Mode.EBCDIC] }
  override fillsWithBlanks = true

  async read(): Promise<number> {
    const { io, task, title } = this.file
    if (this.isAtEnd) return this.reachEnd()
    const text = `ODT INPUT FOR ${formatFileName(title)}`
    const line = await askOperator(io, task, {
      text,
      check: () => io.odt.lines.shift(),
      replies: { AX: (rest) => rest },
    })
    return /^\?\s*END$/i.test(line.trim()) ? this.reachEnd() : this.deliver(toEbcdic(line))
  }

  write(bytes: Uint8Array, length: number): number | Promise<number> {
    const { io, task } = this.file
    const text = visibleText(bytes.subarray(0, length)).trimEnd()
    // With no operator there is no screen, and the text would be lost.
    if (io.machine.attended) io.machine.console.write(text, 'message')
    else task.log(`ODT:${text}`)
    this.advanceBlock()
    if (!io.machine.attended || this.nextRecord % LINES_BETWEEN_PAUSES !== 0) return State.ok
    return task.kernelTask.sleep(PAUSE_MILLISECONDS, 'the ODT').then(() => State.ok)
  }

  override *release(): Work<void> {
    const { io, title } = this.file
    if (io.odt.name === formatFileName(title)) yield io.odt.label(undefined)
  }
}

export function findOdt({ file, unit, isNew, use }: Search): Work<Candidate | Obstacle> {
  const name = formatFileName(file.title)
  const isFound = unit ? unit === ODT_UNIT : isNew || use === Use.OUT || file.io.odt.name === name
  return atOnce(isFound ? { take: () => atOnce(new OdtFile(file)) } : noFile(`${name} (SC)`))
}
