import { assemble, describeDiagnostic } from '../assembler/assemble'
import { listingOf } from '../assembler/listing'
import { named, YES_OR_NO } from '../controlLanguage/keywords'
import { forFile } from '../dataManagement/stepFiles'
import type { Module } from '../modules/module'
import { NAME } from '../names'
import { StepError } from '../stepError'
import type { Step } from '../supervisor/step'
import { readCardsOf } from './recordFiles'
import { systemProgram } from './systemProgram'

export const SOURCE_IDENTIFIER = 'INPUT'
/** The printed output has them all. */
const MAX_LOGGED_DIAGNOSTICS = 20

/** For the rest of the job, and in the library that ID=OUTPUT names, if there is one. */
export function keepModule({ job, plan }: Step, module: Module): Promise<void> {
  const library = plan.defines.get('OUTPUT')
  return forFile(library ?? { IDENTIFIER: 'OUTPUT' }, () => job.modules.keep(module, library), true)
}

async function run(step: Step, name: string, lists: boolean): Promise<void> {
  const { job } = step
  const cards = await readCardsOf(step, SOURCE_IDENTIFIER)
  if (cards.length === 0) throw new StepError('AS016 THE SOURCE HAS NO CARDS')
  const assembled = await job.task.drive(assemble(cards, name))
  const messages = assembled.diagnostics.map(describeDiagnostic)
  const lines = lists ? listingOf(assembled, name) : messages.map((text) => ({ text, advance: 1 }))
  for (const { text, advance } of lines) {
    job.carriage.print(text, advance)
    await job.pause()
  }
  for (const message of messages.slice(0, MAX_LOGGED_DIAGNOSTICS)) job.log(message)
  if (!assembled.module) throw new StepError(`AS017 ${name} HAS ERRORS, AND IS NOT KEPT`)
  await keepModule(step, assembled.module)
}

export const asm = systemProgram({
  name: 'ASM',
  syntax: '//EXEC PGM=ASM',
  help: 'Assemble ID=INPUT into an object module; with ID=OUTPUT, also store it in that library',
  keywords: {
    OMEM: { form: named(NAME), help: 'The name of the object module; by default MAIN' },
    LIST: { form: YES_OR_NO, help: 'NO prints the diagnostics only' },
  },
  prepare: (step, { OMEM = 'MAIN', LIST = true }) => ({ run: () => run(step, OMEM, LIST) }),
})
