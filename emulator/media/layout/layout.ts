// A record layout, and the tree of declarations from which each notation makes one.
import { MAX_RECORD_LENGTH } from '#protocol/catalog'
import { UserError } from '../errors'

const MAX_FIELDS = 1000
export const MAX_NESTING = 32
const WORD_BYTES = 2

export interface FieldType {
  kind: 'text' | 'binary' | 'packed' | 'zoned' | 'filler'
  length: number
  isSigned?: boolean
  /** Digits after the decimal point. */
  scale?: number
}

export interface Field extends FieldType {
  name: string
  offset: number
  /** It is another view of an earlier field's bytes. */
  isOverlay: boolean
}

export interface Layout {
  fields: Field[]
  length: number
}

export interface Declaration {
  name: string
  line: number
  contents: FieldType | Declaration[]
  /** The first and last subscripts of an array. */
  bounds?: [number, number]
  startsOnWord?: boolean
  redefines?: string
}

export function layoutError(line: number, cause: string): UserError {
  return new UserError(`Layout, line ${line}: ${cause}`)
}

function namesOf({ name, bounds, line }: Declaration): string[] {
  if (!bounds) return [name]
  const count = bounds[1] - bounds[0] + 1
  if (count < 1 || count > MAX_FIELDS) {
    throw layoutError(line, `an array has 1 to ${MAX_FIELDS} elements`)
  }
  return Array.from({ length: count }, (_, index) => `${name}[${bounds[0] + index}]`)
}

function checkType({ kind, length, scale = 0 }: FieldType, line: number): void {
  const longest = kind === 'text' || kind === 'filler' ? MAX_RECORD_LENGTH : 32
  if (length < 1 || length > longest) {
    throw layoutError(line, `a ${kind} field has a length of 1 to ${longest}`)
  }
  if (Math.abs(scale) > 32) throw layoutError(line, 'a field has at most 32 decimal places')
}

/** Gives each declaration its place, and arrays and groups a field for each of their elements. */
export function arrange(declarations: readonly Declaration[]): Layout {
  const fields = new Map<string, Field>()

  function placeField(field: Field, line: number): number {
    checkType(field, line)
    if (fields.has(field.name)) throw layoutError(line, `${field.name} is declared twice`)
    if (field.kind !== 'filler') fields.set(field.name, field)
    if (fields.size > MAX_FIELDS) throw layoutError(line, `there are over ${MAX_FIELDS} fields`)
    const end = field.offset + field.length
    if (end <= MAX_RECORD_LENGTH) return end
    throw layoutError(line, `the record is longer than ${MAX_RECORD_LENGTH}`)
  }

  function placeGroup(
    group: readonly Declaration[],
    start: number,
    prefix: string,
    isInOverlay: boolean,
  ): number {
    const offsets = new Map<string, number>()
    let end = start
    for (const declaration of group) {
      const { contents, line, redefines, startsOnWord } = declaration
      let offset = redefines === undefined ? end : offsets.get(redefines.toUpperCase())
      if (offset === undefined) throw layoutError(line, `there is no earlier ${redefines}`)
      if (startsOnWord) offset += offset % WORD_BYTES
      offsets.set(declaration.name.toUpperCase(), offset)
      const isOverlay = isInOverlay || redefines !== undefined
      for (const name of namesOf(declaration).map((each) => prefix + each)) {
        if (!Array.isArray(contents)) {
          offset = placeField({ ...contents, name, offset, isOverlay }, line)
        } else if (contents.length === 0) throw layoutError(line, `${name} has no fields`)
        else offset = placeGroup(contents, offset, `${name}.`, isOverlay)
      }
      end = Math.max(end, offset)
    }
    return end
  }

  const length = placeGroup(declarations, 0, '', false)
  if (fields.size === 0) throw new UserError('The layout has no fields')
  return { fields: [...fields.values()], length }
}
