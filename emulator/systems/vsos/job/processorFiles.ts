import { defaultAttributes } from '../files/attributes'
import { DiskFile } from '../files/diskFile'
import { DEFAULT_PACK } from '../files/fileSystem'
import type { JobContext } from './context'

const RECORD_MARK = '\x1f'
const FILE_DELIMITER = '\x1c'

/** The batch processor's own files. A job may read them by name, but they are in no list. */
export class ProcessorFiles {
  /** The job's control statements. */
  statements: readonly string[] = []
  private readonly copies = new Set<DiskFile>()

  constructor(private readonly context: JobContext) {}

  /** A copy of the file as it is now. A session has no such files. */
  find(name: string): DiskFile | undefined {
    const { machine, user, files, terminal } = this.context
    const lines = terminal ? undefined : this.linesOf(name)
    if (!lines) return undefined
    this.discardClosed()
    const attributes = { ...defaultAttributes(files.now), access: 'R' }
    const copy = new DiskFile(machine, name, user.number, DEFAULT_PACK, attributes)
    this.copies.add(copy)
    if (lines.length > 0) {
      const records = lines.map((line) => line.replace(/\p{Cc}/gu, ' ') + RECORD_MARK)
      copy.write(0, Buffer.from(records.join('') + FILE_DELIMITER, 'latin1'))
    }
    return copy
  }

  discardClosed(): void {
    for (const copy of this.copies) {
      if (copy.isInUse) continue
      copy.unload()
      this.copies.delete(copy)
    }
  }

  private linesOf(name: string): readonly string[] | undefined {
    if (name === 'Q5JOBFLE') return this.statements
    if (name === 'Q5DAYFLE') return this.context.dayfile.lines
    // After a job's last group there is no INPUT, but reading it still gives end of file.
    return name === 'INPUT' ? [] : undefined
  }
}
