// The print attributes of one file, under those that PRINTDEFAULTS or PRINT gives.
import { startTimeOf } from '../calendar'
import type { AttributeSetting } from '../io/attributes/attribute'
import { PrintDisposition } from '../io/attributes/mnemonics'
import type { PrintRequest } from '../site/settings'
import type { McpTask } from '../tasks/task'
import { bannerOf } from './listing'

const DEFAULTS = {
  disposition: PrintDisposition.EOJ as number,
  copies: 1,
  formId: '',
  banner: false,
  note: '',
  after: '',
  save: false,
  destination: '',
}
type PrintOptions = typeof DEFAULTS

const OPTION_OF_ATTRIBUTE: Record<string, keyof PrintOptions | undefined> = {
  PRINTDISPOSITION: 'disposition',
  PRINTCOPIES: 'copies',
  FORMID: 'formId',
  BANNER: 'banner',
  NOTE: 'note',
  AFTER: 'after',
  SAVEBACKUPFILE: 'save',
  DESTINATION: 'destination',
}

/** The settings apply where the file's own options are still the system's defaults. */
export function printOptionsOf(
  settings: readonly AttributeSetting[],
  own: PrintOptions = DEFAULTS,
): PrintOptions {
  const options = { ...own }
  for (const { name, value } of settings) {
    const option = OPTION_OF_ATTRIBUTE[name]
    if (option && own[option] === DEFAULTS[option]) Object.assign(options, { [option]: value })
  }
  return options
}

/** Each destination gets PRINTCOPIES, or the number after its colon. All go to the job's output. */
function copiesOf({ destination, copies }: PrintOptions): number {
  const counts = destination
    .split(',')
    .map((device) => Number(/:\s*(\d{1,3})\s*$/.exec(device)?.[1] ?? copies))
  return counts.reduce((total, count) => total + count)
}

export function requestFor(
  { job, site }: McpTask,
  title: string,
  options: PrintOptions,
): Omit<PrintRequest, 'number'> {
  const { formId, save, note } = options
  const copies = copiesOf(options)
  const banner = options.banner ? bannerOf(`JOB ${job.id} ${job.name}`, title, note) : []
  return {
    job: job.id,
    title,
    copies,
    formId,
    save,
    banner,
    after: startTimeOf(options.after, site.now) ?? 0,
  }
}
