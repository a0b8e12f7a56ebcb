// REMOVE, CHANGE, SECURITY and CATALOG. They touch only the first family, and no file but the one named.
import { UserError } from '#media/errors'
import type { DirectoryEntry } from '../io/disk/entry'
import type { DiskHeader } from '../io/disk/header'
import { owns } from '../io/disk/security'
import { confirmReplacement } from '../io/disk/waits'
import type { McpTask } from '../tasks/task'
import { formatFileName, type Title, titleOf } from '../titles'
import { familyOf, filesOn, ownName, requireOwnership } from './directory'
import { covers, formatPattern, type NamePattern, renamed } from './namePattern'

/** `change` gives the end of the file's line in the job summary. No failure is fatal; any gives false. */
async function changeEach(
  task: McpTask,
  pattern: NamePattern,
  done: string,
  change: (entry: DirectoryEntry) => string | Promise<string>,
): Promise<boolean> {
  const family = await familyOf(task, pattern.family)
  const name = ownName(task, pattern)
  const shown = formatPattern({ ...name, isDirectory: pattern.isDirectory })
  if (!owns(task, name)) {
    task.announce(`${shown} NOT ${done}: SECURITY VIOLATION`)
    return false
  }
  const entries = filesOn(family, name, pattern.isDirectory)
  if (entries.length === 0) task.announce(`${shown} NOT ON ${family.name}`)
  let succeeded = entries.length > 0
  for (const entry of entries) {
    try {
      if (family.readOnly) throw new UserError(`${family.name} IS WRITE LOCKED OUT`)
      task.announce(`${formatFileName(entry.name)} ${await change(entry)}`)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      task.announce(`${formatFileName(entry.name)} NOT ${done}: ${error.message}`)
      succeeded = false
    }
    await task.pause()
  }
  return succeeded
}

export function removeFiles(task: McpTask, pattern: NamePattern): Promise<boolean> {
  return changeEach(task, pattern, 'REMOVED', (entry) => {
    entry.family.remove(entry)
    return `REMOVED FROM ${entry.family.name}`
  })
}

export function changeFiles(task: McpTask, from: NamePattern, to: NamePattern): Promise<boolean> {
  return changeEach(task, from, 'CHANGED', async (entry) => {
    const { family } = entry
    if (to.family && to.family !== from.family)
      throw new UserError('ONLY COPY CAN TAKE A FILE TO ANOTHER FAMILY')
    const name = renamed(entry.name, from, to, ownName(task, to).owner)
    requireOwnership(task, name)
    // In a directory the namesake may itself be waiting to be renamed, and must not be lost.
    const isAmongThem = from.isDirectory && name.owner === entry.name.owner && covers(from, name)
    if (isAmongThem && family.find(name))
      throw new UserError(`${formatFileName(name)} IS IN THE WAY`)
    if (!(await confirmReplacement(task.site.io, task, family, name)))
      throw new UserError('DUP LIBRARY')
    family.rename(entry, name)
    return `CHANGED TO ${formatFileName(name)} ON ${family.name}`
  })
}

export function secureFiles(
  task: McpTask,
  pattern: NamePattern,
  security: Partial<DiskHeader>,
): Promise<boolean> {
  return changeEach(task, pattern, 'CHANGED', (entry) => {
    entry.family.amend(entry, security)
    return `SECURITY CHANGED ON ${entry.family.name}`
  })
}

export function addToCatalog({ family, name }: DirectoryEntry): void {
  family.relabel({ catalog: [...new Set([...family.label.catalog, formatFileName(name)])] })
}

/** An entry can be deleted after its file has gone. */
export async function catalogFiles(
  task: McpTask,
  pattern: NamePattern,
  isAdded: boolean,
): Promise<void> {
  if (isAdded) {
    await changeEach(task, pattern, 'CATALOGED', (entry) => {
      addToCatalog(entry)
      return `CATALOGED ON ${entry.family.name}`
    })
    return
  }
  const family = await familyOf(task, pattern.family)
  const name = ownName(task, pattern)
  const shown = formatPattern({ ...name, isDirectory: pattern.isDirectory })
  if (!owns(task, name)) return task.announce(`${shown} NOT DELETED: SECURITY VIOLATION`)
  const isMeant = (title?: Title): boolean => title?.owner === name.owner && covers(pattern, title)
  const catalog = family.label.catalog.filter((entry) => !isMeant(titleOf(entry)))
  if (catalog.length === family.label.catalog.length)
    return task.announce(`${shown} NOT IN THE CATALOG OF ${family.name}`)
  family.relabel({ catalog })
  task.announce(`${shown} DELETED FROM THE CATALOG OF ${family.name}`)
}
