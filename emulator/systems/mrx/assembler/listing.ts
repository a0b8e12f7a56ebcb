import { byName } from '#kernel/collections'
import type { Advance } from '#media/printer'
import { hexBytes, hexWord } from '../characters'
import { type Assembled, describeDiagnostic } from './assemble'
import type { Assembly, Line } from './assembly'

const LINES_ON_PAGE = 56
const BYTES_ON_LINE = 10
const CODE_WIDTH = 24
const REFERENCES_ON_LINE = 16
const SOURCE_HEADING = `LOC   ${'OBJECT CODE'.padEnd(CODE_WIDTH)}   CARD  SOURCE`
const SYMBOL_HEADING = 'SYMBOL    VALUE  LENGTH   CARD  REFERENCES'

interface PrintLine {
  text: string
  advance: Advance
}

class Pages {
  title = ''
  heading = SOURCE_HEADING
  private number = 0
  private linesLeft = 0

  constructor(private readonly moduleName: string) {}

  eject(): void {
    this.linesLeft = 0
  }

  *print(text: string): Generator<PrintLine> {
    if (this.linesLeft === 0) {
      const name = `MRX/OS ASSEMBLER  ${this.moduleName.padEnd(8)}  ${this.title}`
      yield { text: `${name.padEnd(104)} PAGE ${++this.number}`, advance: 'page' }
      yield { text: this.heading, advance: 2 }
      yield { text: '', advance: 1 }
      this.linesLeft = LINES_ON_PAGE
    }
    this.linesLeft--
    yield { text, advance: 1 }
  }
}

function* rowsOf(line: Line, showsGenerated: boolean): Generator<string> {
  const { statement, generated, location, code } = line
  const sources =
    generated === undefined
      ? statement.cards.map(({ number, text }) => `${String(number).padStart(6)}  ${text}`)
      : [`${'+'.padStart(7)} ${generated}`]
  const codeRows = showsGenerated ? Math.ceil(code.length / BYTES_ON_LINE) : 1
  for (let row = 0; row < Math.max(sources.length, codeRows); row++) {
    const start = row * BYTES_ON_LINE
    const bytes = row < codeRows ? code.slice(start, start + BYTES_ON_LINE) : []
    const hasPlace = location && (row === 0 || bytes.length > 0)
    const place = hasPlace ? hexWord(location.number + start) : '    '
    yield `${place}  ${hexBytes(Uint8Array.from(bytes)).padEnd(CODE_WIDTH)} ${sources[row] ?? ''}`
  }
}

function* crossReference({ symbols }: Assembly): Generator<string> {
  for (const { name, card, isImplied } of symbols.entries.sort(byName)) {
    const cards = [...(symbols.references.get(name) ?? [])]
    if (isImplied && cards.length === 0) continue
    const value = symbols.tryValueOf(name)
    const isExternal = value?.base !== undefined && value.base.origin === undefined
    const shown = isExternal ? 'EXTRN' : value ? hexWord(value.number) : '?'
    const length = String(value?.length ?? '').padStart(6)
    let start = `${name.padEnd(8)}  ${shown.padEnd(5)}  ${length} ${String(card).padStart(6)}`
    do {
      const row = cards.splice(0, REFERENCES_ON_LINE).map((each) => String(each).padStart(6))
      yield start + row.join('')
      start = ' '.repeat(start.length)
    } while (cards.length > 0)
  }
}

/** Location, object code, source and diagnostics, and then the cross-reference. */
export function* listingOf(assembled: Assembled, moduleName: string): Generator<PrintLine> {
  const { assembly, diagnostics } = assembled
  const pages = new Pages(moduleName)
  let isOn = true
  let showsGenerated = true
  for (const line of assembly.lines) {
    const { control, generated, diagnoses, statement } = line
    if (control?.kind === 'title') pages.title = control.text
    if (control?.kind === 'title' || control?.kind === 'eject') pages.eject()
    if (control?.kind === 'space' && isOn) {
      for (let count = 0; count < control.lines; count++) yield* pages.print('')
    }
    for (const option of control?.kind === 'print' ? control.options : []) {
      if (option.endsWith('GEN')) showsGenerated = option === 'GEN'
      else isOn = option === 'ON'
    }
    const isLiteral = generated?.trimStart().startsWith('=')
    const isShown = isOn && !control && (generated === undefined || showsGenerated || isLiteral)
    if (generated !== '' && (isShown || diagnoses.length > 0)) {
      for (const row of rowsOf(line, showsGenerated)) yield* pages.print(row)
    }
    for (const each of diagnoses) {
      yield* pages.print(`***** ${describeDiagnostic({ ...each, statement })}`)
    }
  }
  pages.heading = SYMBOL_HEADING
  pages.title = 'CROSS-REFERENCE'
  pages.eject()
  for (const row of crossReference(assembly)) yield* pages.print(row)
  const errors = diagnostics.filter(({ isWarning }) => !isWarning).length
  yield { text: errors === 0 ? 'NO STATEMENTS FLAGGED' : `ERRORS: ${errors}`, advance: 2 }
  yield { text: '', advance: 1 }
}
