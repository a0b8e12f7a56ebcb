import { fromEbcdic, printable } from '../characters'
import type { BlockSink } from '../dataManagement/accessMethod'
import type { RunningJob } from '../supervisor/runningJob'
import { type Movement, PRINT_COLUMNS } from './carriage'

const ANS_SPACING = '+ 0-'
const ANS_CHANNELS = '123456789ABC'

/** The IBM 1403's commands: `base`, plus 8 for each line or channel, plus 2 not to print. */
const NATIVE = { spaceBase: 0x01, skipBase: 0x81, step: 8, immediate: 2, lines: 3, channels: 12 }

function ansMovement(control: string): Movement {
  if (ANS_CHANNELS.includes(control)) return { channel: ANS_CHANNELS.indexOf(control) + 1 }
  return ANS_SPACING.includes(control) ? ANS_SPACING.indexOf(control) : 1
}

function nativeCommand(code: number): { prints: boolean; after: Movement } {
  for (const prints of [true, false]) {
    const command = prints ? code : code - NATIVE.immediate
    const lines = (command - NATIVE.spaceBase) / NATIVE.step
    const channel = (command - NATIVE.skipBase) / NATIVE.step
    if (!Number.isInteger(lines)) continue
    if (lines <= NATIVE.lines) return { prints, after: lines }
    if (channel >= 1 && channel <= NATIVE.channels) return { prints, after: { channel } }
  }
  return { prints: true, after: 1 }
}

/** Each record is a control character and a line. An ANS control acts first, a native one after. */
export class PrinterFile implements BlockSink {
  private pending: Movement = 1
  private hasCutLine = false

  constructor(
    private readonly job: RunningJob,
    private readonly isNative: boolean,
  ) {}

  write(record: Uint8Array): void {
    const { carriage } = this.job
    const text = this.lineOf(record)
    if (!this.isNative) return carriage.print(text, ansMovement(fromEbcdic(record.subarray(0, 1))))
    const { prints, after } = nativeCommand(record[0])
    if (prints) {
      carriage.print(text, this.pending)
      this.pending = after
    } else if (typeof after === 'number' && typeof this.pending === 'number') {
      this.pending += after
    } else {
      if (typeof this.pending !== 'number') carriage.print('', this.pending)
      this.pending = after
    }
  }

  private lineOf(record: Uint8Array): string {
    const text = printable(record.subarray(1)).trimEnd()
    if (text.length > PRINT_COLUMNS && !this.hasCutLine) {
      this.hasCutLine = true
      this.job.log(`LP001 LINES ARE CUT AT COLUMN ${PRINT_COLUMNS}`)
    }
    return text.slice(0, PRINT_COLUMNS)
  }
}
