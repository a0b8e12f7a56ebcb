import type { OpenFile } from '../fileSystem/openFile'
import type { Request } from '../fileSystem/request'
import { byteAddress } from '../procedures/memory'
import type { Caller } from '../procedures/procedure'
import type { Blocker } from './blocking'
import type { EditLines } from './editLines'
import { SioErrors, SioFailure } from './errors'
import { Fcb, FCB } from './fcb'

/** What SIO keeps of `$RECEIVE`'s one opener. */
export interface ReceiveState {
  owesReply: boolean
  openCount: number
  /** Close messages that the program has taken itself, and that `openCount` therefore missed. */
  closesPassedOn: number
  /** The only process that may open this one; empty for any. */
  openerId: string
  systemMessages: number
  userRepliesToOpens: boolean
  endsAtClose: boolean
}

export function newReceiveState(endsAtClose: boolean): ReceiveState {
  return {
    owesReply: false,
    openCount: 0,
    closesPassedOn: 0,
    openerId: '',
    systemMessages: 0,
    userRepliesToOpens: false,
    endsAtClose,
  }
}

/** A nowait operation that WAIT^FILE has yet to finish. */
export interface Pending {
  /** Missing if the operation needed no transfer, or could not be left running. */
  request?: Request
  /** It is the flush of an EDIT file, which writes the directory. */
  writesDirectory?: boolean
  /** From the transfer's error and count to the operation's. */
  finish(error: number, count: number): Promise<Outcome>
}

export interface Outcome {
  error: number
  count: number
}

/** What an open file has beyond its FCB. */
export interface SioFile {
  readonly fcb: Fcb
  readonly file: OpenFile
  readonly canRead: boolean
  readonly canWrite: boolean
  readonly recordLength: number
  /** The program's block buffer, in bytes. */
  readonly buffer: number | undefined
  readonly edit: EditLines | undefined
  readonly blocker: Blocker | undefined
  readonly receive: ReceiveState | undefined
  retries: number
  pending: Pending | undefined
}

const STATES = new WeakMap<Caller, Sio>()

/** The sequential I/O of one process. */
export class Sio {
  /** By the FCB's byte address, in the order of opening. */
  readonly files = new Map<number, SioFile>()
  common: Fcb | undefined
  /** The terminal that TAKE^BREAK was given. */
  breakFile: SioFile | undefined

  private constructor(readonly caller: Caller) {}

  static of(caller: Caller): Sio {
    const sio = STATES.get(caller) ?? new Sio(caller)
    STATES.set(caller, sio)
    return sio
  }

  fcbAt(address: number): Fcb {
    return new Fcb(this.caller.memory, address)
  }

  /** The FCB that a word of another points at, if any. */
  linked(fcb: Fcb | undefined, word: number): Fcb | undefined {
    const address = fcb?.get(word)
    return address ? this.fcbAt(byteAddress(address)) : undefined
  }

  /** Before the first open, the common FCB is any that has been given no file. */
  isCommon(fcb: Fcb): boolean {
    return this.common ? fcb.address === this.common.address : !fcb.isSupplied('file')
  }

  opened(fcb: Fcb): SioFile {
    const file = this.files.get(fcb.address)
    if (!file) throw new SioFailure(SioErrors.FILENOTOPEN)
    return file
  }

  /** Makes the FCBs a ring again, through the common one, after an open or close. */
  relink(): void {
    if (!this.common) return
    const ring = [this.common, ...[...this.files.values()].map(({ fcb }) => fcb)]
    ring.forEach((fcb, index) => {
      const wasIntact = fcb.isIntact
      fcb.set(FCB.forwardLink, ring[(index + 1) % ring.length].wordAddress())
      fcb.set(FCB.backwardLink, ring[(index + ring.length - 1) % ring.length].wordAddress())
      if (wasIntact) fcb.seal()
    })
  }
}
