import type { SystemProcedure } from '../../procedures/procedure'
import { controlProcedures } from './controls'
import { directoryProcedures } from './directory'
import { editReadProcedures } from './editRead'
import { externalNameProcedures } from './externalNameCalls'
import { informationProcedures } from './information'
import { nameProcedures } from './names'
import { nowaitProcedures } from './nowait'
import { openingProcedures } from './opening'
import { positioningProcedures } from './positioning'
import { transferProcedures } from './transfers'

export const fileProcedures: readonly SystemProcedure[] = [
  ...openingProcedures,
  ...transferProcedures,
  ...positioningProcedures,
  ...controlProcedures,
  ...nowaitProcedures,
  ...directoryProcedures,
  ...informationProcedures,
  ...nameProcedures,
  ...editReadProcedures,
  ...externalNameProcedures,
]
