import type { QueueFile } from '#kernel/remoteHost'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import type { DiskFile } from '../diskFile'
import { readGroups } from '../wholeFiles'

const PRINTERS = ['LR', 'LS', 'LT', 'PR', 'P1', 'P2']
export const DISPOSITIONS = [...PRINTERS, 'IN', 'PF', 'PU', 'SC']

/** Stores a file, or sends it to the front end, as its disposition code says. The job loses it. */
export async function dispose({ files, context }: SilTask, file: DiskFile): Promise<void> {
  const { site, job } = context
  const { name } = file
  const { DC: code, ST: lid = site.outputQueue.routeOf(job).lid, OQNAME } = file.attributes.routing
  file.update({ ...file.attributes, routing: {} })
  if (code === 'PF') {
    if (!file.home) await files.define(name)
  } else {
    const isPrinted = PRINTERS.includes(code)
    const control = isPrinted && file.attributes.internalFormat !== 'AS' ? ' ' : ''
    const groups = (await readGroups(files, file)).map((lines) =>
      lines.map((line) => control + line),
    )
    const queue = isPrinted ? 'print' : code === 'PU' ? 'punch' : 'input'
    const output: QueueFile = { name: OQNAME ?? name, queue, groups, directives: [] }
    if (!site.outputQueue.hasRoomFor(output)) throw status(1812, name)
    await files.task.waitFor(site.outputQueue.sendFile(job, lid, output), `Routing ${name}`)
  }
  if (files.private.get(name) === file) files.return(name)
}
