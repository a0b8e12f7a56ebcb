import { tabulate } from '#media/text/fields'
import { hexWord } from '../characters'
import { listOf, named, YES_OR_NO } from '../controlLanguage/keywords'
import { forFile } from '../dataManagement/stepFiles'
import { link, type Placed, placeModules } from '../modules/link'
import type { Module } from '../modules/module'
import { NAME } from '../names'
import { StepError } from '../stepError'
import type { Step } from '../supervisor/step'
import { keepModule } from './asm'
import { missingParameter, systemProgram } from './systemProgram'

async function objectModule({ job, plan }: Step, name: string): Promise<Module> {
  const { modules, discs } = job
  const input = plan.defines.get('INPUT')
  const inInput = async (): Promise<Module | undefined> =>
    input &&
    forFile(input, async () => modules.inLibrary(await discs.fileOf(input), 'object', name))
  const module =
    modules.ownModule('object', name) ??
    (await inInput()) ??
    (await modules.find('object', name, plan.library))
  if (!module) throw new StepError(`LE001 OBJECT MODULE ${name} NOT FOUND (CARD ${plan.line})`)
  return module
}

function mapOf({ name, text, entry }: Module, placed: readonly Placed[]): string[] {
  const rows = placed.flatMap(({ module, origin }) => [
    ...module.sections.map((section) => [
      module.name,
      'SECTION',
      section.name || '(UNNAMED)',
      hexWord(origin + section.offset),
      hexWord(section.length),
    ]),
    ...module.entries.map((each) => [
      module.name,
      'ENTRY',
      each.name,
      hexWord(origin + each.offset),
    ]),
  ])
  return [
    `MRX/OS LINKAGE EDITOR  MAP OF ${name}`,
    '',
    ...tabulate([['MODULE', 'KIND', 'NAME', 'ADDRESS', 'LENGTH'], ...rows]),
    '',
    `TOTAL LENGTH ${hexWord(text.length)}  ENTRY POINT ${hexWord(entry)}`,
    '',
  ]
}

async function run(step: Step, name: string, members: string[], printsMap: boolean): Promise<void> {
  const objects: Module[] = []
  for (const member of members) {
    objects.push(await objectModule(step, member))
    await step.job.pause()
  }
  const placed = placeModules(objects)
  const module = link(name, placed)
  const lines = printsMap ? mapOf(module, placed) : []
  lines.forEach((line, index) => step.job.carriage.print(line, index === 0 ? 'page' : 1))
  await keepModule(step, module)
}

export const lnkedt = systemProgram({
  name: 'LNKEDT',
  syntax: '//EXEC PGM=LNKEDT',
  help: "Join object modules, the job's own or those in ID=INPUT; ID=OUTPUT is a library for the result",
  keywords: {
    PGM: { form: named(NAME), help: 'The name of the load module' },
    MEM: {
      form: listOf(named(NAME)),
      help: 'The object modules, in order; the first has the entry',
    },
    MAP: { form: YES_OR_NO, help: 'Print where each section and entry lies' },
  },
  prepare(step, { PGM, MEM, MAP = false }) {
    if (!PGM) throw missingParameter(step, 'PGM')
    return { run: () => run(step, PGM, MEM ?? [PGM], MAP) }
  },
})
