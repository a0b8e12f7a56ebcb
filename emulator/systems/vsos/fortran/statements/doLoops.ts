import type { Unit } from '../code/unit'
import { truthOf } from '../code/conversion'
import type { Block } from '../code/flow'
import { openLoop } from '../code/loops'
import { fail } from '../code/values'
import { isInlineReference } from '../intrinsics/apply'
import { parseFormula, parseLoopControl } from '../syntax/formulas'
import type { Label } from '../syntax/source'
import type { LoopControl } from '../syntax/tree'
import { form, type ParsedStatement } from './form'

/** The index of the last statement of the range that follows a DO. */
function endOfRange({ flow }: Unit, index: number, terminal: Label | undefined): number {
  if (terminal) {
    flow.target(terminal)
    const end = flow.definitions.get(terminal.label) ?? 0
    return end > index ? end : fail(terminal, `the label ${terminal.label} comes before its DO`)
  }
  let depth = 0
  for (let at = index; at < flow.statements.length; at++) {
    const { loop } = flow.statements[at]
    if (loop === 'closes' && --depth === 0) return at
    if (typeof loop === 'object' && !loop.terminal) depth++
  }
  return index
}

/** The variables that a range assigns, if it does nothing that could change others. */
function assignedIn(unit: Unit, range: readonly ParsedStatement[]): Set<string> | undefined {
  const isInline = range.every(
    ({ isInline, format, applied }) =>
      (isInline || format !== undefined) && applied.every((name) => isInlineReference(unit, name)),
  )
  return isInline ? new Set(range.flatMap(({ assigns }) => assigns ?? [])) : undefined
}

function openCounted(
  unit: Unit,
  index: number,
  control: LoopControl,
  terminal?: Label,
): () => void {
  const { flow, code, diagnostics } = unit
  const end = endOfRange(unit, index, terminal)
  const range = flow.statements.slice(index + 1, end + 1)
  const entered = range.find(({ label }) => {
    const named = label && flow.statementAt(label).compile && flow.references.get(label.label)
    return named && (named.first < index || named.last > end)
  })?.label
  if (entered) {
    diagnostics.warning(
      entered.span,
      `the label ${entered.label} is named from outside its DO loop`,
    )
    return openLoop(unit, control, { local: (type) => code.local(type) })
  }
  const { name } = control.variable
  const redefinition = range.find(({ assigns }) => assigns === name)
  if (redefinition)
    diagnostics.warning(redefinition.span, `the DO variable ${name} is changed within its loop`)
  const depth = flow.blocks.length
  return openLoop(unit, control, {
    local: (type, purpose) => flow.sharedLocal(type, `${purpose} ${depth}`),
    assigned: redefinition ? undefined : assignedIn(unit, range),
  })
}

export const doStatement = form({
  name: 'DO',
  syntax: 'DO label[,] variable = first, last[, step]',
  help: 'Repeat the statements down to the label; DO WHILE and END DO are accepted too',
  parse(scanner) {
    const span = scanner.spanFrom(0)
    const terminal = scanner.atLabel ? scanner.label() : undefined
    if (terminal) scanner.labels.pop()
    scanner.accept(',')
    const isWhile = scanner.at('WHILE(') && scanner.keyword('WHILE')
    const head = isWhile
      ? scanner.parenthesised(() => parseFormula(scanner))
      : parseLoopControl(scanner)
    return {
      block: 'opens',
      loop: { terminal },
      assigns: 'variable' in head ? head.variable.name : undefined,
      compile(unit, index) {
        const { code } = unit
        const block: Block = { kind: 'DO', span, terminal: terminal?.label }
        if (terminal) endOfRange(unit, index, terminal)
        unit.flow.open(block)
        if ('variable' in head) {
          block.close = openCounted(unit, index, head, terminal)
          return
        }
        const [top, end] = [code.newLabel(), code.newLabel()]
        code.place(top)
        code.jumpUnless(truthOf(unit.value(head), head), end)
        block.close = () => {
          code.jump(top)
          code.place(end)
        }
      },
    }
  },
})

export const endDo = form({
  name: 'END DO',
  help: 'End a DO loop that names no label',
  origin: 'ours',
  parse: (scanner) => ({
    block: 'closes',
    loop: 'closes',
    isInline: true,
    compile({ flow }) {
      const block = flow.innermost('DO', 'END DO', { span: scanner.spanFrom(0) })
      if (!block || block.terminal !== undefined) return
      flow.blocks.pop()
      block.close?.()
    },
  }),
})

/** Ends every loop whose range ends at this label. */
export function closeLoopsAt({ flow }: Unit, label: Label): void {
  const endsHere = (block: Block): boolean => block.kind === 'DO' && block.terminal === label.label
  const outermost = flow.blocks.findIndex(endsHere)
  if (outermost < 0) return
  const closed = flow.blocks.splice(outermost).reverse()
  for (const block of closed) if (block.kind === 'DO') block.close?.()
  const crossed = closed.find((block) => !endsHere(block))
  if (crossed && !flow.hasFaults) {
    fail(label, `the DO loop ends here, inside the ${crossed.kind} of line ${crossed.span.line}`)
  }
}
