import type { Machine } from '#kernel/machine'
import type { OperatingSystem, SystemDefinition } from '#kernel/system'
import { standardFormat } from '#media/tape/standardFormat'
import { zeroFilled } from '#media/text/fields'
import { catalogOf } from './catalog/index'
import { COMINT_COMMANDS } from './comint/commands'
import { attendTerminal, runJob } from './comint/runJob'
import { CONSOLE_COMMANDS, enter } from './console/commands'
import { DISPLAYS } from './console/displays'
import { analyse } from './deck/analyse'
import { editingAids } from './deck/editingAids'
import { readDeck } from './deck/reader'
import { TAPE_DRIVES } from './devices/tape'
import { EDIT_COMMANDS } from './edit/edit'
import { checkVolumeName, RESIDENT_VOLUMES } from './enscribe/volume'
import { FUP_COMMANDS } from './fup'
import { PROCEDURES } from './procedures'
import { SYSTEM_SOURCES } from './procedures/systemSources'
import { systemFile } from './processes/launch'
import { PROGRAMS } from './programs'
import { samples } from './samples'
import { OPERATIONS } from './sio/operations'
import { Site } from './site'
import { SORT_COMMANDS } from './sort/sort'
import { FUNCTIONS } from './tal/expressions/functions'
import { KEYWORDS } from './tal/reference'
import { loadProgram } from './tal/run/load'
import { DIRECTIVES } from './tal/source/directives'

const MAX_RUNNING_JOBS = 16

async function boot(machine: Machine): Promise<OperatingSystem> {
  const site = new Site(machine, PROGRAMS.entries, loadProgram)
  await site.users.load()
  const { discs } = site.fileSystem
  for (const [name, text] of SYSTEM_SOURCES) discs.install(systemFile(name), text)
  for (const terminal of machine.terminals) attendTerminal(site, terminal)
  machine.console.write('GUARDIAN IS UP. HELP LISTS THE COMMANDS.')
  return {
    displays: DISPLAYS.map(({ name, title, lines }) => ({
      name,
      title,
      render: () => lines(site),
    })),
    admit: () =>
      machine.jobs.executing.length < MAX_RUNNING_JOBS ? undefined : 'another job to end',
    run: (job) => runJob(site, job),
    enter: (text) => enter(site, text),
    catalog: catalogOf(site),
    listPack: (pack) => discs.listPack(pack),
  }
}

export const guardianSystem: SystemDefinition = {
  equipment: {
    tapeDrives: TAPE_DRIVES,
    packDrives: ['DISC1', 'DISC2', 'DISC3', 'DISC4'],
    residentPacks: RESIDENT_VOLUMES,
    terminals: ['TERM1', 'TERM2'],
  },
  tapeFormat: standardFormat({ name: 'Guardian', code: 'ascii', recordFormat: 'U' }),
  reference: [
    ...[COMINT_COMMANDS, PROGRAMS, EDIT_COMMANDS, SORT_COMMANDS, FUP_COMMANDS],
    ...[KEYWORDS, FUNCTIONS, DIRECTIVES, PROCEDURES, OPERATIONS, CONSOLE_COMMANDS],
  ],
  samples,
  logTitle: 'Job log',
  jobId: (number) => zeroFilled(number, 4),
  checkVolumeName(kind, name) {
    if (kind === 'pack') return checkVolumeName(name)
    return /^[A-Z0-9]{1,6}$/.test(name) ? undefined : 'it must be one to six letters and digits'
  },
  readDeck,
  analyse,
  editingAids,
  boot,
}
