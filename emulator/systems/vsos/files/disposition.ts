import type { QueueFile } from '#kernel/remoteHost'
import type { JobContext } from '../job/context'
import { status } from '../status'
import type { DiskFile } from './diskFile'
import type { VsosFile } from './jobFiles'
import { checkGiving, purge } from './ownership'
import { readGroups } from './wholeFiles'

const PRINTERS = ['LR', 'LS', 'LT', 'PR', 'P1', 'P2']
export const DISPOSITIONS = [...PRINTERS, 'IN', 'PF', 'PU', 'SC']

/** The user to whom output files are given. */
export const OUTPUT_PROCESSOR = '000006'
/** P, the place in the family or XX for its dayfile or YY for its routing, and the family's name. */
const PRINT_FILE_NAME = /^P(\d\d|XX|YY)[A-Z0-9]{1,5}$/

/** Puts a copy of the file in the output queue. */
async function send(context: JobContext, file: DiskFile, code: string): Promise<void> {
  const { site, job, files } = context
  const { name, attributes } = file
  const { ST: lid = site.outputQueue.routeOf(job).lid, OQNAME } = attributes.routing
  const isPrinted = PRINTERS.includes(code)
  const control = isPrinted && attributes.internalFormat !== 'AS' ? ' ' : ''
  const groups = (await readGroups(files, file)).map((lines) => lines.map((line) => control + line))
  const queue = isPrinted ? 'print' : code === 'PU' ? 'punch' : 'input'
  const output: QueueFile = { name: OQNAME ?? name, queue, groups, directives: [] }
  if (!site.outputQueue.hasRoomFor(output)) throw status(1812, name)
  await files.task.waitFor(site.outputQueue.sendFile(job, lid, output), `Routing ${name}`)
}

/** Stores a file, or sends it to the front end, as its disposition code says. The job loses it. */
export async function dispose(context: JobContext, file: DiskFile): Promise<void> {
  const { files } = context
  const { name } = file
  const { DC: code } = file.attributes.routing
  try {
    if (code !== 'PF') await send(context, file, code)
  } finally {
    file.update({ ...file.attributes, routing: {} })
  }
  if (code === 'PF' && !file.home) await files.define(name)
  if (files.private.get(name) === file) files.return(name)
}

/** The file is printed, or punched if Q5ROUTE has marked it so, and is then gone. */
export async function giveToOutputQueue(context: JobContext, given: VsosFile): Promise<void> {
  const { files } = context
  const file = checkGiving(files, given)
  const { name, attributes } = file
  const code = attributes.routing.DC === 'PU' ? 'PU' : 'PR'
  if (attributes.type === 'VC') throw status(1686, name)
  if (code === 'PR' && !PRINT_FILE_NAME.test(name)) throw status(1683, name)
  await send(context, file, code)
  if (file.home) purge(files, file)
  if (files.private.get(name) === file) files.return(name)
}
