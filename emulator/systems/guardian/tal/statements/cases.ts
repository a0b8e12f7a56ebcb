import { int } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression, Label } from '#compiler/intermediate'
import type { Compilation } from '../compilation'
import { INT, INT32 } from '../data/types'
import { OVERFLOW } from '../expressions/arithmetic'
import type { ExpressionParser } from '../expressions/parser'
import { expectType } from '../expressions/value'

interface Alternative {
  low: number
  high: number
  label: Label
}

/** No statement starts as a case label does. */
function startsCaseLabel(compilation: Compilation): boolean {
  const { cursor } = compilation
  const { kind, text } = cursor.peek()
  if (kind === 'number' || kind === 'string' || ['-', '+', '('].some((each) => cursor.at(each)))
    return true
  return kind === 'word' && (text.startsWith('$') || compilation.find(text)?.kind === 'literal')
}

/** After CASE, in either of its forms. */
export function compileCase(
  compilation: Compilation,
  parser: ExpressionParser,
  listedStatement: () => void,
): void {
  const { cursor, routine } = compilation
  const selector = routine.hold('int', expectType(parser.expression(), INT, INT32).emit(routine))
  const [choose, end] = [routine.newLabel(), routine.newLabel()]
  const alternatives: Alternative[] = []
  let otherwise: Label | undefined
  cursor.expect('OF')
  cursor.expect('BEGIN')
  routine.jump(choose)

  function caseLabel(label: Label): void {
    const at = cursor.peek()
    const low = parser.constant()
    const high = cursor.accept('..') ? parser.constant() : low
    if (high < low || alternatives.some((other) => other.low <= high && low <= other.high)) {
      throw new SourceError(at, 'this range is backwards, or has a value that another case has')
    }
    alternatives.push({ low, high, label })
  }

  const isLabelled = startsCaseLabel(compilation) || (cursor.at('OTHERWISE') && cursor.at('->', 1))
  while (!cursor.at('END') && !cursor.atEnd && !compilation.diagnostics.isFull) {
    if (!isLabelled || cursor.at('OTHERWISE') || startsCaseLabel(compilation)) {
      const label = routine.newLabel()
      routine.jump(end)
      routine.place(label)
      if (cursor.accept('OTHERWISE')) otherwise = label
      else if (isLabelled) cursor.separated(',', () => caseLabel(label))
      else alternatives.push({ low: alternatives.length, high: alternatives.length, label })
      if (isLabelled) cursor.expect('->')
    }
    listedStatement()
  }
  cursor.expect('END')
  routine.jump(end)

  routine.place(choose)
  if (!isLabelled) routine.emit(['select', selector, alternatives.map(({ label }) => label)])
  for (const { low, high, label } of isLabelled ? alternatives : []) {
    const above: Expression = ['int.greaterOrEqual', selector, int(low)]
    routine.jumpIf(['and', above, ['int.lessOrEqual', selector, int(high)]], label)
  }
  if (otherwise !== undefined) routine.jump(otherwise)
  else if (isLabelled) routine.emit(['evaluate', OVERFLOW])
  routine.place(end)
}
