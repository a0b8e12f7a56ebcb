import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { finish } from '#kernel/work'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { assemble, describeDiagnostic } from '#systems/mrx/assembler/assemble'
import { mrxSystem } from '#systems/mrx/index'
import { Loader } from '#systems/mrx/supervisor/loader'
import { scratchFolder } from '../scratch'
import { awsImage, block, contentsOf, MARK } from '../tape/images'
import { TestSite } from '../testSite'

export const unattended = (...replies: string[]) => TestSite.unattended(mrxSystem, { replies })
export const attended = () => TestSite.attended(mrxSystem)

export async function run(deck: string, site?: TestSite) {
  const result = await (site ?? (await unattended())).run(deck)
  return { ...result, log: result.log.replace(/^\d\d:\d\d:\d\d /gm, '') }
}

/** The lines that a job prints. It must complete. */
export async function printed(deck: string, site?: TestSite) {
  const { status, output, log } = await run(deck, site)
  expect(status, log).toBe('completed')
  return output.split('\n').slice(0, -1)
}

/** The log of a job that must abort. */
export async function failure(deck: string, site?: TestSite) {
  const { status, log } = await run(deck, site)
  expect(status, log).toBe('aborted')
  return log
}

export function mountPack(
  site: TestSite,
  name: string,
  files: Record<string, string | Uint8Array> = {},
) {
  const path = join(scratchFolder(), name)
  mkdirSync(path)
  for (const [file, contents] of Object.entries(files)) writeFileSync(join(path, file), contents)
  site.machine.packs.mount({ name, path })
  return path
}

/** A tape image. `*` is a mark, and text is an EBCDIC block, filled to 80 bytes if it is a label. */
export function tapeImage(...objects: (string | Uint8Array)[]) {
  const path = join(scratchFolder(), 'reel.aws')
  const recorded = objects.map((each) => {
    if (each === '*') return MARK
    if (typeof each !== 'string') return block(each)
    return block(EBCDIC_037.encode(each, /^(VOL|HDR|EO[FV])\d/.test(each) ? 80 : 0))
  })
  writeFileSync(path, awsImage(recorded))
  return path
}

export async function mountTape(site: TestSite, vsn: string, path = tapeImage(), options = {}) {
  await site.machine.tapes.mount({ path, vsn, ring: true, ...options })
  return path
}

/** What is on a tape: `*` for a mark, a label's text, or a block's length. */
export async function tapeMap(path: string) {
  return (await contentsOf(path)).map((object) => {
    if (object.kind !== 'block') return '*'
    const text = EBCDIC_037.decode(object.data)
    return /^(VOL|HDR|EO[FV])\d/.test(text) ? text.trimEnd() : object.data.length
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
