import { functionProcessor } from '../functions'
import { JOB_CONTROL_FUNCTIONS } from './jobControl'
import { JOB_ENQUIRIES } from './jobEnquiries'

export const controlPointManager = functionProcessor(
  'CPM',
  'Control point manager',
  [...JOB_CONTROL_FUNCTIONS, ...JOB_ENQUIRIES].sort((one, other) => one.code - other.code),
)
