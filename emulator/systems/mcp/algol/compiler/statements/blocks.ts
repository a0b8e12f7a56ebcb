import type { Work } from '#kernel/work'
import { declaration, isDeclarationNext } from '../declarations'
import { inTurn } from '../declarations/types'
import type { Parser } from '../parser'
import { Scope } from '../scope'
import { refuse, type Action } from '../value'

function* terminated(parser: Parser, rule: Work<Action>): Work<Action> {
  const action = yield* rule
  if (!parser.at(';') && !parser.at('END')) parser.expected('";" or END')
  return action
}

/** Reads items with semicolons between them, up to END. An error costs only its own item. */
export function* untilEnd(parser: Parser, item: () => Work<Action>): Work<Action[]> {
  const actions: Action[] = []
  do {
    actions.push(yield* parser.recovering(terminated(parser, item())))
    yield
  } while (!parser.mustStop && parser.accept(';'))
  return actions
}

function checkCompleteness({ diagnostics, scope }: Parser): void {
  for (const { label, procedure } of scope.meanings.values()) {
    if (label?.firstUse && !label.isPlaced) {
      diagnostics.error(label.firstUse, `the label ${label.firstUse.text} is on no statement`)
    }
    if (procedure?.state === 'forward') {
      diagnostics.error(procedure.name, `the FORWARD procedure ${procedure.name.text} has no body`)
    }
  }
}

/** Reads what follows BEGIN. `atEnd` runs before the block's files are closed. */
export function* block(parser: Parser, atEnd?: Action): Work<Action> {
  const outer = parser.scope
  if (isDeclarationNext(parser)) parser.scope = new Scope(outer.activation, outer)
  const { scope } = parser
  let hasStatements = false
  function* item(): Work<Action> {
    if (!isDeclarationNext(parser)) {
      hasStatements ||= !parser.at(';')
      return yield* parser.statement()
    }
    const at = parser.peek()
    if (hasStatements || scope === outer) {
      parser.diagnostics.error(at, 'declarations must come before the statements of a block')
      // Once is enough for a run of declarations.
      hasStatements = false
    }
    return yield* declaration(parser)
  }

  const actions = yield* untilEnd(parser, item)
  const end = parser.peek()
  if (!parser.at('END')) refuse(end, 'a BEGIN has no END')
  if (scope !== outer) checkCompleteness(parser)
  parser.scope = outer
  parser.expectEnd()
  const body = inTurn([...actions, (code) => code.atLine(end.line), ...(atEnd ? [atEnd] : [])])
  return scope === outer ? body : (code) => code.inBlock(scope, body)
}
