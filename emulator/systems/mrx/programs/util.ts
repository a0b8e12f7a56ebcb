import type { MountedPack } from '#kernel/packDrives'
import { tabulate } from '#media/text/fields'
import { hexWord } from '../characters'
import { hexLines } from '../checkout/dump'
import type { Define } from '../controlLanguage/define'
import { USUAL_CLOSING } from '../dataManagement/accessMethod'
import { forFile } from '../dataManagement/stepFiles'
import { catalogLines } from '../disc/packCatalog'
import { changeLabel } from '../disc/volumeLabel'
import { membersOf, SYSTEM_LIBRARY, unpackMember } from '../modules/library'
import { StepError } from '../stepError'
import type { Step } from '../supervisor/step'
import { volumeLabelOf } from '../tape/labels'
import { mayOverwrite } from '../tape/tapeOutput'
import { defineFor, drain, openAs, shapeOf } from './recordFiles'
import { missingParameter, systemProgram } from './systemProgram'
import { copy } from './utilCopy'
import { UTIL_KEYWORDS, type UtilParameters } from './utilParameters'

function print({ job }: Step, [heading, ...lines]: string[]): void {
  job.carriage.print(heading, 2)
  for (const line of lines) job.carriage.print(line)
}

async function dump(step: Step): Promise<void> {
  const input = await defineFor(step, 'INPUT')
  const file = await openAs(step, input, await shapeOf(step, input), {
    usage: 'input',
    asBlocks: true,
  })
  let count = 0
  print(step, [`DUMP OF ${input.FILENAME}`])
  await drain(step, file, (block) => {
    print(step, [`BLOCK ${++count}  LENGTH ${block.length}`, ...hexLines(block)])
  })
  print(step, [`END OF FILE AFTER ${count} BLOCKS`])
}

/** Those in //PAR VOL=, or else in the step's disc //DEFINE statements. */
async function packsNamed({ job, plan }: Step, { VOLUME }: UtilParameters): Promise<MountedPack[]> {
  const onDisc = [...plan.defines.values()].filter(({ DEVICE }) => DEVICE === 'DISC')
  const packs: MountedPack[] = []
  for (const serial of VOLUME ?? onDisc.flatMap((define) => define.VOLUME?.serials ?? [])) {
    packs.push(await job.discs.mount(serial))
  }
  return packs
}

async function listCatalog(step: Step, parameters: UtilParameters): Promise<void> {
  const { machine, site } = step.job
  const named = await packsNamed(step, parameters)
  for (const pack of named.length > 0 ? named : machine.packs.mounted)
    print(step, catalogLines(pack))
  const away = [...site.catalog.entries].filter(([, volume]) => !machine.packs.find(volume))
  if (named.length > 0 || away.length === 0) return
  print(step, ['CATALOGED ON PACKS THAT ARE NOT MOUNTED', ...tabulate(away)])
}

async function listLibrary(step: Step): Promise<void> {
  const { job, plan } = step
  const input: Define = plan.defines.get('INPUT') ?? {
    IDENTIFIER: 'INPUT',
    FILENAME: SYSTEM_LIBRARY,
    DEVICE: 'DISC',
  }
  const file = await forFile(input, () => job.discs.fileOf(input))
  await forFile(input, () => job.modules.checkAccess(file, false))
  const rows = [['MEMBER', 'KIND', 'LENGTH', 'ENTRY']]
  for (const member of membersOf(file)) {
    const { name, kind, text, entry } = unpackMember(file.name, member)
    rows.push([name, kind.toUpperCase(), hexWord(text.length), hexWord(entry)])
    await job.pause()
  }
  print(step, [`LIBRARY ${file.name}`, ...(rows.length > 1 ? tabulate(rows) : ['NO MEMBERS'])])
}

async function labelTape({ job }: Step, serial: string, owner: string | undefined): Promise<void> {
  for (let isDone = false; !isDone;) {
    const volume = await job.tapeUnits.mount({ serial, sequence: 1, ring: true, suits: () => true })
    const { tape, drive } = volume
    isDone = (await mayOverwrite(job, volume)) && drive.reel?.tape === tape
    if (isDone) {
      tape.write(volumeLabelOf(serial, owner).toBlock())
      tape.writeMark()
      tape.writeMark()
    }
    job.tapeUnits.dismount(volume, USUAL_CLOSING)
  }
  job.log(`TAPE ${serial} LABELED`)
}

/** A pack keeps its files; only its label changes. */
async function initialise(step: Step, parameters: UtilParameters): Promise<void> {
  const { OWNER: owner = '', STATE: state = 0 } = parameters
  const tapes = [...step.plan.defines.values()].filter(({ DEVICE }) => DEVICE === 'TAPE')
  for (const define of tapes) {
    const serials = define.VOLUME?.serials ?? parameters.VOLUME
    if (!serials) throw missingParameter(step, 'VOL')
    for (const serial of serials) await forFile(define, () => labelTape(step, serial, owner), true)
  }
  const packs = tapes.length > 0 ? [] : await packsNamed(step, parameters)
  if (tapes.length + packs.length === 0) throw missingParameter(step, 'VOL')
  for (const pack of packs) {
    if (pack === step.job.site.catalog.home && state > 1) {
      throw new StepError(`UT001 ${pack.name} CANNOT BE LOCKED: EVERY STEP NEEDS IT`)
    }
    changeLabel(pack, { serial: pack.name, owner, state })
    step.job.log(`PACK ${pack.name} LABELED`)
  }
}

const FUNCTIONS = {
  COPY: copy,
  DUMP: dump,
  CATLIST: listCatalog,
  LIBLIST: listLibrary,
  INIT: initialise,
}

export const util = systemProgram({
  name: 'UTIL',
  syntax: '//EXEC PGM=UTIL',
  help: 'Copy or dump a file, list catalogs or a library, or label a volume',
  keywords: UTIL_KEYWORDS,
  prepare(step, parameters) {
    const { FUNC } = parameters
    if (!FUNC) throw missingParameter(step, 'FUNC')
    return {
      namesOnlyVolumes: FUNC === 'CATLIST' || FUNC === 'INIT',
      run: () => FUNCTIONS[FUNC](step, parameters),
    }
  },
})
