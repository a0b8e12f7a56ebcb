// File titles as a job writes them: bare, or with parts computed by `#`.
import { SourceError } from '#compiler/diagnostics'
import { UserError } from '#media/errors'
import { type NamePattern, patternOf } from '../library/namePattern'
import { beforePeriod, MAX_NODES, type Title } from '../titles'
import type { Evaluator, Expression } from './code'
import type { Parser } from './parser'
import { derived, literal } from './values'

/** Reads the string primary after `#`. Expressions hold titles too, so it is handed in. */
type StringRule = (parser: Parser) => Expression

const isNodePart = (kind: string): boolean => kind === 'word' || kind === 'number'

/** Any word may be a node, and so may words joined by hyphens. */
export function plainNode(parser: Parser): string {
  if (parser.peek().kind === 'string') return `"${parser.next().text}"`
  if (!isNodePart(parser.peek().kind) || parser.atEndOfJob) parser.expected('a name')
  let node = parser.next().text
  while (parser.isAdjacent && (parser.at('-') || isNodePart(parser.peek().kind)))
    node += parser.next().text
  return node
}

/** The text of a title, perhaps of a directory, as in `(SMITH)PAY/= ON USERPACK`. */
export function titleText(parser: Parser, computed: StringRule): Expression {
  const at = parser.peek()
  // No node has a final period, so this is a whole title in the form that programs use.
  if (at.kind === 'string' && /\/|\.$/.test(at.text))
    return literal('STRING', at, beforePeriod(parser.next().text))
  const parts: Expression[] = []
  const add = (text: string): void => void parts.push(literal('STRING', at, text))
  const node = (): void => {
    if (parser.accept('#')) parts.push(computed(parser))
    else add(plainNode(parser))
  }
  if (parser.accept('*')) add('*')
  else if (parser.accept('(')) {
    add('(')
    node()
    add(parser.expect(')').text)
  }
  for (let nodes = 0; ; nodes++) {
    if (nodes > MAX_NODES) throw new SourceError(at, `a title has at most ${MAX_NODES} nodes`)
    if (parser.accept('=')) add('=')
    else node()
    if (!parser.accept('/')) break
    add('/')
  }
  if (parser.accept('ON')) {
    add(' ON ')
    node()
  }
  return derived('STRING', at, parts, (...texts: string[]) => beforePeriod(texts.join('')))
}

/** What a constant text stands for. A refusal is an error in the source. */
export function checked<Result>(text: Expression, interpret: (text: string) => Result): Result {
  try {
    return interpret(String(text.constant))
  } catch (error) {
    throw error instanceof UserError ? new SourceError(text.at, error.message) : error
  }
}

/** What a text stands for: checked by the compiler if it is a constant, and else by the job. */
export function interpreted<Result>(
  text: Expression,
  interpret: (text: string) => Result,
): Evaluator<Result> {
  if (text.constant === undefined)
    return async (frame) => interpret(String(await text.evaluate(frame)))
  const result = checked(text, interpret)
  return () => result
}

export function fileTitleOf(text: string): Title {
  const { isDirectory, ...title }: NamePattern = patternOf(text)
  if (isDirectory) throw new UserError(`${text} IS A DIRECTORY, NOT A FILE`)
  return title
}
