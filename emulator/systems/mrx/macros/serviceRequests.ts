import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'

/** The number in each SR. Load modules hold these, so a released number never changes. */
export const SERVICE = {
  packetInLine: 1,
  packetInRegister: 2,
  console: 3,
  halt: 4,
  errorHalt: 5,
  abend: 6,
  time: 7,
  systemDate: 8,
  jobDate: 9,
  load: 10,
} as const
export type Service = keyof typeof SERVICE

/** In the word after the two addresses of a CONSOLE. */
export const CONSOLE_FLAGS = { wantsReply: 1, returnsAtOnce: 2 } as const

/** A MESSAGE control block is the text's length and then these flags, each a word. */
export const MESSAGE_FLAGS = { directive: 0x0001, replied: 0x8000 } as const
export const MAX_MESSAGE_BYTES = 100

const HELP: Record<Service, string> = {
  packetInLine: 'Data Management; a word with the size in bytes of the packet, then the packet',
  packetInRegister: 'Data Management, with the address of the packet in R6',
  console: 'CONSOLE; words for the message, the reply, and flags (1 reply, 2 RETURN=YES)',
  halt: 'HALT',
  errorHalt: 'EHALT',
  abend: 'ABEND; a word with the address of the code',
  time: 'TIME; a word with the address of the area',
  systemDate: 'SDATE; a word with the address of the area, and one that is 1 for Julian',
  jobDate: 'JDATE; the same words as SDATE',
  load: "LOAD; eight characters of the module's name",
}

export const serviceRequests = new Table<ReferenceEntry>(
  'service-requests',
  'Service requests, and the words that follow each (our reconstruction)',
  Object.entries(HELP).map(([service, help]) => ({
    name: `SR ${SERVICE[service as Service]}`,
    help,
    origin: 'reconstructed',
  })),
)
