// The file layer as the FORTRAN I/O library sees it.
import type { Json } from '#compiler/intermediate'
import { andThen, type Eventual } from '#kernel/eventual'
import {
  RecordFileError,
  type FileFacts,
  type OpenRequest,
  type RecordFile,
  type RecordFiles,
} from '../fortran/io/recordFiles'
import { status, StatusError } from '../status'
import { BLOCK_BYTES, type RecordFormat } from './attributes'
import type { JobFiles, VsosFile } from './jobFiles'
import { checkFileName } from './names'
import type { OpenFile } from './openFile'
import { purge } from './ownership'
import { bytesOf, type Boundary } from './records/codec'
import { savedOpenFile } from './savedOpenFile'

function rethrow(error: unknown): never {
  if (!(error instanceof StatusError)) throw error
  throw new RecordFileError(error.code, error.message)
}

function reported<Result>(operation: () => Eventual<Result>): Eventual<Result> {
  try {
    const result = operation()
    return result instanceof Promise ? result.catch(rethrow) : result
  } catch (error) {
    return rethrow(error)
  }
}

function factsOf({ recordType, maximumLength }: RecordFormat): FileFacts {
  return { recordType, recordLength: maximumLength }
}

function recordOf(item: Uint8Array | Boundary): Uint8Array | undefined {
  return typeof item === 'string' ? undefined : item
}

class FortranFile implements RecordFile {
  /** A stand-in is the empty INPUT of a task that was given none. It must not outlast the task. */
  constructor(
    private readonly file: OpenFile,
    private readonly isStandIn: boolean = false,
  ) {}

  get facts(): FileFacts {
    return factsOf(this.file.format)
  }

  read(wantedBytes?: number): Eventual<Uint8Array | undefined> {
    const { file } = this
    return reported(() => {
      if (file.lastWasWrite && !file.isDirect) return andThen(file.endWriting(), () => this.read())
      if (file.format.recordType !== 'U' || !wantedBytes) return andThen(file.read(), recordOf)
      return andThen(file.readPart(wantedBytes), (piece) =>
        typeof piece === 'string' ? undefined : piece.data,
      )
    })
  }

  write(record: Uint8Array): Eventual<void> {
    const { file } = this
    return reported(() => {
      // A terminal would show an empty record as $EOR, where the program means a blank line.
      if (record.length === 0 && file.file.device === 'TE') return file.write(bytesOf(' '))
      if (!file.cursor.passed) return file.write(record)
      // What is written after an ENDFILE, or after reading one, is a further group.
      const wasEnded = file.lastWasWrite && file.codec.hasGroups
      file.stepBack()
      return andThen(wasEnded ? file.endPartition('group') : undefined, () => file.write(record))
    })
  }

  readAt(number: number): Eventual<Uint8Array | undefined> {
    return reported(() => andThen(this.atRecord(number).read(), recordOf))
  }

  writeAt(number: number, record: Uint8Array): Eventual<void> {
    return reported(() => this.atRecord(number).write(record))
  }

  backspace(): Eventual<void> {
    const { file } = this
    // A backward skip after a write crosses the delimiter that it adds, and then the record.
    const count = file.lastWasWrite && !file.cursor.passed && !file.isDirect ? 2 : 1
    return reported(() => andThen(file.skip(-count), () => undefined))
  }

  rewind(): Eventual<void> {
    return reported(() => this.file.rewind())
  }

  endFile(): Eventual<void> {
    const { file } = this
    return reported(() => {
      if (file.cursor.passed) file.stepBack()
      return file.endPartition('file')
    })
  }

  readBlocks(firstBlock: number, bytes: number): Eventual<Uint8Array> {
    return reported(() => this.atBlock(firstBlock).readBytes(bytes))
  }

  writeBlocks(firstBlock: number, data: Uint8Array): Eventual<void> {
    return reported(() => this.atBlock(firstBlock).writeBytes(data))
  }

  position(): Json {
    return JSON.parse(JSON.stringify(this.file.save())) as Json
  }

  close(disposition: 'keep' | 'delete'): Eventual<void> {
    const { job, file, name } = this.file
    return reported(async () => {
      await this.file.close()
      const isUnused = this.isStandIn && file.device === 'MS' && file.length === 0 && !file.home
      if (disposition === 'keep' && !isUnused) return
      if (file.device === 'MS' && file.home) purge(job, file)
      if (job.private.get(name) === file) job.return(name)
    })
  }

  private atRecord(number: number): OpenFile {
    const { file } = this
    if (file.file.device !== 'MS') throw status(1801, file.name)
    if (file.format.recordType !== 'F') throw status(1800, file.name)
    if (!file.isDirect) file.format = { ...file.format, organization: 'D' }
    file.seekRecord(number)
    return file
  }

  private atBlock(block: number): OpenFile {
    this.file.seek(block * BLOCK_BYTES)
    return this.file
  }
}

/** The FORTRAN files of one task. */
export class FortranFiles implements RecordFiles {
  constructor(private readonly files: JobFiles) {}

  inquire(name: string): FileFacts | undefined {
    const file = this.find(name)
    return file && factsOf(file.attributes)
  }

  open(request: OpenRequest): Eventual<RecordFile> {
    return reported(async () => {
      const { files } = this
      const saved = savedOpenFile.safeParse(request.position).data
      const existing = this.find(request.name)
      // A restarted task has a new OUTPUT, which starts at its beginning.
      if (saved && existing && request.name !== 'OUTPUT') {
        return new FortranFile(await files.reopen(saved))
      }
      const file = existing ?? this.create(request)
      this.adopt(file, request)
      return new FortranFile(await files.open(file), !existing && request.name === 'INPUT')
    })
  }

  /** A data file may have the name of a utility. */
  private find(name: string): VsosFile | undefined {
    const file = this.files.find(name)
    return file?.device === 'MS' && file.isInstalled ? undefined : file
  }

  private create({ name, recordType, recordLength, isPrintFile }: OpenRequest): VsosFile {
    checkFileName(name)
    return this.files.create(name, {
      recordType,
      maximumLength: recordLength,
      internalFormat: recordType !== 'R' ? 'BI' : isPrintFile ? 'AS' : 'PA',
    })
  }

  /** An empty file that REQUEST or DEFINE left with the default type takes the program's. */
  private adopt(file: VsosFile, { recordType, recordLength = 0 }: OpenRequest): void {
    const { attributes } = file
    if (file.device !== 'MS' || file.length > 0 || !this.files.accessTo(file).includes('W')) return
    const lacksLength = attributes.recordType === 'F' && attributes.maximumLength === 0
    if (recordType === 'F' && (lacksLength || attributes.recordType === 'R')) {
      file.update({ ...attributes, recordType, maximumLength: recordLength })
    } else if (recordType !== 'R' && attributes.recordType === 'R') {
      file.update({ ...attributes, recordType })
    }
  }
}
