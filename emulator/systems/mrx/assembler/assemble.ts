import type { Work } from '#kernel/work'
import { zeroFilled } from '#media/text/fields'
import { alignToWord, LINKAGE_AREA, WORD_BYTES } from '../cpu/storage'
import type { Module } from '../modules/module'
import type { Assembly, Diagnosis, Line } from './assembly'
import { AssemblyError } from './assemblyError'
import { FirstPass, takesOperands } from './firstPass'
import { readStatements, type SourceCard, type Statement } from './statements'
import type { Base, Value } from './value'

/** As much of a statement's code as the listing shows. */
const LISTED_BYTES = 32

export interface Diagnostic extends Diagnosis {
  statement: Statement
}

export interface Assembled {
  assembly: Assembly
  statements: Statement[]
  userMacros: ReadonlySet<string>
  diagnostics: Diagnostic[]
  /** Missing if there was an error. */
  module?: Module
}

export function codeOf({ error }: Diagnosis): string {
  return `AS${zeroFilled(error.number, 3)}`
}

export function describeDiagnostic(diagnostic: Diagnostic): string {
  const [{ number, line }] = diagnostic.statement.cards
  const place = line === undefined ? '' : ` (LINE ${line} OF THE DECK)`
  return `${codeOf(diagnostic)} CARD ${number} ${diagnostic.error.message}${place}`
}

function offsetOf({ number, base }: Value): number {
  return number + (base?.origin ?? 0)
}

/** Gives each section its place, and returns the module's size. */
function layOut({ sections }: Assembly): number {
  let size = 0
  for (const section of sections) {
    section.origin = size
    size = alignToWord(size + section.size)
  }
  return size
}

/** Fills in the storage that the first pass laid out. */
class SecondPass {
  readonly text: Module['text']
  /** The words that hold an address, and what each is counted from. */
  readonly addresses = new Map<number, Base>()

  constructor(size: number) {
    this.text = new Uint8Array(size)
  }

  take(line: Line): void {
    const generators = line.pieces.map(({ section, offset, count, generate }) => () => {
      const { bytes, base } = generate()
      const start = offsetOf({ number: offset, base: section })
      for (let copy = 0; copy < count; copy++) this.store(start + copy * bytes.length, bytes, base)
      const listed = Math.min(bytes.length * count, LISTED_BYTES - line.code.length)
      line.code.push(...this.text.subarray(start, start + listed))
    })
    for (const action of [...generators, ...line.checks]) {
      try {
        action()
      } catch (error) {
        if (!(error instanceof AssemblyError)) throw error
        const isNew = line.diagnoses.every((each) => each.error.message !== error.message)
        if (isNew) line.diagnoses.push({ error, isWarning: false })
      }
    }
  }

  private store(at: number, bytes: Uint8Array, base: Base | undefined): void {
    this.text.set(bytes, at)
    // After an ORG, these bytes may lie over an address.
    for (let over = at - 1; over < at + bytes.length; over++) this.addresses.delete(over)
    if (base) this.addresses.set(at + bytes.length - WORD_BYTES, base)
  }
}

function moduleOf(name: string, assembly: Assembly, { text, addresses }: SecondPass): Module {
  const { sections, externals, entries, entryPoint, lines } = assembly
  const offsetsFrom = (wanted: (base: Base) => boolean): number[] =>
    [...addresses].flatMap(([offset, base]) => (wanted(base) ? [offset] : []))
  return {
    kind: 'object',
    name,
    text,
    entry: entryPoint ? offsetOf(entryPoint) : 0,
    relocations: offsetsFrom((base) => base.origin !== undefined),
    externals: externals.map((external) => ({
      name: external.name,
      offsets: offsetsFrom((base) => base === external),
    })),
    sections: sections
      .filter((section) => section.name !== '' || section.size > 0)
      .map((section) => ({
        name: section.name,
        offset: section.origin ?? 0,
        length: section.size,
      })),
    entries: [...entries]
      .filter(([entry]) => sections.every((section) => section.name !== entry))
      .map(([entry, value]) => ({ name: entry, offset: offsetOf(value) })),
    statements: lines.flatMap(({ executable, location, statement: { cards } }) => {
      if (!executable || !location) return []
      const [{ number: card, line }] = cards
      const isMacro = executable === 'macro'
      return [{ offset: offsetOf(location), isMacro, source: name, card, line }]
    }),
  }
}

/** Assembles at least one card into an object module. */
export function* assemble(cards: readonly SourceCard[], name: string): Work<Assembled> {
  const statements = yield* readStatements(cards, takesOperands)
  const firstPass = new FirstPass(statements)
  const { assembly } = firstPass
  const isWhole = yield* firstPass.run()
  const size = layOut(assembly)
  let secondPass: SecondPass | undefined
  if (isWhole && size > LINKAGE_AREA) {
    const error = new AssemblyError('limit', '', `a program may have ${LINKAGE_AREA} bytes`)
    assembly.line.diagnoses.push({ error, isWarning: false })
  } else if (isWhole) {
    secondPass = new SecondPass(size)
    for (const line of assembly.lines) yield secondPass.take(line)
  }
  const diagnostics = assembly.lines.flatMap(({ statement, diagnoses }) =>
    diagnoses.map((diagnosis) => ({ ...diagnosis, statement })),
  )
  const isSound = diagnostics.every(({ isWarning }) => isWarning)
  return {
    assembly,
    statements,
    userMacros: new Set(firstPass.macros.keys()),
    diagnostics,
    module: isSound && secondPass ? moduleOf(name, assembly, secondPass) : undefined,
  }
}
