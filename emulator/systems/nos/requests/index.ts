import { Table } from '#kernel/table'
import { CIO, CIO_FUNCTIONS } from '../cio'
import { LFM, LFM_FUNCTIONS } from '../lfm'
import { PFM, PFM_FUNCTIONS } from '../pfm'
import { commandTranslator } from './commandTranslator'
import { controlPointManager } from './cpm'
import { DUMP_REQUESTS } from './dumps'
import { memoryRequest } from './memoryRequest'
import { message } from './message'
import { OVERLAY_REQUESTS } from './overlay'
import { queueFileManager, route } from './queues'
import { RECALL_REQUESTS } from './recall'
import type { RequestProcessor } from './request'
import { TERMINATION_REQUESTS } from './termination'
import { time } from './time'
import { UNAVAILABLE_REQUESTS } from './unavailable'

export const REQUESTS = new Table<RequestProcessor>('requests', 'RA+1 requests', [
  CIO,
  LFM,
  PFM,
  ...TERMINATION_REQUESTS,
  ...RECALL_REQUESTS,
  message,
  time,
  memoryRequest,
  ...OVERLAY_REQUESTS,
  controlPointManager,
  commandTranslator,
  route,
  queueFileManager,
  ...DUMP_REQUESTS,
  ...UNAVAILABLE_REQUESTS,
])

/** For the reference: the requests, and the functions of those that have several. */
export const REQUEST_TABLES = [
  REQUESTS,
  CIO_FUNCTIONS,
  LFM_FUNCTIONS,
  PFM_FUNCTIONS,
  ...[controlPointManager, time, commandTranslator, queueFileManager].map(
    ({ functions }) => functions,
  ),
]
