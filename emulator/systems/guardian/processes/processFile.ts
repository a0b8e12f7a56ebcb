// A process as a file: each operation on it is a message in its mailbox.
import { Signal } from '#kernel/signal'
import {
  DeviceType,
  PENDING,
  type Channel,
  type Device,
  type OpenRequest,
} from '../fileSystem/device'
import { Errors, FileError } from '../fileSystem/errors'
import { FIELD_BYTES } from '../fileSystem/fileNames'
import { flagsOfMode } from '../fileSystem/openMode'
import type { Request } from '../fileSystem/request'
import { userWord } from '../fileSystem/security'
import { SystemMessage, wordsToBytes, type Message } from './mailbox'
import { PROCESS_ID_BYTES, type Process } from './process'

const RECORD_LENGTH = 132

class ProcessChannel implements Channel {
  private readonly sent = new Map<Request, Message>()
  private generation = 0

  constructor(
    private readonly server: Process,
    private readonly opener: OpenRequest,
    private readonly senderId: string,
  ) {}

  /** Waits until the server has `$RECEIVE` open, and has replied if it wants open messages. */
  async connect(): Promise<Channel> {
    const { mode, name, process } = this.opener
    const head = wordsToBytes([SystemMessage.open, flagsOfMode(mode), mode.syncDepth])
    // Then the primary's ID and file number, the opener's user, and the name's two qualifiers.
    const middle = wordsToBytes([
      ...Array(PROCESS_ID_BYTES / 2 + 1).fill(0),
      userWord(process.user),
    ])
    const bytes = Buffer.concat([head, middle, Buffer.from(name.slice(FIELD_BYTES), 'latin1')])
    const answered = new Signal()
    let outcome: number | undefined
    const message = this.message(bytes, {
      errorIfUnwanted: Errors.none,
      answer: (error) => {
        outcome = error
        this.generation = this.server.mailbox.generation
        answered.raise()
      },
    })
    this.server.mailbox.post(message)
    try {
      const reason = `${this.server.description} to open $RECEIVE`
      const error = await process.task.waitUntil(reason, answered, () => outcome)
      if (error !== Errors.none) throw new FileError(error, name)
      return this
    } finally {
      this.server.mailbox.withdraw(message)
    }
  }

  start(request: Request): number {
    const { operation, code, parameter1 = 0, parameter2 = 0 } = request
    const answer: Message['answer'] = (error, reply = new Uint8Array()) => {
      this.sent.delete(request)
      if (operation === 'write') request.count = request.writeCount
      else request.deliver(reply)
      request.complete(error)
    }
    let message: Message
    if (operation === 'write' || operation === 'writeRead' || operation === 'read') {
      message = this.message(Uint8Array.from(request.data), {
        answer,
        readCount: request.readCount,
      })
    } else if (operation === 'control' || operation === 'setMode') {
      const words = [SystemMessage[operation], code, parameter1]
      const bytes = wordsToBytes(operation === 'control' ? words : [...words, parameter2])
      message = this.message(bytes, { answer, errorIfUnwanted: Errors.notAcceptingMessages })
    } else {
      return Errors.wrongKindOfFile
    }
    request.waitingFor = `a reply from ${this.server.description}`
    this.sent.set(request, message)
    this.server.mailbox.post(message)
    return PENDING
  }

  cancel(request: Request): void {
    const message = this.sent.get(request)
    if (message) this.server.mailbox.withdraw(message)
    this.sent.delete(request)
  }

  close(): void {
    const { mailbox } = this.server
    if (mailbox.generation !== this.generation) return
    mailbox.post(
      this.message(wordsToBytes([SystemMessage.close]), { errorIfUnwanted: Errors.none }),
    )
  }

  private message(bytes: Uint8Array, rest: Partial<Message>): Message {
    const { senderId, opener } = this
    const isSystem = rest.errorIfUnwanted !== undefined
    return { bytes, isSystem, senderId, fileNumber: opener.fileNumber, readCount: 0, ...rest }
  }
}

export function processDevice(server: Process, opener: Process): Device {
  return {
    name: server.name ?? `process ${server.cpuPinText}`,
    type: DeviceType.process,
    recordLength: RECORD_LENGTH,
    open: (request) => new ProcessChannel(server, request, opener.id).connect(),
  }
}

export function receiveDevice(process: Process): Device {
  return {
    name: '$RECEIVE',
    type: DeviceType.receive,
    recordLength: RECORD_LENGTH,
    open: ({ mode }) => process.mailbox.open(mode),
  }
}

/** A system message that needs no reply: a child's end, or BREAK. */
export function notify(process: Process, bytes: Uint8Array, senderId: string): void {
  process.mailbox.post({ bytes, isSystem: true, senderId, fileNumber: -1, readCount: 0 })
}
