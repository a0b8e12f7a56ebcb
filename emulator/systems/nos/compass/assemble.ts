import type { Work } from '#kernel/work'
import type { Environment } from './environment'
import { Input } from './input'
import { Budget, LimitExceeded } from './limits'
import { Operations } from './operations'
import type { Product } from './output/product'
import { passOne } from './passOne'
import { passTwo } from './passTwo'
import { isError, type Problem } from './problems'
import { PSEUDO_OPERATIONS } from './pseudo'
import { statementsOf, type SourceLine } from './statement'
import { Unit } from './unit'

export interface AssembledUnit {
  unit: Unit
  /** In the order of their lines. */
  problems: Problem[]
  errorCount: number
  /** What is in them is only sound if there were no errors. */
  products: Product[]
}

/** Assembles every IDENT...END unit of one record. The source is in upper case. */
export function* assemble(
  source: readonly SourceLine[],
  environment: Environment,
): Work<AssembledUnit[]> {
  const budget = new Budget()
  const assembled: AssembledUnit[] = []
  let unit: Unit
  const input = new Input(
    statementsOf(source, () => unit.commentColumn),
    budget,
  )
  for (;;) {
    unit = new Unit(
      environment,
      input,
      new Operations(PSEUDO_OPERATIONS, environment.texts),
      budget,
    )
    try {
      yield* passOne(unit)
      if (!unit.ended) return assembled
      assembled.push(resultOf(unit, yield* passTwo(unit)))
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error
      unit.report('F', error.message)
      return [...assembled, resultOf(unit, [])]
    }
  }
}

function resultOf(unit: Unit, products: Product[]): AssembledUnit {
  const problems = unit.problems.toSorted((a, b) => a.line - b.line)
  return { unit, problems, errorCount: problems.filter(isError).length, products }
}
