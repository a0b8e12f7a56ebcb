import type { AbsoluteEntry } from '../binary/absolute'
import { octal } from '../cpu/word'
import type { Block, Linkage } from './linkage'

const REFERENCES_PER_LINE = 10

function column(value: number): string {
  return octal(value).padStart(8)
}

function statistics({ origin, end }: Linkage, transfer: AbsoluteEntry): string[] {
  return [
    `0     FWA OF THE LOAD   ${column(origin)}`,
    `      LWA+1 OF THE LOAD ${column(end)}`,
    `      TRANSFER ADDRESS  ${column(transfer.address)}  ${transfer.name}`,
  ]
}

function blockLine({ name, address, length, unit }: Block): string {
  const title = unit ? name : `/${name}/`
  const { date = '', processor = '', comment = '' } = unit?.module.prefix ?? {}
  const details = [unit?.source ?? '', date, processor].map((text) => text.padEnd(10)).join(' ')
  return `      ${title.padEnd(9)}${column(address)}${column(length)}  ${details} ${comment}`
}

function blocks(linkage: Linkage): string[] {
  return [
    '0     PROGRAM AND BLOCK ASSIGNMENTS.',
    '0     BLOCK     ADDRESS  LENGTH  FILE       DATE       PROCESSOR  COMMENTS',
    ...linkage.blocks.map(blockLine),
  ]
}

function entryPoints(linkage: Linkage, withReferences: boolean): string[] {
  const references = new Map<string, string[]>(
    [...linkage.entries.keys()].map((name) => [name, []]),
  )
  for (const { external, address } of linkage.references) {
    const addresses = references.get(external) ?? []
    if (withReferences) addresses.push(column(address))
    references.set(external, addresses)
  }

  const heading = `0     ENTRY     ADDRESS  PROGRAM${withReferences ? '   REFERENCES' : ''}`
  const lines = ['0     ENTRY POINTS.', heading]
  for (const [name, addresses] of references) {
    const entry = linkage.findEntry(name)
    const place = entry ? `${column(entry.address)}  ${entry.program}` : ' *UNSAT*'
    let start = `      ${name.padEnd(9)}${place}`
    do {
      lines.push(start.padEnd(32) + addresses.splice(0, REFERENCES_PER_LINE).join(''))
      start = ''
    } while (addresses.length > 0)
  }
  return lines
}

/** The printed map of a load, with carriage control. `parts` are the letters of LDSET's MAP. */
export function loadMap(
  linkage: Linkage,
  transfer: AbsoluteEntry,
  parts: string,
  title: string,
): string[] {
  return [
    `1     LOAD MAP - ${title}`,
    ...(parts.includes('S') ? statistics(linkage, transfer) : []),
    ...(parts.includes('B') ? blocks(linkage) : []),
    ...(/[EX]/.test(parts) ? entryPoints(linkage, parts.includes('X')) : []),
  ].map((line) => line.trimEnd())
}
