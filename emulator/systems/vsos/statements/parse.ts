import { isOmitted, ParameterError, scanFields, type Field, type Item } from './items'
import { Parameters } from './parameters'
import type { Parameter } from './statement'

/** Abbreviations that hold even where they are not a unique prefix. The first that fits wins. */
const ABBREVIATIONS = new Map<string, readonly string[]>([
  ['U', ['USER']],
  ['AC', ['ACCOUNT', 'ACCESS']],
  ['ACS', ['ACCESS']],
  ['PA', ['PASSWORD']],
  ['PO', ['POOL']],
  ['PUB', ['PUBLIC']],
  ['PRIV', ['PRIVATE']],
  ['DEV', ['DEVICE']],
  ['VS', ['VSN']],
  ['SEL', ['SELECT']],
  ['DS', ['DSET', 'DEVSET']],
  ['PART', ['PARTITION']],
  ['CN', ['CNTROLEE']],
  ['L', ['LIST']],
  ['LI', ['LIBRARY']],
  ['LIB', ['LIBRARY']],
  ['EN', ['ENTRY']],
  ['B', ['BINARY']],
  ['I', ['INPUT']],
  ['OU', ['OUTPUT']],
  ['PR', ['PRIORITY']],
])

/** Where a file name could stand, a shorter prefix of a standalone keyword is taken as the name. */
const SHORTEST_PREFIX_IN_LIST = 3

function isPositional({ kind }: Parameter): boolean {
  return kind === 'position' || kind === 'positions'
}

/** The keyword that a word names: exactly, by a shared abbreviation, or as a unique prefix. */
function findKeyword(parameters: readonly Parameter[], word: string): Parameter | undefined {
  const keywords = parameters.filter((parameter) => !isPositional(parameter))
  for (const spelling of [word, ...(ABBREVIATIONS.get(word) ?? [])]) {
    const found =
      keywords.find(({ name }) => name === spelling) ??
      keywords.find(({ aliases }) => aliases?.includes(spelling))
    if (found) return found
  }
  const longer = keywords.filter(({ name }) => name.startsWith(word))
  return longer.length === 1 ? longer[0] : undefined
}

class Matcher {
  readonly given = new Map<string, Item[][]>()
  private readonly freePositions: Parameter[]
  /** The list that a bare value joins. */
  private openList: Item[] | undefined

  constructor(
    private readonly parameters: readonly Parameter[],
    private readonly text: string,
  ) {
    this.freePositions = parameters.filter(isPositional)
  }

  add({ key, values, isClosed }: Field): void {
    if (!key) return this.addBare(values[0])
    const end = Math.max(key.end, values.at(-1)?.end ?? 0) + (isClosed ? 1 : 0)
    const parameter = findKeyword(this.parameters, key.text)
    // The manual writes `GRLPALL= .` for a flag that is on.
    if (parameter?.kind === 'flag' && !isClosed && isOmitted(values[0])) {
      this.openList = undefined
      return this.record(parameter, [{ ...key, text: '1' }], key.start, end)
    }
    const isList = parameter?.kind === 'list'
    const fits = values.length > 0 && !values.some(isOmitted) && (isList || values.length === 1)
    if (!parameter || !fits) throw this.invalid(key.start, end)
    this.record(parameter, values, key.start, end)
    this.openList = isList && !isClosed ? values : undefined
  }

  private addBare(item: Item): void {
    const standalone = this.standaloneKeyword(item)
    if (standalone) {
      this.openList = undefined
      return this.record(
        standalone,
        [{ ...item, text: standalone.alone ?? '1' }],
        item.start,
        item.end,
      )
    }
    if (this.openList) return void (isOmitted(item) || this.openList.push(item))
    const position = this.freePositions.shift()
    if (isOmitted(item)) return
    if (!position) throw this.invalid(item.start, item.end)
    const values = [item]
    this.given.set(position.name, [values])
    if (position.kind === 'positions') this.openList = values
  }

  private standaloneKeyword({ text, quoted, attributes }: Item): Parameter | undefined {
    const position = this.freePositions.at(0)
    if (text === '' || quoted || attributes.length > 0) return undefined
    if (position?.required && !this.openList) return undefined
    const candidates = this.parameters.filter(({ kind, alone }) => kind === 'flag' || alone)
    const found = findKeyword(this.parameters, text) ?? findKeyword(candidates, text)
    if (!found || !candidates.includes(found)) return undefined
    const isExact = found.name === text || found.aliases?.includes(text)
    const couldBeValue = this.openList ?? position
    return isExact || !couldBeValue || text.length >= SHORTEST_PREFIX_IN_LIST ? found : undefined
  }

  private record(parameter: Parameter, values: Item[], start: number, end: number): void {
    const earlier = this.given.get(parameter.name) ?? []
    if (earlier.length > 0 && !parameter.repeats) {
      throw new ParameterError(`PARAMETER ${parameter.name} SPECIFIED MORE THAN ONCE`, start, end)
    }
    this.given.set(parameter.name, [...earlier, values])
  }

  private invalid(start: number, end: number): ParameterError {
    return new ParameterError(`INVALID PARAMETER ${this.text.slice(start, end)}`, start, end)
  }
}

/** Matches a statement's parameter text to what it takes. Throws a ParameterError. */
export function parseParameters(parameters: readonly Parameter[], text: string): Parameters {
  const matcher = new Matcher(parameters, text)
  for (const field of scanFields(text)) matcher.add(field)
  const missing = parameters.find(({ name, required }) => required && !matcher.given.has(name))
  if (missing) {
    const message = `REQUIRED PARAMETER MISSING: ${missing.name.toUpperCase()}`
    throw new ParameterError(message, text.length, text.length)
  }
  return new Parameters(parameters, matcher.given)
}
