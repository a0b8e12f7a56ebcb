import { BINARY_DUMP_FILE, printDump, writeBinaryDump } from '../program/writeDump'
import { REQUEST, type RequestProcessor } from './request'

function printedDump(name: string, help: string, withText: boolean): RequestProcessor {
  return {
    name,
    syntax: `SYSTEM ${name},R,lwa,fwa`,
    help,
    origin: 'reconstructed',
    serve: ({ controlPoint, word, address }) =>
      printDump(controlPoint, { first: REQUEST.count.of(word), last: address }, withText),
  }
}

export const DUMP_REQUESTS: RequestProcessor[] = [
  printedDump('DMP', 'Print memory in octal, or with no addresses the registers', false),
  printedDump('DMD', 'Print memory in octal and as text', true),
  {
    name: 'DMB',
    syntax: 'SYSTEM DMB,R',
    help: `Write the registers and all memory to file ${BINARY_DUMP_FILE}`,
    origin: 'reconstructed',
    serve: ({ controlPoint }) => writeBinaryDump(controlPoint),
  },
]
