// Runs the assembler by itself, with no machine around it.
import { finish } from '#kernel/work'
import { assemble } from '../../../emulator/systems/nos/compass/assemble'
import type { Environment } from '../../../emulator/systems/nos/compass/environment'
import { numberLines } from '../../../emulator/systems/nos/compass/statement'
import { octal } from '../../../emulator/systems/nos/cpu/word'
import { textToWord } from '../../../emulator/systems/nos/text'
import { systemText } from '../../../emulator/systems/nos/texts/systemTexts'
import { source } from './programs'

type Statements = Parameters<typeof source>

export function assembleLines(lines: readonly string[], environment: Partial<Environment> = {}) {
  const texts = ['NOSTEXT', 'PSSTEXT'].map((name) => finish(systemText(name))!)
  const time = new Date(1984, 1, 3, 4, 5, 6).getTime()
  const externalText = () => 'NO FILE'
  return finish(assemble(numberLines(lines), { texts, time, externalText, ...environment }))
}

/** The statements between an IDENT, which is line 1, and an END. */
function assembleUnit(...statements: Statements) {
  return assembleLines(source('IDENT TEST', statements, 'END'))[0]
}

/** Each problem as its flag, line and message. */
export function problemsIn(...statements: Statements) {
  return assembleUnit(statements).problems.map(
    ({ flag, line, message }) => `${flag} ${line} ${message}`,
  )
}

export function productsOf(lines: readonly string[]) {
  const [{ problems, products }] = assembleLines(lines)
  if (problems.length > 0) throw new Error(`Line ${problems[0].line}: ${problems[0].message}`)
  return products
}

export function moduleOf(...statements: Statements) {
  const product = productsOf(source('IDENT TEST', statements, 'END')).at(-1)!
  if (product.kind !== 'relocatable') throw new Error(`The unit is ${product.kind}`)
  return product.module
}

export function wordsOf(...statements: Statements) {
  return moduleOf(statements).text.flatMap(({ words }) => words)
}

export function numbersOf(...statements: Statements) {
  return wordsOf(statements).map(Number)
}

export function octalOf(...statements: Statements) {
  return wordsOf(statements).map((word) => octal(word, 20))
}

/** Words of text, in which a colon is a zero. */
export function text(...words: string[]) {
  return words.map(textToWord)
}
