import type { Machine } from '#kernel/machine'
import type { OperatingSystem, SystemDefinition } from '#kernel/system'
import { catalogOf } from './catalog/index'
import { DIRECTIVES } from './ccl/expansion'
import { LIBEDIT_DIRECTIVES } from './commands/build/libeditDirectives'
import { COMMANDS } from './commands/index'
import { COMPASS_REFERENCE } from './compass/reference'
import { ALL_DISPLAYS, enter, ENTRIES } from './console/dsd'
import { analyse } from './deck/analyse'
import { editingAids } from './deck/editingAids'
import { readDeck } from './deck/jobCards'
import { JOB_COMMAND_TABLE, MAX_PRIORITY } from './job/jobCommand'
import { runJob } from './job/runJob'
import { MODIFY_DIRECTIVES } from './modify/directives'
import { listPack } from './pfm/listPack'
import { RemoteServer } from './remote/server'
import { REQUEST_TABLES } from './requests/index'
import { SAMPLES } from './samples'
import { checkVolumeName, EQUIPMENT } from './site/equipment'
import { Site } from './site/site'
import { tapeFormat } from './tape/tapeFormat'

/** Jobs that may execute at once, those that wait for the operator included. */
const MAX_EXECUTING_JOBS = 64
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'

/** A job sequence name: AAAB, AAAC and so on. */
function jobId(number: number): string {
  const letter = (place: number): string =>
    LETTERS[Math.floor(number / LETTERS.length ** place) % LETTERS.length]
  return [3, 2, 1, 0].map(letter).join('')
}

async function boot(machine: Machine): Promise<OperatingSystem> {
  const site = await Site.open(machine)
  const remote = new RemoteServer(site)
  machine.console.write('NOS 2 DEADSTART COMPLETE. HELP. LISTS THE ENTRIES.')
  return {
    displays: ALL_DISPLAYS.map((display) => ({ ...display, render: () => display.render(site) })),
    admit() {
      if (site.isIdle) return 'THE SYSTEM IS IDLE. ENTER AUTO.'
      if (machine.jobs.executing.length >= MAX_EXECUTING_JOBS) return 'NO CONTROL POINT IS FREE.'
      return undefined
    },
    async run(job) {
      const result = await runJob(site, job)
      await remote.returnListing(job)
      return result
    },
    conceal: (entry) => entry.replace(/([,/] *PW *=)[^,.)]*/gi, '$1'),
    answerRemote: (request, from) => remote.answer(request, from),
    enter: (text) => enter(site, text),
    catalog: catalogOf(site),
    listPack: (pack) => listPack(site, pack),
  }
}

export const nosSystem: SystemDefinition = {
  equipment: EQUIPMENT,
  tapeFormat,
  reference: [
    JOB_COMMAND_TABLE,
    COMMANDS,
    DIRECTIVES,
    ...COMPASS_REFERENCE,
    MODIFY_DIRECTIVES,
    LIBEDIT_DIRECTIVES,
    ...REQUEST_TABLES,
    ENTRIES,
  ],
  samples: SAMPLES,
  logTitle: 'Dayfile',
  priorities: { lowest: 0, highest: MAX_PRIORITY },
  jobId,
  checkVolumeName,
  readDeck,
  analyse,
  editingAids,
  boot,
}
