// VSN and RESOURC, which tell the system of tapes that the job will ask for later.
import { DISK_TYPES } from '../../files/diskFile'
import { StepAbort } from '../../job/stepAbort'
import { EQUIPMENT } from '../../site/equipment'
import type { Command, CommandEntry } from '../command'
import { argumentError, fileNameOf, numberOf, parametersOf, spell } from '../parameters'
import { vsnsOf } from './tapeParameters'

const TAPE_RESOURCES = ['MT', 'NT', 'LO', 'HI', 'HY', 'HD', 'PE', 'GE']

function checkVsn(command: Command): [string, string[]][] {
  const parameters = parametersOf(command)
  if (parameters.length === 0) throw argumentError('A FILE NAME IS MISSING')
  return parameters.map(({ name, value }) => [fileNameOf(name), vsnsOf(value)])
}

export const vsn: CommandEntry = {
  name: 'VSN',
  syntax: 'VSN,lfn=vsn/vsn,....',
  help: 'Name the reels for a later LABEL, REQUEST or ASSIGN that names none',
  origin: 'reconstructed',
  check: checkVsn,
  run({ tapes }, command) {
    for (const [name, vsns] of checkVsn(command)) tapes.vsns.set(name, vsns)
  },
}

/** The tape units that are asked for. Undefined if the command speaks only of packs. */
function checkResourc(command: Command): number | undefined {
  let tapes: number | undefined
  let packs = 0
  for (const parameter of parametersOf(command)) {
    const isTape = TAPE_RESOURCES.includes(parameter.name)
    // A pack's type may be followed by the number of spindles.
    if (!isTape && !DISK_TYPES.includes(parameter.name.replace(/[1-8]$/, ''))) {
      throw argumentError(`UNKNOWN RESOURCE ${spell(parameter)}`)
    }
    if (isTape) tapes = (tapes ?? 0) + numberOf(parameter.value)
    else packs += numberOf(parameter.value)
  }
  const { tapeDrives, packDrives } = EQUIPMENT
  if ((tapes ?? 0) <= tapeDrives.length && packs <= packDrives.length) return tapes
  const has = `${tapeDrives.length} TAPE UNITS AND ${packDrives.length} FOR PACKS`
  throw new StepAbort(`INSUFFICIENT RESOURCES ON SYSTEM.\nTHE SITE HAS ${has}.`)
}

export const resourc: CommandEntry = {
  name: 'RESOURC',
  syntax: 'RESOURC,type=n,....',
  help: 'Say how many tapes the job will hold at once; without it, there is no limit',
  parameters: [{ name: 'type', help: 'NT, MT, a density such as GE, or a pack type such as DQ' }],
  origin: 'reconstructed',
  check: checkResourc,
  run({ tapes }, command) {
    const demand = checkResourc(command)
    if (demand === undefined) return
    if (demand < tapes.held) {
      throw new StepAbort(`RESOURCE DEMAND ERROR.\nTHE JOB ALREADY HOLDS ${tapes.held} TAPES.`)
    }
    tapes.demand = demand
  },
}
