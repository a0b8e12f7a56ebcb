import type { Job } from '#kernel/job'
import type { Advance } from '#media/printer'
import type { Channel } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import { textOf } from '../fileSystem/recordFile'
import { Control, type Request } from '../fileSystem/request'

const TOP_OF_FORM = 0
/** CONTROL 1 with this much or more skips lines; below it, it names a channel of the format tape. */
const FIRST_LINE_SKIP = 16

/** Something that takes print lines and paper movement. */
export interface LineSink {
  print(line: string): void
  controlForms(parameter: number): void
}

/** A job's printed output: its terminal, printer and spooler lines in the order written. */
export class Paper implements LineSink {
  private advance: Advance = 1

  constructor(private readonly job: Job) {}

  print(line: string): void {
    this.job.printer.print(line, this.advance)
    this.advance = 1
  }

  controlForms(parameter: number): void {
    if (parameter === TOP_OF_FORM) this.advance = 'page'
    else if (this.advance !== 'page') this.advance += Math.max(1, parameter - FIRST_LINE_SKIP)
  }
}

/** What every printing device does with a request. Any SETMODE is accepted. */
export function printRequest(sink: LineSink, request: Request): number {
  if (request.operation === 'write') {
    sink.print(textOf(request.data))
    request.count = request.writeCount
  } else if (request.operation === 'control') {
    if (request.code === Control.forms) sink.controlForms(request.parameter1 ?? TOP_OF_FORM)
  } else if (request.operation !== 'setMode') {
    return Errors.wrongKindOfFile
  }
  return Errors.none
}

export function printChannel(sink: LineSink, close: () => void = () => {}): Channel {
  return { start: (request) => printRequest(sink, request), close }
}
