import type { SystemDefinition } from '#kernel/system'
import { zeroFilled } from '#media/text/fields'
import { catalogOf } from './catalog/index'
import { restoreClock } from './console/clockSetting'
import { consoleCommands, enter } from './console/commands'
import { displaysOf } from './console/displays'
import { readDeck } from './controlLanguage/readDeck'
import { SYSTEM_PACK } from './disc/centralCatalog'
import { listPack } from './disc/packCatalog'
import { analyse } from './editor/analyse'
import { editingAids } from './editor/editingAids'
import { languageTables } from './languageTables'
import { VOLUME_SERIAL } from './names'
import { samples } from './samples'
import { runJob } from './supervisor/runJob'
import { Site } from './supervisor/site'
import { directoryFormat } from './tape/directoryFormat'

export const mrxSystem: SystemDefinition = {
  equipment: {
    tapeDrives: ['T0', 'T1', 'T2', 'T3'],
    packDrives: ['D2', 'D3', 'D4', 'D5', 'D6', 'D7'],
    residentPacks: [
      { unit: 'D0', name: SYSTEM_PACK },
      { unit: 'D1', name: '104000' },
    ],
  },
  tapeFormat: directoryFormat,
  reference: [...languageTables, consoleCommands],
  samples,
  logTitle: 'Job log',
  priorities: { lowest: 1, highest: 9 },
  jobId: (number) => `J${zeroFilled(number, 4)}`,
  checkVolumeName: (_, name) =>
    VOLUME_SERIAL.pattern.test(name)
      ? undefined
      : `a volume serial is ${VOLUME_SERIAL.description}`,
  readDeck,
  analyse,
  editingAids,
  async boot(machine) {
    await restoreClock(machine)
    const site = new Site(machine)
    return {
      displays: displaysOf(site),
      admit: (job) => site.partitions.admit(job),
      run: (job) => runJob(site, job),
      enter: (text) => enter(site, text),
      catalog: catalogOf(site),
      listPack,
    }
  },
}
