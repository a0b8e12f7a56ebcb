// COPY and ADD: the task *LIBRARY/MAINTENANCE.
import { createHash } from 'node:crypto'
import { finish } from '#kernel/work'
import { UserError } from '#media/errors'
import type { DirectoryEntry } from '../io/disk/entry'
import type { Family } from '../io/disk/family'
import { confirmReplacement } from '../io/disk/waits'
import type { TaskEnding } from '../tasks/endings'
import type { McpTask } from '../tasks/task'
import { type FileName, formatFileName } from '../titles'
import { addToCatalog } from './changes'
import { requireOwnership } from './directory'
import { LibraryTapeReader, LibraryTapeWriter } from './libraryTape'
import { contentsOnDisk, type CopyGroup, familyNamed, type Selection, selectFiles } from './sources'
import type { Contents, Volume } from './volume'

interface CopyOrder {
  sources: CopyGroup[]
  destinations: Volume[]
  skipsResident: boolean
  compares: boolean
  catalogs: boolean
}

async function digestOf(task: McpTask, opening: Promise<Contents>): Promise<string> {
  const contents = await opening
  const hash = createHash('sha256')
  try {
    for (let piece = await contents.read(); piece.length > 0; piece = await contents.read()) {
      hash.update(piece)
      await task.pause()
    }
  } finally {
    await contents.close()
  }
  return hash.digest('hex')
}

/** One run of the library maintenance task. */
class Copy {
  constructor(
    private readonly task: McpTask,
    private readonly order: CopyOrder,
  ) {}

  async run(): Promise<void> {
    const { task, order } = this
    const readers: LibraryTapeReader[] = []
    const selections: Selection[] = []
    for (const group of order.sources) {
      const reader = group.volume.isTape ? new LibraryTapeReader(task, group.volume) : undefined
      if (reader) readers.push(reader)
      const report = (text: string): void => this.fail(text)
      for (const selection of await selectFiles(task, group, report, reader))
        selections.push(selection)
      // Another group may want the same reel.
      if (order.sources.length > 1) await reader?.release()
    }
    for (const volume of selections.length > 0 ? order.destinations : []) {
      if (volume.isTape) await this.toTape(selections, volume)
      else await this.toDisk(selections, await familyNamed(task, volume))
    }
    for (const reader of readers) await reader.release()
  }

  /** A file that is not copied is no reason to stop, but the job can tell from TASKVALUE. */
  private fail(text: string): void {
    this.task.announce(text)
    this.task.variable.keep('TASKVALUE', 1)
  }

  private report({ source }: Selection, name: FileName, destination: string): void {
    const [from, to] = [source.name, name].map(formatFileName)
    this.task.announce(
      `${from} COPIED${from === to ? '' : ` AS ${to}`} FROM ${source.volumeName} TO ${destination}`,
    )
  }

  private async toDisk(selections: readonly Selection[], family: Family): Promise<void> {
    const { task, order } = this
    for (const selection of selections) {
      const { source, diskName: name } = selection
      const shown = formatFileName(source.name)
      try {
        requireOwnership(task, name)
        if (order.skipsResident && family.find(name)) {
          task.announce(`${shown} NOT COPIED: IT IS ALREADY ON ${family.name}`)
          continue
        }
        if (family.readOnly) throw new UserError(`${family.name} IS WRITE LOCKED OUT`)
        if (!(await confirmReplacement(task.site.io, task, family, name)))
          throw new UserError('DUP LIBRARY')
        const entry = await this.store(await source.open(), family, name)
        if (order.compares) await this.compare(selection, () => contentsOnDisk(task, entry))
        if (order.catalogs) addToCatalog(entry)
        this.report(selection, name, family.name)
      } catch (error) {
        if (!(error instanceof UserError)) throw error
        this.fail(`${shown} NOT COPIED: ${error.message}`)
      }
    }
  }

  private async store(contents: Contents, family: Family, name: FileName): Promise<DirectoryEntry> {
    const { task } = this
    const { header } = contents
    const { units } = family.label
    const file = family.create({
      ...header,
      rows: header.rows.map((unit) => Math.min(unit, units)),
      // Otherwise anybody with a tape could have a privileged program.
      privileged: header.privileged && task.privileged,
    })
    try {
      try {
        for (let piece = await contents.read(); piece.length > 0; piece = await contents.read()) {
          file.append(piece)
          await task.pause()
        }
      } finally {
        await contents.close()
      }
      return await task.drive(family.enter(file, name))
    } finally {
      finish(file.release())
    }
  }

  private async toTape(selections: readonly Selection[], volume: Volume): Promise<void> {
    const { task } = this
    const writer = new LibraryTapeWriter(
      task,
      volume,
      selections.map(({ tapeName }) => tapeName),
    )

    for (const selection of selections) {
      const contents = await selection.source.open()
      try {
        await writer.dump(contents)
      } finally {
        await contents.close()
      }

      this.report(selection, selection.tapeName, volume.name)
    }
    await writer.release()
    if (this.order.compares) await this.compareTape(selections, volume, writer.firstSerial)
  }

  private async compareTape(
    selections: readonly Selection[],
    volume: Volume,
    serial: string = '',
  ): Promise<void> {
    const settings = [...volume.settings, { name: 'SERIALNO', value: [serial] }]
    const reader = new LibraryTapeReader(this.task, { ...volume, settings })
    for (const [index, selection] of selections.entries()) {
      await this.compare(selection, () =>
        reader.load({ number: index + 1, name: selection.tapeName }),
      )
    }
    await reader.release()
  }

  private async compare({ source }: Selection, openCopy: () => Promise<Contents>): Promise<void> {
    if ((await digestOf(this.task, source.open())) !== (await digestOf(this.task, openCopy()))) {
      throw new UserError(`COMPARE ERROR ON ${formatFileName(source.name)}`)
    }
  }
}

export async function copyFiles(task: McpTask, order: CopyOrder): Promise<TaskEnding> {
  task.variable.keep('TASKVALUE', 0)
  await new Copy(task, order).run()
  return { kind: 'EOT' }
}
