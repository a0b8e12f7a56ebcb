import type { Runtime } from '#compiler/runtime'
import { arrayFunctions } from './arrays'
import { attributeFunctions, attributeServices } from './attributes'
import { blockFunctions, blockServices } from './blocks'
import { doubleFunctions } from './doubleFunctions'
import { eventFunctions, eventServices } from './events'
import { fileFunctions, fileServices } from './files'
import { listFunctions, listServices } from './lists'
import { parameterFunctions } from './parameters'
import type { Process } from './process'
import { pointerFunctions } from './replace'
import { sortFunctions, sortServices } from './sort'
import { stringFunctions } from './strings'
import { taskFunctions, taskServices } from './tasks'
import { timeFunctions } from './time'
import { wordFunctions } from './words'

export const MAIN_ROUTINE = 'MAIN'

/** Code files call these by name, so an entry keeps its name and its meaning for ever. */
export const runtime = {
  functions: {
    ...wordFunctions,
    ...doubleFunctions,
    ...arrayFunctions,
    ...pointerFunctions,
    ...stringFunctions,
    ...parameterFunctions,
    ...blockFunctions,
    ...attributeFunctions,
    ...fileFunctions,
    ...listFunctions,
    ...eventFunctions,
    ...timeFunctions,
    ...taskFunctions,
    ...sortFunctions,
  },
  services: {
    ...blockServices,
    ...attributeServices,
    ...fileServices,
    ...listServices,
    ...eventServices,
    ...taskServices,
    ...sortServices,
  },
} satisfies Runtime<Process>

export type FunctionName = keyof typeof runtime.functions
export type ServiceName = keyof typeof runtime.services
