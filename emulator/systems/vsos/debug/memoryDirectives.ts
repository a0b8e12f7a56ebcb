import { loaderStatus } from '../loader/messages'
import { FORMATS, type Format } from '../look/formats'
import { addressText, hexText } from '../memory/hexadecimal'
import { BITS_PER_BYTE, WORD_BYTES } from '../memory/taskMemory'
import type { Debugger } from './debugger'
import { countOf, type Directive } from './directive'
import { DirectiveError, hexadecimalOf } from './locations'
import { memoryLines } from './memoryLines'
import {
  DECIMAL,
  display,
  displayIndirect,
  encoded,
  FLOATING,
  formatOf,
  HEXADECIMAL,
  memoryAt,
  MOST_DISPLAYED,
  registersAt,
  tryAgain,
  WORD,
  type Formats,
} from './words'

const MOST_SNAPPED = 1_000_000
const MOST_SHARED_CHANGES = 20
const LOCATION = '[module=]location[/type][+offset]'

/** In bytes, rounded down to a boundary. The last one used, if it is left out. */
function startOf(debug: Debugger, location: string | undefined, boundary: number): number {
  const address = location
    ? debug.locator.locate(location) / BITS_PER_BYTE
    : (debug.viewing ?? tryAgain()).start
  return Math.floor(address / boundary) * boundary
}

/** What was in the shared library is kept, for RESTORE. */
function alter(debug: Debugger, start: number, bytes: Buffer, format: Format): void {
  const { originals, task } = debug
  const area = memoryAt(debug, start, bytes.length)
  const shared: number[] = []
  for (let word = start - (start % WORD_BYTES); word < start + bytes.length; word += WORD_BYTES) {
    if (debug.isShared(word)) shared.push(word)
  }
  if (shared.some((word) => originals.has(word))) throw loaderStatus(7312)
  if (originals.size + shared.length > MOST_SHARED_CHANGES) throw loaderStatus(7309)
  for (const word of shared) originals.set(word, task.memory.word(word))
  area.set(bytes)
  debug.viewing = {
    start,
    count: Math.min(Math.ceil(bytes.length / format.size), MOST_DISPLAYED),
    format,
  }
}

function displaying(name: string, what: string, formats: Formats): Directive {
  return {
    name,
    syntax: `${name}[/H],${LOCATION},n`,
    help: `Show up to 16 words in hexadecimal and ${what}`,
    origin: 'manual',
    qualifiers: ['H'],
    mostParameters: 2,
    run(debug, written) {
      const [location, count] = written.parameters
      const format = formatOf(formats, written)
      const start = startOf(debug, location, format.size)
      display(debug, {
        start,
        format,
        count: countOf(count, MOST_DISPLAYED, location ? 1 : debug.viewing?.count),
      })
    },
  }
}

function altering(name: string, what: string, formats: Formats): Directive {
  return {
    name,
    syntax: `${name}[/H],${LOCATION},value,...`,
    help: `Store ${what}`,
    origin: 'manual',
    qualifiers: ['H'],
    mostParameters: Infinity,
    run(debug, written) {
      const [location, ...values] = written.parameters
      const format = formatOf(formats, written)
      alter(debug, startOf(debug, location, format.size), encoded(values, format), format)
    },
  }
}

function moving(
  name: string,
  help: string,
  distance: (last: number, next: number) => number,
): Directive {
  return {
    name,
    syntax: `${name},n`,
    help,
    origin: 'manual',
    mostParameters: 1,
    run(debug, { parameters: [text] }) {
      const last = debug.viewing ?? tryAgain()
      const count = countOf(text, MOST_DISPLAYED, last.count)
      display(debug, {
        ...last,
        count,
        start: last.start + distance(last.count, count) * last.format.size,
      })
    },
  }
}

export const MEMORY_DIRECTIVES: readonly Directive[] = [
  displaying('DISPLAY', 'ASCII', HEXADECIMAL),
  displaying('DDECIMAL', 'decimal', DECIMAL),
  displaying('DFLOAT', 'floating point', FLOATING),
  {
    name: 'IDISPLAY',
    syntax: `IDISPLAY,${LOCATION},n`,
    help: 'Show the words at the address that a word holds',
    origin: 'manual',
    mostParameters: 2,
    run(debug, { parameters: [location, count] }) {
      const pointer = debug.locator.pointerAt(startOf(debug, location, WORD_BYTES) * BITS_PER_BYTE)
      displayIndirect(debug, pointer, count)
    },
  },
  moving('ROLL', 'Show what follows the last display', (last) => last),
  moving('BACK', 'Show what precedes the last display', (_, next) => -next),
  altering('HEX', 'half words, in hexadecimal', [FORMATS.HEX, FORMATS.HEX]),
  altering('DECIMAL', 'integers', DECIMAL),
  altering('FLOAT', 'floating-point numbers', FLOATING),
  {
    name: 'ASCII',
    syntax: `ASCII,${LOCATION},"text"`,
    help: 'Store characters',
    origin: 'manual',
    mostParameters: 2,
    run(debug, { parameters: [location, quoted = ''] }) {
      if (!/^".+"$/.test(quoted)) throw new DirectiveError()
      const bytes = Buffer.from(quoted.slice(1, -1).replaceAll('""', '"'), 'latin1')
      alter(debug, startOf(debug, location, 1), bytes, WORD)
    },
  },
  {
    name: 'RESTORE',
    syntax: `RESTORE,${LOCATION}`,
    help: 'Undo one alteration to the shared library, or all of them',
    origin: 'manual',
    mostParameters: 1,
    run(debug, { parameters: [location] }) {
      const wanted = location ? startOf(debug, location, WORD_BYTES) : undefined
      for (const [address, word] of debug.originals) {
        if (address !== (wanted ?? address)) continue
        debug.task.memory.setWord(address, word)
        debug.originals.delete(address)
      }
    },
  },
  {
    name: 'SNAP',
    syntax: `SNAP,${LOCATION},n or SNAP,register,R,n`,
    help: 'Write any number of words or registers to the output file',
    origin: 'manual',
    mostParameters: 3,
    run(debug, { parameters: [location = '', second, third] }) {
      const isRegisters = second === 'R'
      const count = countOf(isRegisters ? third : second, MOST_SNAPPED)
      const start = isRegisters
        ? hexadecimalOf(location) * WORD_BYTES
        : startOf(debug, location, WORD_BYTES)
      const lines = isRegisters
        ? memoryLines(
            registersAt(debug, { start, count, format: WORD }),
            (at) => `REG ${hexText((start + at) / WORD_BYTES)}`,
          )
        : memoryLines(memoryAt(debug, start, count * WORD_BYTES), (at) => addressText(start + at))
      for (const line of lines) debug.output.record(line)
    },
  },
]
