import { linesOf } from '../text/textFile'
import { DDL_COMMENT, parseDdlRecord } from './ddlRecord'
import { arrange, layoutError, type Declaration, type FieldType, type Layout } from './layout'
import { parseTalStruct, TAL_COMMENT } from './talStruct'

const KINDS = new Map<string, Omit<FieldType, 'length'>>([
  ['text', { kind: 'text' }],
  ['binary', { kind: 'binary', isSigned: true }],
  ['unsigned', { kind: 'binary' }],
  ['packed', { kind: 'packed', isSigned: true }],
  ['zoned', { kind: 'zoned', isSigned: true }],
  ['filler', { kind: 'filler' }],
])
const FIELD_LINE = /^(?:(\S+)\s+)?([a-z]+)\s+(\d+)(?:\s+scale\s+(\d+))?$/i

/** Our own notation: `name kind length [scale n]` on each line. */
function parseFieldList(text: string): Declaration[] {
  return linesOf(text).flatMap((source, index) => {
    const [line, written] = [index + 1, source.replace(/#.*/, '').trim()]
    if (written === '') return []
    const [, name = '', kind = '', length, scale = 0] = FIELD_LINE.exec(written) ?? []
    const type = KINDS.get(kind.toLowerCase())
    if (!type || (name === '' && type.kind !== 'filler')) {
      throw layoutError(line, `write a name, a kind (${[...KINDS.keys()].join(', ')}) and a length`)
    }
    return { name, line, contents: { ...type, length: Number(length), scale: Number(scale) } }
  })
}

/** Reads a list of fields, a TAL STRUCT or a DDL RECORD, whichever the text is. */
export function parseLayout(text: string): Layout {
  const statements = linesOf(text).map((line) =>
    line.replace(DDL_COMMENT, '').replace(TAL_COMMENT, '').trim(),
  )
  const first = statements.find((line) => line !== '') ?? ''
  if (FIELD_LINE.test(first)) return arrange(parseFieldList(text))
  if (/^STRUCT\b/i.test(first)) return arrange(parseTalStruct(text))
  if (/^(RECORD|DEF|DEFINITION)\s/i.test(first)) return arrange(parseDdlRecord(text))
  return arrange(parseFieldList(text))
}
