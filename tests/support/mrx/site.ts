import { expect } from 'vitest'
import { finish } from '#kernel/work'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { assemble, describeDiagnostic } from '#systems/mrx/assembler/assemble'
import { mrxSystem } from '#systems/mrx/index'
import { Loader } from '#systems/mrx/supervisor/loader'
import { deckRunner, LABEL_START, tapesIn } from '../plainDecks'
import { contentsOf } from '../tape/images'

export const { unattended, attended, run, printed, failure } = deckRunner(mrxSystem)
export const { tapeImage, mountTape } = tapesIn(EBCDIC_037)

/** What is on a tape: `*` for a mark, a label's text, or a block's length. */
export async function tapeMap(path: string) {
  return (await contentsOf(path)).map((object) => {
    if (object.kind !== 'block') return '*'
    const text = EBCDIC_037.decode(object.data)
    return LABEL_START.test(text) ? text.trimEnd() : object.data.length
  })
}

export function assembled(source: string) {
  const cards = source.split('\n').map((text, index) => ({ text, number: index + 1 }))
  const result = finish(assemble(cards, 'MAIN'))
  return { ...result, messages: result.diagnostics.map(describeDiagnostic) }
}

/** A program in a partition, ready to run, and its symbols. */
export function loaded(source: string) {
  const { module, messages, assembly } = assembled(`${source}\n END`)
  expect(messages).toEqual([])
  const loader = new Loader()
  loader.load(module!)
  const hex = (name: string) => {
    const { number, length } = assembly.symbols.valueOf(name)
    return Buffer.from(loader.cpu.storage.read(number, length!)).toString('hex').toUpperCase()
  }
  return { cpu: loader.cpu, hex, module: module! }
}
