import { ADDRESS_MASK } from '../../cpu/registers'
import {
  BINARY_DUMP_FILE,
  printDump,
  writeBinaryDump,
  type DumpRange,
} from '../../program/writeDump'
import type { Command, CommandEntry } from '../command'
import { numberOf, positionalsOf } from '../parameters'

function rangeOf(command: Command): DumpRange {
  const addresses = positionalsOf(command, 2).map((text) =>
    numberOf(text, { base: 8, fallback: 0, most: ADDRESS_MASK }),
  )
  const [first, last = 0] = addresses.length < 2 ? [0, ...addresses] : addresses
  return { first, last }
}

function printedDump(name: string, help: string, withText: boolean): CommandEntry {
  return {
    name,
    syntax: `${name},fwa,lwa.`,
    help,
    parameters: [
      { name: 'fwa', help: 'The first address, in octal; zero if only one address is given' },
      { name: 'lwa', help: 'The last address; with neither, the registers and the words around P' },
    ],
    origin: 'reconstructed',
    check: rangeOf,
    run: (controlPoint, command) => printDump(controlPoint, rangeOf(command), withText),
  }
}

export const DUMP_COMMANDS: CommandEntry[] = [
  printedDump('DMP', 'Print the memory of the last program in octal', false),
  printedDump('DMD', 'Print the memory of the last program in octal and as text', true),
  {
    name: 'DMB',
    syntax: 'DMB.',
    help: `Write the registers and memory of the last program to file ${BINARY_DUMP_FILE}`,
    origin: 'reconstructed',
    check: (command) => positionalsOf(command, 0),
    run(controlPoint, command) {
      positionalsOf(command, 0)
      return writeBinaryDump(controlPoint)
    },
  },
]
