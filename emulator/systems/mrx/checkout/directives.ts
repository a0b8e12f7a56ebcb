import { Table } from '#kernel/table'
import { type Card, foldCase } from '#media/text/cards'
import type { Span } from '#protocol/deck'
import type { ReferenceEntry } from '#protocol/reference'
import { WORD_BYTES } from '../cpu/storage'
import { NAME } from '../names'

const ACTIONS = ['T', 'TC', 'D', 'DC', 'CS', 'CR'] as const
const DUMP_TYPES = ['R', 'S', 'P', 'A'] as const
const MAX_INTERVAL = 255

export interface DumpRequest {
  type: (typeof DUMP_TYPES)[number]
  /** For type S: the addresses of its first and last words. */
  start?: number
  end?: number
}

export interface Break {
  kind: 'break'
  /** Within the module. */
  address: number
  action: (typeof ACTIONS)[number]
  interval: number
  dump?: DumpRequest
}

type Meaning = Break | { kind: 'program'; name: string } | { kind: 'fault'; message: string }

/** A directive as it was written, and what it means. */
export type Directive = Span & { text: string; keyword: string } & Meaning

function malformed(cause: string): Meaning {
  return { kind: 'fault', message: `CK001 MALFORMED DIRECTIVE: ${cause}` }
}

function hexAddress(text: string | undefined): number | undefined {
  return /^[0-9A-F]{1,4}$/.test(text ?? '') ? parseInt(text ?? '', 16) : undefined
}

/** Type, interval, start and end. The comma of an omitted type or interval may be left out. */
function optionalFields(fields: string[]): string[] {
  const withType = fields.length === 1 && /^\d+$/.test(fields[0]) ? ['', ...fields] : fields
  return withType.length === 3 ? withType.toSpliced(1, 0, '') : withType
}

function readBreak(value: string): Meaning {
  const [written, code, ...rest] = /^\((.*)\)$/.exec(value)?.[1].split(',') ?? []
  const [typeCode = '', count = '', first = '', last = '', ...extra] = optionalFields(rest)
  const [address, start, end] = [written, first, last].map(hexAddress)
  const action = ACTIONS.find((each) => each === code)
  const type = DUMP_TYPES.find((each) => each === typeCode)
  if (code === undefined || extra.length > 0) return malformed(`THE FORM IS ${BREAK_FORM}`)
  if (address === undefined) return malformed('THE ADDRESS IS 1 TO 4 HEXADECIMAL DIGITS')
  if (!action) return malformed(`THE ACTION IS ONE OF ${ACTIONS.join(' ')}`)
  if (typeCode && !type) return malformed(`THE TYPE IS ONE OF ${DUMP_TYPES.join(' ')}`)
  if (!/^\d{0,3}$/.test(count) || Number(count) > MAX_INTERVAL) {
    return malformed(`THE INTERVAL IS 0 TO ${MAX_INTERVAL}`)
  }
  const hasRange = start !== undefined && end !== undefined && start - (start % WORD_BYTES) <= end
  if ((type === 'S' || first || last) && !hasRange) {
    return malformed('A STORAGE DUMP NEEDS A STARTING ADDRESS, AND AN ENDING ONE NOT BELOW IT')
  }
  if (address % WORD_BYTES !== 0) return { kind: 'fault', message: 'CK002 ODD ADDRESS' }
  const dumpType = type ?? (action.startsWith('D') ? 'R' : undefined)
  const dump = dumpType && { type: dumpType, start, end }
  return { kind: 'break', address, action, interval: Number(count) || 1, dump }
}

const BREAK_FORM = 'BREAK=(address,action[,type][,interval][,start,end])'

export const checkoutDirectives = new Table<ReferenceEntry & { read(value: string): Meaning }>(
  'checkout',
  'CHECKOUT directives',
  [
    {
      name: 'BREAK',
      syntax: BREAK_FORM,
      help: 'Act before the instruction at an address is executed',
      origin: 'manual',
      parameters: [
        {
          name: 'address',
          help: 'Hexadecimal, within the load module; an instruction, not a macro',
        },
        {
          name: 'action',
          help: 'T terminate, D dump; TC and DC the same if the flag is on; CS set it, CR reset it',
        },
        { name: 'type', help: 'R registers, S and some storage, P the partition, A all of it' },
        { name: 'interval', help: 'Act on passes n, 2n, 3n and so on (0 to 255)' },
        { name: 'start,end', help: 'For type S: hexadecimal, within the partition, inclusive' },
      ],
      read: readBreak,
    },
    {
      name: 'PROG',
      syntax: 'PROG=name',
      help: 'Apply the directives that follow to this load module',
      origin: 'manual',
      read: (name) =>
        NAME.pattern.test(name) ? { kind: 'program', name } : malformed('THE NAME IS NOT LEGAL'),
    },
  ],
)

/** A card may hold several, between commas or blanks. */
export function directivesOn({ text: card, line }: Card): Directive[] {
  if (card.startsWith('*')) return []
  return [...foldCase(card).matchAll(/(?:\([^() ]*\)?|[^ ,(])+/g)].map(({ 0: text, index }) => {
    const [, keyword = '', value = ''] = /^(\w+)=(.*)$/.exec(text) ?? []
    const meaning =
      checkoutDirectives.find(keyword)?.read(value) ?? malformed('IT IS NOT BREAK OR PROG')
    return { line, column: index + 1, length: text.length, text, keyword, ...meaning }
  })
}
