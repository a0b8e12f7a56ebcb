import type { Diagnostic } from '#protocol/deck'
import type { ReferenceEntry } from '#protocol/reference'
import { describeFault } from '../controlLanguage/controlCards'
import { helpOf, type Keywords, type Operands, readOperands } from '../controlLanguage/keywords'
import { StepError } from '../stepError'
import type { Step } from '../supervisor/step'

interface Prepared {
  /** Its disc //DEFINE statements name only packs, unless they allocate, expand or purge a file. */
  namesOnlyVolumes?: boolean
  run(): Promise<void>
}

export interface SystemProgram extends ReferenceEntry {
  /** Of its //PAR statements. */
  keywords: Keywords
  /** Reads the parameters, before the step's files are allocated. */
  prepare(step: Step): Prepared
}

export function missingParameter({ plan }: Step, keyword: string): StepError {
  return new StepError(`CL006 MISSING: ${plan.program} needs //PAR ${keyword}= (CARD ${plan.line})`)
}

export function systemProgram<Table extends Keywords>(definition: {
  name: string
  syntax: string
  help: string
  keywords: Table
  prepare(step: Step, parameters: Operands<Table>): Prepared
}): SystemProgram {
  const { name, syntax, help, keywords } = definition
  return {
    ...{ name, syntax, help, keywords },
    parameters: helpOf(keywords),
    origin: 'reconstructed',
    prepare(step) {
      const faults: Diagnostic[] = []
      const parameters = readOperands(keywords, step.plan.parameters.flat(), faults)
      const [first, ...others] = faults.map(describeFault)
      if (first) throw new StepError(first, ...others)
      return definition.prepare(step, parameters)
    },
  }
}
