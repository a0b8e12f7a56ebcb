import type { Diagnostic } from '#protocol/deck'
import { dateText, timeText } from '../calendar'
import { WORD_BYTES } from '../memory/taskMemory'
import type { Compilation } from './compile'

const NUMBER_WIDTH = 6
const MARGIN = ' '.repeat(NUMBER_WIDTH + 2)

export function describe({ severity, line, message }: Diagnostic): string {
  return `*** ${severity.toUpperCase()} IN LINE ${line}: ${message}`
}

function count(number: number, noun: string): string {
  return `${number || 'NO'} ${noun}${number === 1 ? '' : 'S'}`
}

export function summary({ diagnostics }: Compilation): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  return `${count(errors, 'ERROR')}, ${count(diagnostics.length - errors, 'WARNING')}`
}

/** Each line starts with its carriage control. */
export function* listing(
  source: readonly string[],
  compilation: Compilation,
  now: number,
): Generator<string> {
  const { diagnostics, modules } = compilation
  yield `1FORTRAN 200 SOURCE LISTING     ${dateText(now)}  ${timeText(now)}`
  yield ' '
  let next = 0
  for (const [index, text] of source.entries()) {
    yield ` ${String(index + 1).padStart(NUMBER_WIDTH)}  ${text}`.trimEnd()
    for (; diagnostics.at(next)?.line === index + 1; next++) {
      const { column, length } = diagnostics[next]
      yield ` ${MARGIN}${' '.repeat(column - 1)}${'^'.repeat(length)}`
      yield ` ${describe(diagnostics[next])}`
    }
  }
  if (modules.length > 0) yield '0MODULE    KIND        STATEMENTS  DATA WORDS'
  for (const { name, kind, lines, dataBytes } of modules) {
    const sizes = [lines.length, dataBytes / WORD_BYTES].map((size) => String(size).padStart(10))
    yield ` ${name.padEnd(10)}${kind.padEnd(12)}${sizes.join('  ')}`
  }
  yield `0${summary(compilation)}`
}
