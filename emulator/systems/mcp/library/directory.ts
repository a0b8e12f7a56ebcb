// The disk directory as one task sees it.
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { classOfFileKind } from '../io/attributes/fileKinds'
import type { DirectoryEntry } from '../io/disk/entry'
import type { Family } from '../io/disk/family'
import { accessTo, owns } from '../io/disk/security'
import { awaitFamily } from '../io/disk/waits'
import { askOperator } from '../io/rsvp'
import type { McpTask } from '../tasks/task'
import { type FileName, formatTitle, parseTitle, SYSTEM, type Title } from '../titles'
import type { NamePattern } from './namePattern'

/** As much as the card reader takes. */
const MAX_TEXT_BYTES = 16 * 1024 * 1024

/** The family on which the task's files are made, removed and changed. It may mean a wait. */
export function familyOf(task: McpTask, name: string | undefined): Promise<Family> {
  const { io } = task.site
  return awaitFamily(io, task, io.disk.familyNames(name, task)[0])
}

/** A title without a usercode or `*` means the task's own file. */
export function ownName(task: McpTask, { owner, nodes }: Title, family?: Family): FileName {
  return { owner: owner ?? task.usercode ?? SYSTEM, nodes, family: family?.name }
}

export function requireOwnership(task: McpTask, name: FileName): void {
  if (!owns(task, name)) throw new UserError(`SECURITY VIOLATION: ${formatTitle(name)}`)
}

export function requireReadable(task: McpTask, entry: DirectoryEntry): void {
  if (!accessTo(task.site.io, entry, task).read) throw new UserError('SECURITY VIOLATION')
}

/** Another user's private file is as good as absent. */
export function isVisible(task: McpTask, entry: DirectoryEntry): boolean {
  return owns(task, entry.name) || Object.values(accessTo(task.site.io, entry, task)).includes(true)
}

export function isResident(task: McpTask, title: Title): boolean {
  const entry = task.site.io.disk.locate(title, task)
  return entry !== undefined && isVisible(task, entry)
}

/** What a name stands for on one family, under one usercode. */
export function filesOn(family: Family, name: FileName, isDirectory: boolean): DirectoryEntry[] {
  if (isDirectory) return family.list(name).filter((entry) => entry.name.owner === name.owner)
  const entry = family.find(name)
  return entry ? [entry] : []
}

/** For reading: a file by the usual search, or what the task may see of a directory. */
export function findFiles(task: McpTask, pattern: NamePattern): DirectoryEntry[] {
  const { disk } = task.site.io
  if (!pattern.isDirectory) return [disk.locate(pattern, task) ?? []].flat()
  const lists = disk.familyNames(pattern.family, task).map((name) => {
    const family = disk.family(name)
    const entries = family ? filesOn(family, ownName(task, pattern), true) : []
    return entries.filter((entry) => isVisible(task, entry))
  })
  return lists.find((entries) => entries.length > 0) ?? []
}

/** A code or job file, for which the task waits if it is missing. */
export async function awaitFile(task: McpTask, wanted: Title): Promise<DirectoryEntry> {
  const { io } = task.site
  for (let title = wanted; ;) {
    const [family] = io.disk.familyNames(title.family, task)
    const hasFamily = io.disk.family(family) !== undefined
    const answer = await askOperator<DirectoryEntry | Title>(io, task, {
      text: hasFamily
        ? `NO FILE ${formatTitle(title)}`
        : `REQUIRES PK ${family} FOR ${formatTitle(title)}`,
      pack: hasFamily ? undefined : { name: family },
      polls: true,
      check: () =>
        io.disk.locate(title, task) ?? (!hasFamily && io.disk.family(family) ? title : undefined),
      replies: { OK: () => title, FA: (list) => retitled(task, title, list) },
    })
    if ('host' in answer) return answer
    title = answer
  }
}

function retitled(task: McpTask, title: Title, list: string): Title {
  let changed = title
  for (const { name, value } of task.parseAttributes(list)) {
    if (name === 'FAMILYNAME') changed = { ...changed, family: String(value) }
    else if (name === 'TITLE' || name === 'FILENAME')
      changed = { family: changed.family, ...parseTitle(String(value)) }
    else throw new UserError('ONLY TITLE, FILENAME AND FAMILYNAME CAN BE CHANGED HERE')
  }
  return changed
}

function* linesIn(entry: DirectoryEntry): Work<string[]> {
  const file = yield* entry.family.open(entry)
  try {
    if (classOfFileKind(file.header.fileKind) !== 'data')
      throw new UserError('IT IS NOT A TEXT FILE')
    if (file.size > MAX_TEXT_BYTES) throw new UserError('IT IS TOO LARGE')
    const lines: string[] = []
    for (const line of file.lines()) yield void lines.push(line)
    return lines
  } finally {
    yield* file.release()
  }
}

export async function readLines(task: McpTask, title: Title): Promise<string[]> {
  const entry = await awaitFile(task, title)
  requireReadable(task, entry)
  return task.drive(linesIn(entry))
}
