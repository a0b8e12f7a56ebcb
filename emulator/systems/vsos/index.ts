import type { Machine } from '#kernel/machine'
import type { OperatingSystem, SystemDefinition } from '#kernel/system'
import { catalogOf } from './catalog/index'
import { runJob } from './batch/runJob'
import { DISPLAYS } from './console/displays'
import { CONSOLE_COMMANDS, enter } from './console/operator'
import { analyse } from './deck/analyse'
import { editingAids } from './deck/editingAids'
import { readDeck } from './deck/reader'
import { checkVolumeName } from './files/names'
import { VSOS_TAPE_FORMAT } from './files/tape/directoryFormat'
import { execute } from './job/execute'
import { withoutSecrets } from './job/secrets'
import { LANGUAGE_TABLES } from './languageTables'
import { jdnOf } from './queues/jdn'
import { reportInterruptedJobs } from './queues/jobControl'
import { answerRemote } from './remote/server'
import { SAMPLES } from './samples'
import { MAX_PRIORITY } from './site/categories'
import { EQUIPMENT } from './site/equipment'
import { Site } from './site/site'
import { UTILITIES } from './statements/index'
import { InteractiveProcessor } from './terminal/interactiveProcessor'

async function boot(machine: Machine): Promise<OperatingSystem> {
  const site = await Site.open(machine, { utilities: UTILITIES, execute })
  reportInterruptedJobs(site)
  new InteractiveProcessor(site).start()
  // Output that was left waiting is the operator's; an unattended run leaves it alone.
  if (machine.attended) site.outputQueue.retry()
  machine.console.write('VSOS 2 AUTOLOAD COMPLETE. HELP LISTS THE COMMANDS.')
  return {
    displays: DISPLAYS.map((display) => ({ ...display, render: () => display.render(site) })),
    admit: (job) => site.inputQueue.obstacleTo(job),
    run: (job) => runJob(site, job),
    enter: (text) => enter(site, text),
    conceal: withoutSecrets,
    answerRemote: (request, from) => answerRemote(site, request, from),
    catalog: catalogOf(site),
    listPack: (pack) => site.fileSystem.listPack(pack),
  }
}

export const vsosSystem: SystemDefinition = {
  equipment: EQUIPMENT,
  tapeFormat: VSOS_TAPE_FORMAT,
  reference: [...LANGUAGE_TABLES, CONSOLE_COMMANDS],
  samples: SAMPLES,
  logTitle: 'Dayfile',
  priorities: { lowest: 1, highest: MAX_PRIORITY },
  jobId: jdnOf,
  checkVolumeName,
  readDeck,
  analyse,
  editingAids,
  boot,
}
