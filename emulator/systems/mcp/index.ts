import type { SystemDefinition } from '#kernel/system'
import { catalogOf } from './catalog/index'
import { algolTables } from './algol/tables'
import { analyse, wflTables } from './editor/analyse'
import { editingAids } from './editor/editingAids'
import { bufferAttributes } from './io/direct/directBuffer'
import { listPack } from './io/disk/listPack'
import { checkVolumeName, EQUIPMENT } from './io/equipment'
import { TAPE_FORMAT } from './io/tape/tapeFormat'
import { enter, odtCommands } from './odt/commands'
import { displaysOf } from './odt/lists'
import { samples } from './samples'
import { Site } from './site/site'
import { jobMixNumber } from './tasks/mix'
import { readHeading } from './wfl/compileJob'
import { readDeck } from './wfl/readDeck'
import { runJob } from './wfl/runJob'

export const mcpSystem: SystemDefinition = {
  equipment: EQUIPMENT,
  tapeFormat: TAPE_FORMAT,
  reference: [...wflTables, bufferAttributes, ...algolTables, odtCommands],
  samples,
  logTitle: 'Job summary',
  jobId: (number) => String(jobMixNumber(number)),
  checkVolumeName,
  readDeck,
  analyse,
  editingAids,
  async boot(machine) {
    const site = await Site.boot(machine, {
      readDeck,
      attributesOf: (text) => readHeading(text).attributes,
    })
    return {
      displays: displaysOf(site),
      admit: (job) => site.queues.admit(job),
      run: (job) => runJob(site, job),
      enter: (text) => enter(site, text),
      catalog: catalogOf(site),
      listPack: (mounted) => listPack(site.io, mounted),
    }
  },
}
