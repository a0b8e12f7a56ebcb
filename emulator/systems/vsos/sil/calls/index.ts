import type { Controllee } from '../../tasks/controllee'
import type { SilCall } from '../silCall'
import { CHAIN_CALLS } from './chains'
import { decodeFileCall } from './decodeFile'
import { FILE_INDEX_CALLS } from './fileIndex'
import { INTERRUPT_CALLS } from './interruptCalls'
import { RECEIVING_CALLS } from './receiving'
import { REQUIREMENT_CALLS } from './requirements'
import { SENDING_CALLS } from './sending'
import { SYSTEM_TABLE_CALLS } from './systemTables'
import { TASK_FACT_CALLS } from './taskFacts'

/** The calls that do no input or output. */
export const taskCalls: readonly SilCall<Controllee>[] = [
  ...SENDING_CALLS,
  ...RECEIVING_CALLS,
  ...CHAIN_CALLS,
  ...INTERRUPT_CALLS,
  ...TASK_FACT_CALLS,
  ...REQUIREMENT_CALLS,
  ...FILE_INDEX_CALLS,
  decodeFileCall,
  ...SYSTEM_TABLE_CALLS,
]
