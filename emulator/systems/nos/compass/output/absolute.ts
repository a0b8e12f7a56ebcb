import { headerLength, type AbsoluteEntry, type AbsoluteHeader } from '../../binary/absolute'
import type { Prefix } from '../../binary/prefix'
import { octal, type Word } from '../../cpu/word'
import { Words } from '../../cpu/words'
import { evaluate, integerOf, type BoundExpression } from '../evaluate'
import type { Overlay } from '../linkage'
import { StatementError } from '../problems'
import type { Unit } from '../unit'
import { resolveEntries } from './entries'
import type { AbsoluteProduct } from './product'

const HIGHEST_LEVEL = 0o77

/** Undefined if the overlay is at fault, which has then been reported. */
export function absoluteOverlay(
  unit: Unit,
  overlay: Overlay,
  prefix: Prefix,
): AbsoluteProduct | undefined {
  const words = wordsOf(overlay)
  const entries = resolveEntries(unit, overlay.entries, (value) => ({ address: integerOf(value) }))
  const transfer = transferOf(unit, overlay)
  const bounds = unit.attempt(overlay.line, () => {
    const header = headerOf(unit, overlay, entries, transfer)
    const end = Number(overlay.end?.offset ?? 0)
    const lowest = [...words.keys()].reduce((least, address) => Math.min(least, address), end)
    const origin = numberOf(unit, overlay.origin) ?? lowest
    if (origin > lowest) {
      throw new StatementError(
        'R',
        `THE WORD AT ${octal(lowest)}B LIES BELOW THE ORIGIN, ${octal(origin)}B`,
      )
    }
    if (origin < headerLength(header) && !unit.linkage.omitted) {
      throw new StatementError(
        'R',
        'THE HEADER DOES NOT FIT BELOW THE ORIGIN - START WITH ORG 110B',
      )
    }
    return { header, origin: Math.max(0, origin), end }
  })
  if (!bounds) return undefined
  const { header, origin, end } = bounds
  unit.storage.budget.spend('words', end - origin - words.size)
  const code = Words.zeros(end - origin)
  for (const [address, word] of words) code.set(address - origin, word)
  applyRepeats(unit, overlay, origin, code)
  return { kind: 'absolute', prefix, header, origin, code, omitted: unit.linkage.omitted }
}

function numberOf(unit: Unit, expression: BoundExpression | undefined): number | undefined {
  return expression && integerOf(evaluate(unit, expression))
}

function wordsOf({ groups }: Overlay): Map<number, Word> {
  const words = new Map<number, Word>()
  for (const block of groups.flatMap(({ blocks }) => blocks)) {
    for (const [offset, { bits }] of block.words)
      words.set(Number(block.origin?.offset ?? 0) + offset, bits)
  }
  return words
}

/** What END names belongs to the first overlay. */
function transferOf(unit: Unit, overlay: Overlay): AbsoluteEntry | undefined {
  const { transfer, overlays } = unit.linkage
  if (!transfer || overlay !== overlays[0]) return undefined
  return resolveEntries(unit, [transfer], (value) => ({ address: integerOf(value) })).at(0)
}

function headerOf(
  unit: Unit,
  overlay: Overlay,
  entries: AbsoluteEntry[],
  transfer?: AbsoluteEntry,
): AbsoluteHeader {
  const level = {
    primary: numberOf(unit, overlay.primary) ?? (overlay === unit.linkage.overlays[0] ? 0 : 1),
    secondary: numberOf(unit, overlay.secondary) ?? 0,
  }
  if (Object.values(level).some((number) => number < 0 || number > HIGHEST_LEVEL)) {
    throw new StatementError('A', `AN OVERLAY LEVEL IS 0 TO ${octal(HIGHEST_LEVEL)}B`)
  }
  // Entry points such as RFL= tell the loader something, and are not places to start.
  const firstEntry = entries.find(({ name }) => !name.endsWith('='))
  const start = numberOf(unit, overlay.start) ?? transfer?.address ?? firstEntry?.address
  if (entries.length === 0) return { level, start: start ?? 0 }
  if (start === undefined) return { level, entries }
  const first = entries.find(({ address }) => address === start) ?? {
    name: overlay.name,
    address: start,
  }
  return { level, entries: [first, ...entries.filter((entry) => entry !== first)] }
}

/** An absolute binary has no replication table, so the copies are made here. */
function applyRepeats(unit: Unit, overlay: Overlay, origin: number, code: Words): void {
  for (const repeat of unit.linkage.repeats.filter((each) => each.overlay === overlay)) {
    unit.attempt(repeat.line, () => {
      const { size, count, increment } = repeat
      const source = integerOf(evaluate(unit, repeat.source)) - origin
      const first = (numberOf(unit, repeat.destination) ?? origin + source + size) - origin
      const last = first + (count - 1) * increment
      if (Math.min(source, first) < 0 || Math.max(source, last) + size > code.length) {
        throw new StatementError('R', 'THE COPIES DO NOT LIE WITHIN THE PROGRAM')
      }
      const block = code.copy(source, source + size)
      for (let address = first; address <= last; address += increment) code.put(address, block)
    })
  }
}
