import {
  ABSOLUTE_BASE,
  FIRST_COMMON_BASE,
  PROGRAM_BASE,
  type Fixup,
  type Place,
  type RelocatableModule,
  type Replication,
  type TextRun,
} from '../../binary/module'
import type { Prefix } from '../../binary/prefix'
import { toOnesComplement } from '../../cpu/word'
import type { Block } from '../blocks'
import { evaluate } from '../evaluate'
import { ADDRESS_BITS } from '../fields'
import { checkLinkageName } from '../linkage'
import { StatementError } from '../problems'
import type { Unit } from '../unit'
import { relativeTo, relocationOf, type Value } from '../value'
import { resolveEntries } from './entries'

type BaseNumbers = ReadonlyMap<Block, number>

export function relocatableModule(unit: Unit, prefix: Prefix): RelocatableModule {
  const { overlay, loaderOptions } = unit.linkage
  const [group] = overlay.groups
  const commons = group.blocks.filter(({ kind }) => kind === 'common')
  const bases: BaseNumbers = new Map([
    [group.program, PROGRAM_BASE],
    ...commons.map((block, index) => [block, FIRST_COMMON_BASE + index] as const),
  ])
  const transfer = transferName(unit)
  return {
    prefix,
    name: overlay.name,
    length: Number(overlay.end?.offset ?? 0),
    commons: commons.map(({ name, length }) => ({ name, length })),
    entries: resolveEntries(unit, overlay.entries, (value, name) => placeOf(value, bases, name)),
    ...textOf(group.blocks, bases),
    replications: replicationsOf(unit, bases),
    loaderOptions,
    transfer,
  }
}

/** The loader starts a program only at an entry point, so END makes its symbol one. */
function transferName(unit: Unit): string | undefined {
  const { transfer, overlay } = unit.linkage
  if (!transfer) return undefined
  return unit.attempt(transfer.line, () => {
    const { name, qualifier } = transfer
    checkLinkageName(name)
    const symbol = unit.symbols.find({ name }, qualifier)
    if (!symbol)
      unit.report(8, `${name} IS NOT DEFINED HERE, SO ANOTHER PROGRAM MUST HAVE IT`, name)
    else if (relocationOf(symbol.value)?.base.kind !== 'external') overlay.entries.push(transfer)
    return name
  })
}

function placeOf(value: Value, bases: BaseNumbers, what: string): Place {
  const address = Number(toOnesComplement(value.offset, ADDRESS_BITS))
  const relocation = relocationOf(value)
  if (!relocation) return { base: ABSOLUTE_BASE, address }
  if (relocation.negative) throw new StatementError('N', `${what} HAS NEGATIVE RELOCATION`, what)
  const base = relocation.base.kind === 'external' ? undefined : bases.get(relocation.base)
  if (base === undefined) throw new StatementError('A', `${what} CANNOT BE EXTERNAL`, what)
  return { base, address }
}

function textOf(
  blocks: readonly Block[],
  bases: BaseNumbers,
): { text: TextRun[]; fixups: Fixup[] } {
  const text: TextRun[] = []
  const fixups: Fixup[] = []
  for (const block of blocks) {
    const { base, address: start } = placeOf(relativeTo(block), bases, block.name)
    for (const [offset, { bits, relocations = [] }] of [...block.words].sort(([a], [b]) => a - b)) {
      const address = start + offset
      const run = text.at(-1)
      if (run?.base === base && run.address + run.words.length === address) run.words.push(bits)
      else text.push({ base, address, words: [bits] })
      for (const { base: by, lowBit, width, negative } of relocations) {
        const target =
          by.kind === 'external'
            ? { external: by.name, weak: by.weak }
            : { base: bases.get(by) ?? ABSOLUTE_BASE }
        fixups.push({ base, address, lowBit, width, target, subtract: negative })
      }
    }
  }
  return { text, fixups }
}

function replicationsOf(unit: Unit, bases: BaseNumbers): Replication[] {
  return unit.linkage.repeats.flatMap(
    ({ line, size, count, increment, ...repeat }) =>
      unit.attempt(line, () => {
        const source = placeOf(evaluate(unit, repeat.source), bases, 'THE SOURCE')
        const destination = repeat.destination
          ? placeOf(evaluate(unit, repeat.destination), bases, 'THE DESTINATION')
          : { ...source, address: source.address + size }
        return { source, destination, size, count, increment }
      }) ?? [],
  )
}
