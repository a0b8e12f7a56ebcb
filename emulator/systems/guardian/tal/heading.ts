// A procedure from PROC to the end of its formals' declarations.
import { SourceError } from '#compiler/diagnostics'
import type { Compilation } from './compilation'
import { parseDeclarator, parseType, shapeOf, TYPE_WORDS } from './data/declarators'
import type { Formal, Procedure } from './data/symbols'
import { INT, narrowBitsOf, numberTypeOf, type DataType, type ScalarType } from './data/types'
import type { ExpressionParser } from './expressions/parser'
import type { Token } from './source/sourceFile'
import { recovering } from './statements/statements'

/** One bit of an int for each. */
const MAX_FORMALS = 32
const ATTRIBUTES = ['MAIN', 'VARIABLE', 'EXTENSIBLE', 'RESIDENT', 'CALLABLE', 'PRIV']

function parseFormals(compilation: Compilation): Formal[] {
  const { cursor } = compilation
  const formals: Formal[] = []
  if (!cursor.accept('(')) return formals
  if (cursor.accept(')')) return formals
  do {
    const name = compilation.expectName('a formal')
    if (formals.length === MAX_FORMALS || formals.some((other) => other.name.text === name.text)) {
      throw new SourceError(name, `formals must differ, and there can be ${MAX_FORMALS} of them`)
    }
    formals.push({ name, isPaired: cursor.at(':') })
  } while (cursor.accept(',', ':'))
  cursor.expect(')')
  return formals
}

function formalNamed({ formals }: Procedure, name: Token): Formal {
  const formal = formals.find((each) => each.name.text === name.text)
  if (!formal) throw new SourceError(name, `${name.text} is not a formal; is BEGIN missing?`)
  if (formal.variable) throw new SourceError(name, `${name.text} is declared twice`)
  return formal
}

function declareFormals(
  compilation: Compilation,
  parser: ExpressionParser,
  procedure: Procedure,
): void {
  const { cursor } = compilation
  const isStructure = cursor.accept('STRUCT') !== undefined
  const scalar = isStructure || cursor.at('PROC') ? undefined : parseType(compilation, parser)
  const isProcedure = cursor.accept('PROC') !== undefined
  cursor.separated(',', () => {
    const declarator = parseDeclarator(compilation, parser)
    const { name, layout, indirection } = declarator
    const formal = formalNamed(procedure, name)
    if (isStructure && (typeof layout !== 'object' || !indirection)) {
      throw new SourceError(name, `write it as STRUCT .${name.text}(template)`)
    }
    const type: DataType = isProcedure ? INT : (scalar ?? INT)
    formal.variable = { kind: 'variable', offset: 0, count: 1, ...shapeOf(type, declarator) }
    if (isProcedure) formal.procedure = { result: scalar && numberTypeOf(scalar) }
  })
}

/** After PROC or SUBPROC. */
export function parseHeading(
  compilation: Compilation,
  parser: ExpressionParser,
  type: ScalarType | undefined,
  isSubprocedure: boolean,
): { procedure: Procedure; isMain: boolean } {
  const { cursor, level } = compilation
  const name = compilation.expectName("the procedure's name")
  const formals = parseFormals(compilation)
  const attributes = new Set<string>()
  for (let word = cursor.accept(...ATTRIBUTES); word; word = cursor.accept(',', ...ATTRIBUTES)) {
    attributes.add(word.text)
  }
  cursor.expect(';')
  const procedure: Procedure = {
    kind: 'procedure',
    name,
    result: type && numberTypeOf(type),
    resultBits: type && narrowBitsOf(type),
    formals,
    isSubprocedure,
    state: 'forward',
    routine: isSubprocedure ? `${level.routine.name}.${name.text}` : name.text,
    isVariable: attributes.has('VARIABLE') || attributes.has('EXTENSIBLE'),
  }
  while ([...TYPE_WORDS, 'STRUCT', 'PROC'].some((word) => cursor.at(word))) {
    recovering(compilation, () => declareFormals(compilation, parser, procedure))
    if (!cursor.accept(';')) cursor.expected('";"')
  }
  for (const formal of formals.filter(({ variable }) => !variable)) {
    compilation.diagnostics.error(formal.name, `the formal ${formal.name.text} is not declared`)
  }
  return { procedure, isMain: attributes.has('MAIN') }
}
