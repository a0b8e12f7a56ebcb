// Pieces of COMPASS for tests of the loader and of RA+1 requests.
import { textToWord } from '../../../emulator/systems/nos/text'
import { deck, program, runDeck } from './decks'

/** A statement with its fields in their usual columns. A label ends with a colon: `LOOP: SB1 1`. */
function statement(text: string) {
  const [, label = '', operation, operands] = /^(?:(\S+): )?(\S+) ?(.*)$/.exec(text)!
  return `${label.padEnd(9)} ${operation.padEnd(6)} ${operands}`.trimEnd()
}

type Statements = readonly (string | Statements)[]

export function source(...statements: Statements): string[] {
  return statements.flatMap((each) =>
    typeof each === 'string' ? statement(each) : source(...each),
  )
}

/** Puts a request, built by hand, in RA+1. */
export function request(name: string, address: string | number = 0, code = 0, option = 0) {
  const word = `VFD 18/3L${name},6/20B,12/${code},6/${option},18/${address}`
  return ['+: SA1 *+2', 'BX6 X1', '+: SA6 1', 'EQ *+2', word, 'BSS 0']
}

export const say = (text: string) => `MESSAGE (=C* ${text}*),,R`

/** Logs a word in octal. It needs the data that `runCode` adds. */
export const show = (address: string | number) => [`SA1 ${address}`, 'RJ SHOW']

const SHOW_ROUTINE = [
  'SHOW: PS',
  'RJ =XWOD',
  'SA6 SHOWN',
  'SA7 SHOWN+1',
  'MESSAGE SHOWN,,R',
  'EQ SHOW',
  'SHOWN: BSSZ 3',
]

export interface CodeOptions {
  data?: Statements
  before?: string[]
  call?: string
  after?: string[]
}

export function codeDeck(code: Statements, options: CodeOptions = {}) {
  const { data = [], before = [], call = 'LGO.', after = [] } = options
  const text = program(source(code), source(SHOW_ROUTINE, 'WORD: BSSZ 8', data))
  return deck(['COMPASS,L=0,A.', ...before, call, ...after], text)
}

/** The words that `show` logged. */
export function shownIn(log: string) {
  return [...log.matchAll(/^[\d.]{9}([0-7]{20})$/gm)].map(([, digits]) => BigInt(`0o${digits}`))
}

/** Assembles and runs some code. It has eight zero words at WORD. */
export async function runCode(code: Statements, options?: CodeOptions) {
  const result = await runDeck(codeDeck(code, options))
  return { ...result, shown: shownIn(result.log) }
}

export const name = textToWord

/** A relocatable unit whose name is also its entry point. */
export function unit(entry: string, body: Statements, { main = false } = {}) {
  return source(`IDENT ${entry}`, `ENTRY ${entry}`, body, main ? `END ${entry}` : 'END')
}

/** A main program that starts with B1=1 and ends after its code. */
export function mainUnit(entry: string, code: Statements, data: Statements = []) {
  return unit(entry, [`${entry}: SB1 1`, code, 'ENDRUN', data], { main: true })
}

/** A subroutine that logs a text, or its own name. */
export function subroutine(entry: string, code: Statements = [say(`IN ${entry}`)]) {
  return unit(entry, [`${entry}: PS`, code, `EQ ${entry}`])
}
