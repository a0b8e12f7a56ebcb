import { expect } from 'vitest'
import { analyseAlgol } from '#systems/mcp/algol/analyse'
import { run } from './site'

/** Breaks long lines between words, so that no text goes past column 72. */
export function cards(source: string) {
  const wrapped = source.split('\n').flatMap((line) => {
    if (line.length <= 72) return [line]
    const lines = ['']
    for (const word of line.match(/(?:"[^"]*"|[^\s,"])+,?|,/g) ?? []) {
      if (lines.at(-1)!.length + word.length >= 72) lines.push('')
      lines[lines.length - 1] += ` ${word}`
    }
    return lines
  })
  return wrapped.join('\n')
}

/** A program with a printer file, and SHOW(list) to print values with blanks between them. */
export function program(body: string) {
  return cards(`BEGIN FILE LINE(KIND=PRINTER); DEFINE SHOW(L) = WRITE(LINE,//,L) #; ${body}\nEND.`)
}

/** `after` follows the source deck: file equations, or a data deck. */
export function algolJob(source: string, after = '') {
  return `?BEGIN JOB TEST;\nCOMPILE OBJECT/TEST ALGOL GO;\nALGOL DATA\n${source}\n?${after}\n?END JOB\n`
}

/** What was printed after the last compiler listing. */
function linesAfterListing(output: string) {
  const printed = output.split(/NUMBER OF CARDS.*\n/).at(-1)!
  return printed
    .replace(/^\f/, '')
    .split('\n')
    .slice(0, -1)
    .map((line) => line.trimEnd())
}

export async function runDeck(deck: string) {
  const result = await run(deck)
  return { ...result, log: result.summary, lines: linesAfterListing(result.output) }
}

/** The lines that a program prints. It must compile and end normally. */
export async function printed(body: string, after?: string) {
  const { output, log, lines } = await runDeck(algolJob(program(body), after))
  expect(output).not.toContain('>>>>>')
  expect(log).not.toMatch(/-DS|SNTX/)
  return lines
}

/** As `printed`, with runs of blanks made one. */
export async function shown(body: string, after?: string) {
  return (await printed(body, after)).map((line) => line.replace(/ +/g, ' ').trim())
}

/** Checks what each list of expressions prints, in one program. */
export async function expectValues(table: Record<string, string | number>, preamble = '') {
  const lists = Object.keys(table)
  const lines = await shown(
    `${preamble}\n${lists.map((list) => `WRITE(LINE,//,${list});`).join('\n')}`,
  )
  const expected = Object.entries(table).map(([list, value]) => [list, String(value)])
  expect(lists.map((list, index) => [list, lines[index]])).toEqual(expected)
}

/** Checks which fault each statement raises, in one program. */
export async function expectFaults(table: Record<string, string>, preamble = '') {
  const faults = [
    'ZERODIVIDE',
    'EXPONENTOVERFLOW',
    'INVALIDINDEX',
    'INTEGEROVERFLOW',
    'INVALIDOP',
    'STRINGPROTECT',
  ]
  const statements = Object.keys(table)
  const blocks = statements.map(
    (statement) => `BEGIN LABEL DONE;
${faults.map((fault) => `ON ${fault}, BEGIN SHOW("${fault}"); GO DONE END;`).join('\n')}
${statement}; SHOW("NONE"); DONE: END;`,
  )
  const lines = await shown(`${preamble}\n${blocks.join('\n')}`)
  expect(statements.map((statement, index) => [statement, lines[index]])).toEqual(
    Object.entries(table),
  )
}

/** The compiler's complaints, each as `line: message`. */
export function errorsIn(source: string) {
  return analyseAlgol(source.split('\n'), 1).diagnostics.map(
    ({ line, message }) => `${line}: ${message}`,
  )
}
