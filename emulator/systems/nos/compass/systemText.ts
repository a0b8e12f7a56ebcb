import { decodeAbsolute, encodeAbsolute } from '../binary/absolute'
import { decodeStrings, encodeStrings } from '../binary/names'
import type { Prefix } from '../binary/prefix'
import { BadBinary } from '../binary/tables'
import { Words } from '../cpu/words'
import type { Macro } from './macro'

/** Definitions that an assembly starts with. A string in place of a macro is a synonym's meaning. */
export interface SystemText {
  macros: Map<string, Macro | string>
  /** By syntax. */
  opdefs: Map<string, Macro | string>
  micros: Map<string, string>
  /** They are defined only by SST. */
  symbols: Map<string, bigint>
}

export function emptyText(): SystemText {
  return { macros: new Map(), opdefs: new Map(), micros: new Map(), symbols: new Map() }
}

/** A text is stored as a (1,1) overlay. What is inside is our own, so it starts with a version. */
const HEADER = { level: { primary: 1, secondary: 1 }, start: 0 }
const FORMAT = 'SYSTEM TEXT 1'
const STYLES: readonly Macro['style'][] = ['MACRO', 'MACROE', 'OPDEF']

export function encodeSystemText(prefix: Prefix, text: SystemText): Words {
  const section = <Item>(items: Map<string, Item>, spell: (item: Item) => string[]): string[] => [
    String(items.size),
    ...[...items].flatMap(([name, item]) => [name, ...spell(item)]),
  ]
  const strings = [
    FORMAT,
    ...section(text.macros, spellMacro),
    ...section(text.opdefs, spellMacro),
    ...section(text.micros, (micro) => [micro]),
    ...section(text.symbols, (value) => [String(value)]),
  ]
  return encodeAbsolute(prefix, HEADER, 1, Words.of(encodeStrings(strings)))
}

function spellMacro(macro: Macro | string): string[] {
  if (typeof macro === 'string') return ['SYNONYM', macro]
  const { style, name, labelParameter = '', parameters, locals, body } = macro
  return [
    ...[style, name, labelParameter, parameters.join(), locals.join(), String(body.length)],
    ...body.flatMap(({ label, operation, operand, comment }) => [
      label,
      operation,
      operand,
      comment,
    ]),
  ]
}

/** Throws BadBinary for any record that STEXT did not make. */
export function decodeSystemText(record: Words): SystemText {
  const refuse = (): never => {
    throw new BadBinary('NOT A SYSTEM TEXT')
  }
  const strings = decodeStrings(decodeAbsolute(record).image.view(1).toArray()).values()
  const next = (): string => strings.next().value ?? refuse()
  const integer = (): bigint => BigInt(/^-?\d{1,30}$/.exec(next())?.[0] ?? refuse())
  const names = (): string[] => next().split(',').filter(Boolean)
  const several = <Item>(read: () => Item): Item[] => {
    const items: Item[] = []
    for (let left = integer(); left > 0n; left--) items.push(read())
    return items
  }
  const section = <Item>(read: () => Item): Map<string, Item> =>
    new Map(several(() => [next(), read()]))
  const macro = (): Macro | string => {
    const kind = next()
    if (kind === 'SYNONYM') return next()
    return {
      style: STYLES.find((style) => style === kind) ?? refuse(),
      name: next(),
      labelParameter: next() || undefined,
      parameters: names(),
      locals: names(),
      body: several(() => ({ label: next(), operation: next(), operand: next(), comment: next() })),
    }
  }
  if (next() !== FORMAT) refuse()
  return {
    macros: section(macro),
    opdefs: section(macro),
    micros: section(next),
    symbols: section(integer),
  }
}
