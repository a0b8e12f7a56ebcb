import { PENDING, type Channel } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import type { OpenMode } from '../fileSystem/openMode'
import type { Request } from '../fileSystem/request'

/** Word 0 of each system message. */
export const SystemMessage = {
  stop: -5,
  abend: -6,
  break: -20,
  open: -30,
  close: -31,
  control: -32,
  setMode: -33,
} as const

/** Messages that nobody waits for are dropped beyond this many, so that a deaf process costs nothing. */
const MAX_QUEUED_NOTICES = 1000

export interface Message {
  bytes: Uint8Array
  isSystem: boolean
  /** The sender's process ID, its file number, and how much of a reply it wants. */
  senderId: string
  fileNumber: number
  readCount: number
  /** For a message that only a receiver who asked for such messages sees: the answer otherwise. */
  errorIfUnwanted?: number
  /** Missing if the sender does not wait, or has cancelled. */
  answer?: (error: number, reply?: Uint8Array) => void
}

export function wordsToBytes(words: readonly number[]): Buffer {
  const bytes = Buffer.alloc(2 * words.length)
  words.forEach((word, index) => bytes.writeUInt16BE(word & 0xffff, 2 * index))
  return bytes
}

/** A process's `$RECEIVE`: the messages sent to it, and its open of them. */
export class Mailbox implements Channel {
  /** The message last read, and its tag. */
  last: { message: Message; tag: number } | undefined
  /** Goes up at each close, so that an opener can tell whether the receiver has forgotten it. */
  generation = 0
  private queue: Message[] = []
  /** Read and not yet replied to, by tag. */
  private held: (Message | undefined)[] = []
  private mode: OpenMode | undefined
  private reading: Request | undefined
  private isShut = false

  isWaiting(request: Request): boolean {
    return request === this.reading
  }

  post(message: Message): void {
    if (this.isShut) return message.answer?.(Errors.pathDown)
    if (message.answer || this.queue.length < MAX_QUEUED_NOTICES) this.queue.push(message)
    this.serve()
  }

  /** A message that has been read stays with the receiver; its reply goes nowhere. */
  withdraw(message: Message): void {
    message.answer = undefined
    this.queue = this.queue.filter((other) => other !== message)
  }

  /** Takes a BREAK message out of turn. False if there is none. */
  takeBreak(): boolean {
    const isBreak = ({ isSystem, bytes }: Message): boolean =>
      isSystem && Buffer.from(bytes).readInt16BE() === SystemMessage.break
    const hadBreak = this.queue.some(isBreak)
    this.queue = this.queue.filter((message) => !isBreak(message))
    return hadBreak
  }

  open(mode: OpenMode): Channel {
    this.mode = mode
    this.serve()
    return this
  }

  start(request: Request): number {
    if (request.operation === 'setMode') return Errors.none
    if (request.operation !== 'read' && request.operation !== 'readUpdate') {
      return Errors.wrongKindOfFile
    }
    if (request.operation === 'readUpdate' && this.freeTag() >= (this.mode?.syncDepth ?? 0)) {
      return Errors.badReply
    }
    const message = this.queue.shift()
    if (message) return this.hand(message, request)
    request.waitingFor = 'a message on $RECEIVE'
    this.reading = request
    return PENDING
  }

  cancel(): void {
    this.reading = undefined
  }

  /** With no tag, it answers the only message that can be held, or else the last one read. */
  reply(bytes: Uint8Array, error: number, tag: number = this.last?.tag ?? 0): number | undefined {
    const message = this.held[tag]
    if (!message) return undefined
    this.held[tag] = undefined
    message.answer?.(error, bytes)
    return Math.min(bytes.length, message.readCount)
  }

  close(): void {
    const unanswered = this.held
    this.held = []
    this.mode = this.last = undefined
    this.generation++
    this.queue = this.queue.filter((message) => message.answer || !('errorIfUnwanted' in message))
    for (const message of unanswered) message?.answer?.(Errors.pathDown)
  }

  /** The process has ended. */
  shut(): void {
    this.isShut = true
    for (const message of this.queue.splice(0)) message.answer?.(Errors.pathDown)
  }

  private freeTag(): number {
    const free = this.held.indexOf(undefined)
    return free < 0 ? this.held.length : free
  }

  private serve(): void {
    if (!this.mode) return
    if (!this.mode.wantsMessages) {
      const unwanted = this.queue.filter((message) => message.errorIfUnwanted !== undefined)
      this.queue = this.queue.filter((message) => message.errorIfUnwanted === undefined)
      for (const { answer, errorIfUnwanted = 0 } of unwanted) answer?.(errorIfUnwanted)
    }
    const request = this.reading
    const message = request && this.queue.shift()
    if (!message) return
    this.reading = undefined
    request.complete(this.hand(message, request))
  }

  private hand(message: Message, request: Request): number {
    const tag = this.freeTag()
    request.deliver(message.bytes)
    this.last = { message, tag }
    if (request.operation === 'read') message.answer?.(Errors.none)
    else this.held[tag] = message
    return message.isSystem ? Errors.systemMessage : Errors.none
  }
}
