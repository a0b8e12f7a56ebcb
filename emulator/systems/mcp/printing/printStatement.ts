import { UserError } from '#media/errors'
import type { AttributeSetting } from '../io/attributes/attribute'
import { owns } from '../io/disk/security'
import { findFiles, requireReadable } from '../library/directory'
import { formatPattern, type NamePattern } from '../library/namePattern'
import type { McpTask } from '../tasks/task'
import { formatTitle } from '../titles'
import { printOptionsOf, requestFor } from './printOptions'
import { printDiskFile } from './printSystem'

/** PRINT keeps the file, unless it says SAVEBACKUPFILE = FALSE. */
export async function printFiles(
  task: McpTask,
  pattern: NamePattern,
  settings: readonly AttributeSetting[],
): Promise<void> {
  const { site, job, context, kernelTask } = task
  const options = printOptionsOf([
    ...task.printDefaults,
    { name: 'SAVEBACKUPFILE', value: true },
    ...settings,
  ])
  const entries = findFiles(task, pattern)
  if (entries.length === 0) task.announce(`${formatPattern(pattern)} NOT PRINTED: NO SUCH FILE`)
  for (const entry of entries) {
    const title = formatTitle(entry.name)
    const request = requestFor(task, title, {
      ...options,
      save: options.save || !owns(task, entry.name),
    })
    try {
      requireReadable(task, entry)
      if (site.printSystem.obstacleTo(request)) {
        task.log(site.printSystem.hold(request))
        continue
      }
      await kernelTask.waitFor(
        context.output.inTurn(printDiskFile(job, entry, request)),
        'THE PRINTER',
      )
      task.log(`${title} PRINTED.`)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      task.announce(`${title} NOT PRINTED: ${error.message}`)
    }
  }
}
