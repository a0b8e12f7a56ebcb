import { Table } from '#kernel/table'
import type { Work } from '#kernel/work'
import type { ReferenceEntry } from '#protocol/reference'
import { getInteger } from '../memory/numbers'
import { BITS_PER_BYTE, BLOCK_BYTES, roundUp, WORD_BYTES } from '../memory/taskMemory'
import { FORMATS, HALF_BYTES, viewOf, type Format } from './formats'
import { hexadecimalOf, ignored } from './fields'
import type { Viewer } from './viewer'

const ALL_BITS = 'FFFFFFFFFFFFFFFF'
const LONGEST_PATTERN = 16 * 1024 * 1024

type Fields = readonly (string | undefined)[]

export interface LookDirective extends ReferenceEntry {
  run(viewer: Viewer, fields: Fields): Work<void> | void
}

function directive(syntax: string, help: string, run: LookDirective['run']): LookDirective {
  return { name: syntax.split(',')[0], syntax, help, origin: 'manual', run }
}

function stringOf(field: string | undefined): string {
  if (!field || !/^'.+'$/s.test(field)) throw ignored('THE STRING MUST BE IN SINGLE QUOTES')
  return field.slice(1, -1).replaceAll("''", "'")
}

function wordOf(field: string | undefined): bigint {
  if (!field || !/^#?[0-9A-F]{1,16}$/.test(field))
    throw ignored('THE VALUE MUST BE 1 TO 16 HEXADECIMAL DIGITS')
  return BigInt(`0x${field.replace('#', '')}`)
}

function valuesOf(format: Format, fields: Fields): Buffer {
  if (fields.length === 0) throw ignored('A PARAMETER IS MISSING')
  return Buffer.concat(
    fields.map((text = '') => {
      const bytes = new Uint8Array(format.size)
      if (!format.enter(viewOf(bytes), text)) throw ignored(`ILLEGAL VALUE ${text}`)
      return bytes
    }),
  )
}

function directivesFor(name: keyof typeof FORMATS, what: string): LookDirective[] {
  const format: Format = FORMATS[name]
  const entryBoundary = name === 'FLOAT' ? WORD_BYTES : HALF_BYTES
  return [
    directive(`${name},address,words`, `Show words as ${what}`, (viewer, [address, words]) =>
      viewer.show({
        position: viewer.positionOf(address, format.boundary),
        words: hexadecimalOf(words, 1),
        format,
      }),
    ),
    directive(
      `I${name},address,words`,
      `Show as ${what} the words that a descriptor points to`,
      (viewer, [address, words]) => {
        const descriptor = viewOf(viewer.read(viewer.positionOf(address, WORD_BYTES), WORD_BYTES))
        const position =
          Math.floor(getInteger(descriptor, 0) / BITS_PER_BYTE / format.boundary) * format.boundary
        return viewer.show({
          position,
          words: hexadecimalOf(words, descriptor.getUint16(0) || 1),
          format,
        })
      },
    ),
    directive(
      `E${name},address,value,value`,
      `Enter ${name === 'HEX' ? 'hexadecimal half words' : what}`,
      (viewer, [address, ...values]) =>
        viewer.write(viewer.exactPositionOf(address, entryBoundary), valuesOf(format, values)),
    ),
  ]
}

function showAgain(viewer: Viewer, direction: 1 | -1): Work<void> {
  const last = viewer.lastShown
  if (!last) throw ignored('NOTHING HAS BEEN SHOWN')
  return viewer.show({ ...last, position: last.position + direction * last.words * WORD_BYTES })
}

function searchForString(viewer: Viewer, [quoted, address, count]: Fields): Work<void> {
  const string = Buffer.from(stringOf(quoted), 'latin1')
  const search = {
    from: viewer.positionOf(address, 1),
    wanted: hexadecimalOf(count, 1),
    overlap: string.length,
  }
  if (search.wanted === 0) throw ignored('THE COUNT IS ZERO')
  return viewer.search('CHARACTER STRING', search, function* (piece) {
    for (let at = piece.indexOf(string); at >= 0; at = piece.indexOf(string, at + 1)) yield at
  })
}

function searchForWord(viewer: Viewer, [value, maskField, address, count]: Fields): Work<void> {
  const mask = wordOf(maskField ?? ALL_BITS)
  const word = wordOf(value) & mask
  const from = viewer.positionOf(address, WORD_BYTES)
  return viewer.search(
    'HEX VALUE',
    { from, wanted: hexadecimalOf(count, 1) || 1, overlap: WORD_BYTES },
    function* (piece) {
      for (let at = 0; at + WORD_BYTES <= piece.length; at += WORD_BYTES) {
        if ((piece.readBigUInt64BE(at) & mask) === word) yield at
      }
    },
  )
}

function enterPattern(viewer: Viewer, [first, last, ...values]: Fields): void {
  const position = viewer.exactPositionOf(first, HALF_BYTES)
  const length = viewer.exactPositionOf(last, HALF_BYTES) + HALF_BYTES - position
  if (length <= 0) throw ignored('THE LAST ADDRESS IS BEFORE THE FIRST')
  if (length > LONGEST_PATTERN) throw ignored('A PATTERN MAY FILL AT MOST 4096 BLOCKS')
  viewer.write(position, Buffer.alloc(length, valuesOf(FORMATS.HEX, values)))
}

function unit(name: string, bytes: number): LookDirective {
  return directive(name, `Count addresses in ${name.toLowerCase()}s`, (viewer) => {
    viewer.unit = bytes * BITS_PER_BYTE
  })
}

export const LOOK_DIRECTIVES = new Table<LookDirective>('look', 'LOOK directives', [
  directive("SEARCH,'string',address,n", 'Find the nth occurrence of a string', searchForString),
  directive(
    'HSEARCH,value,mask,address,n',
    'Find the nth word that has a value under a mask',
    searchForWord,
  ),
  ...directivesFor('HEX', 'hexadecimal and ASCII'),
  ...directivesFor('DEC', 'whole-word integers'),
  ...directivesFor('HDEC', 'half-word integers'),
  ...directivesFor('FLOAT', 'whole-word floating point'),
  ...directivesFor('HFLOAT', 'half-word floating point'),
  directive('ROLL', 'Show the words after those last shown', (viewer) => showAgain(viewer, 1)),
  directive('BACK', 'Show the words before those last shown', (viewer) => showAgain(viewer, -1)),
  directive(
    "EASCII,address,'string'",
    'Enter a string, blank-filled to a half word',
    (viewer, [address, quoted]) => {
      const string = stringOf(quoted)
      const filled = string.padEnd(roundUp(string.length, HALF_BYTES))
      viewer.write(viewer.exactPositionOf(address, HALF_BYTES), Buffer.from(filled, 'latin1'))
    },
  ),
  directive(
    'PATTERN,first,last,value,value',
    'Fill a range with hexadecimal half words',
    enterPattern,
  ),
  unit('BIT', 1 / BITS_PER_BYTE),
  unit('WORD', WORD_BYTES),
  unit('PAGE', BLOCK_BYTES),
  directive('BASE,offset', 'Add an offset to every address', (viewer, [offset]) => {
    viewer.base = hexadecimalOf(offset) * viewer.unit
  }),
  directive('SEQ', "Address the file's own bytes", (viewer) => {
    viewer.isVirtual = false
  }),
  directive('VIRTUAL', "Address a controllee's memory, as its load map does", (viewer) => {
    viewer.isVirtual = viewer.file.attributes.type === 'VC'
  }),
  directive('PRINT', 'Send output to the list file', (viewer) => {
    viewer.isPrinting = true
  }),
  directive('DISPLAY', 'Send output to the terminal', (viewer) => {
    viewer.isPrinting = !viewer.isInteractive
  }),
  directive('END', 'End LOOK', (viewer) => {
    viewer.hasEnded = true
  }),
])

/** By its name, or a prefix that only it has. */
export function lookDirectiveNamed(word: string): LookDirective | undefined {
  const longer = LOOK_DIRECTIVES.entries.filter(({ name }) => name.startsWith(word))
  return LOOK_DIRECTIVES.find(word) ?? (longer.length === 1 ? longer[0] : undefined)
}
