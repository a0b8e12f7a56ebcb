import type { MountedPack } from '#kernel/packDrives'
import { hexadecimal } from '#media/text/fields'
import { status } from '../../status'
import { defaultAttributes } from '../attributes'
import { DiskFile } from '../diskFile'
import type { JobFiles } from '../jobFiles'
import { readLines, using } from '../wholeFiles'
import type { Archive, MemberUse } from './archive'

const NAME_LENGTH = 8

/**
 * Unattached private files on device sets. DVSTnn00 is a set's directory, with a line for each
 * pseudo file: its name, and the identifier of the file that it holds.
 */
export class DiskArchive implements Archive {
  volume: string

  constructor(
    private readonly files: JobFiles,
    private readonly packs: readonly MountedPack[],
  ) {
    this.volume = files.system.deviceSetOf(packs[0].name)
  }

  async add(identifier: string, write: MemberUse): Promise<void> {
    const directory = await this.directory()
    const name =
      [...directory].find(([, held]) => held === identifier)?.[0] ?? this.freeName(directory)
    await this.replace(name, 'U', write)
    if (directory.has(name)) return
    directory.set(name, identifier)
    await this.replace(this.nameOf(0), 'R', async (file) => {
      for (const entry of directory) await file.writeLine(entry.join(' '))
    })
  }

  async each(read: MemberUse): Promise<void> {
    for await (const name of this.pseudoFiles()) {
      const file = this.find(name)
      if (!file) throw status(302, name)
      await using(this.files.open(file, { access: 'R', wait: false }), read)
    }
  }

  async purge(): Promise<void> {
    for await (const name of this.pseudoFiles()) this.remove(name)
    for (const pack of this.packs) {
      this.volume = this.files.system.deviceSetOf(pack.name)
      this.remove(this.nameOf(0))
    }
  }

  private async *pseudoFiles(): AsyncGenerator<string> {
    for (const pack of this.packs) {
      this.volume = this.files.system.deviceSetOf(pack.name)
      yield* (await this.directory()).keys()
    }
  }

  /** A long number takes the place of the end of the device set's name. */
  private nameOf(number: number): string {
    const digits = hexadecimal(number, 2)
    return this.volume.slice(0, NAME_LENGTH - digits.length) + digits
  }

  private freeName(directory: ReadonlyMap<string, string>): string {
    for (let number = directory.size + 1; ; number++) {
      const name = this.nameOf(number)
      if (!directory.has(name) && !this.find(name)) return name
    }
  }

  private find(name: string): DiskFile | undefined {
    return this.files.system.index.find(this.files.user.number, name)
  }

  private async directory(): Promise<Map<string, string>> {
    const file = this.find(this.nameOf(0))
    const lines = file ? await readLines(this.files, file) : []
    const entries = lines.map((line) => line.split(' ')).filter(([name]) => name.startsWith('DVST'))
    return new Map(entries.map(([name, identifier]) => [name, identifier]))
  }

  private remove(name: string): void {
    const file = this.find(name)
    if (file?.isInUse) throw status(1690, name)
    if (file) this.files.system.index.remove(file, false)
  }

  /** The old file stays until the new one is complete. */
  private async replace(name: string, recordType: 'R' | 'U', write: MemberUse): Promise<void> {
    const { files } = this
    const { securityLevel, account, project } = files.holder
    const attributes = {
      ...defaultAttributes(files.now),
      recordType,
      securityLevel,
      account,
      project,
    }
    const file = new DiskFile(
      files.machine,
      name,
      files.user.number,
      this.packs[0].name,
      attributes,
    )
    try {
      await using(files.open(file, { access: 'W' }), write)
      file.reduce()
      await files.task.drive(files.system.store(file, true))
    } finally {
      file.unload()
    }
  }
}
