import type { OpenRequest } from '#kernel/requests'
import { printable, toEbcdic } from '../characters'
import { type Storage, WORD_BYTES } from '../cpu/storage'
import { CONSOLE_FLAGS, MAX_MESSAGE_BYTES, MESSAGE_FLAGS } from '../macros/serviceRequests'
import type { RunningJob } from './runningJob'

/** What MESSAGE generates: a word of length, a word of flags, and the text. */
class ControlBlock {
  readonly length: number
  readonly textAddress: number

  constructor(
    private readonly storage: Storage,
    private readonly address: number,
  ) {
    this.length = Math.min(storage.unsigned(address), MAX_MESSAGE_BYTES)
    this.textAddress = address + 2 * WORD_BYTES
  }

  get flags(): number {
    return this.storage.unsigned(this.address + WORD_BYTES)
  }

  set flags(flags: number) {
    this.storage.setWord(this.address + WORD_BYTES, flags)
  }
}

/** The CONSOLE macro. */
export class ConsoleService {
  private readonly unanswered = new Set<OpenRequest>()

  constructor(
    private readonly job: RunningJob,
    private readonly storage: Storage,
  ) {}

  async serve(messageAddress: number, replyAddress: number, options: number): Promise<void> {
    const { job, storage } = this
    const block = new ControlBlock(storage, messageAddress)
    const message = {
      source: job.partition?.name,
      isDirective: (block.flags & MESSAGE_FLAGS.directive) !== 0,
      text: printable(storage.read(block.textAddress, block.length)),
    }
    if (!(options & CONSOLE_FLAGS.wantsReply)) return job.operator.tell(job, message)
    const reply = new ControlBlock(storage, replyAddress)
    reply.flags &= ~MESSAGE_FLAGS.replied
    const request = await job.operator.prompt(job, message, (text) => {
      storage.write(reply.textAddress, toEbcdic(text, reply.length))
      reply.flags |= MESSAGE_FLAGS.replied
    })
    if (!(options & CONSOLE_FLAGS.returnsAtOnce))
      return void (await job.operator.wait(job, request))
    for (const each of this.unanswered) if (each.outcome) this.unanswered.delete(each)
    this.unanswered.add(request)
  }

  /** At the end of the step. */
  withdraw(): void {
    for (const request of this.unanswered) request.withdraw()
  }
}
