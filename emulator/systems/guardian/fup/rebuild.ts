import { ExternalSort } from '#kernel/externalSort'
import { purgeData } from '../enscribe/discControls'
import { DiscOpen } from '../enscribe/discOpen'
import type { Partition } from '../enscribe/partition'
import { Key } from '../enscribe/structures/key'
import { partialKeysOf, partitionFor } from '../enscribe/structures/keySequenced'
import { TreeLoader } from '../enscribe/structures/treeLoader'
import { Errors, FileError } from '../fileSystem/errors'
import { fileName, partsOf, type FileName } from '../fileSystem/fileNames'
import type { OpenFile } from '../fileSystem/openFile'
import type { OpenMode } from '../fileSystem/openMode'
import { textOf } from '../fileSystem/recordFile'
import { keyText } from './describe'
import { numberOption, type Option } from './options'
import type { FupSession } from './session'

const PERCENTAGE = [0, 99] as const

export interface KeySequencedOptions {
  slack?: number
  dataSlack?: number
  indexSlack?: number
  /** These two are checked, but the sort needs neither. */
  maxRecords?: number
  scratch?: FileName
}

export const KEY_SEQUENCED_OPTIONS: readonly Option<KeySequencedOptions>[] = [
  numberOption('MAX', 'maxRecords', [0, 2_099_999_999], 'About how many records; it is not needed'),
  {
    name: 'SCRATCH',
    help: "A disc name for the sort's scratch file; the site's own folder is used",
    apply: (options, scanner) => void (options.scratch = scanner.fileName()),
  },
  numberOption('SLACK', 'slack', PERCENTAGE, 'The percentage of every block to leave free'),
  numberOption('DSLACK', 'dataSlack', PERCENTAGE, 'The same, for data blocks'),
  numberOption('ISLACK', 'indexSlack', PERCENTAGE, 'The same, for index blocks'),
]

/** Opens a disc file, does some work with it, and closes it. */
export async function withDiscFile<Result>(
  fup: FupSession,
  name: FileName,
  mode: Partial<OpenMode>,
  work: (disc: DiscOpen, file: OpenFile) => Promise<Result> | Result,
): Promise<Result> {
  const { files } = fup.process
  const file = await files.open(fup.discName(name), { scope: 'withoutKeyFiles', ...mode })
  try {
    if (!(file.channel instanceof DiscOpen)) throw new FileError(Errors.wrongKindOfFile, name)
    return await work(file.channel, file)
  } finally {
    files.close(file)
  }
}

/** Empties a file for the work to fill. If the work fails, the file is as it was before. */
export function rebuild<Result>(
  fup: FupSession,
  name: FileName,
  scope: OpenMode['scope'],
  work: (disc: DiscOpen, file: OpenFile) => Promise<Result>,
): Promise<Result> {
  const mode = { access: 'write', exclusion: 'exclusive', scope } as const
  return withDiscFile(fup, name, mode, async (disc, file) => {
    disc.isRebuilding = true
    purgeData(disc)
    const result = await work(disc, file)
    disc.isRebuilding = false
    return result
  })
}

/** Fills an empty key-sequenced file, sorting the records first unless they come in order. */
export class KeySequencedLoad {
  count = 0
  /** Sees each record, in order, before it is loaded. It may throw. */
  check: (record: Uint8Array) => void = () => {}
  private readonly sort: ExternalSort | undefined
  private readonly loaders: TreeLoader[]
  private readonly partialKeys: Uint8Array[]
  private readonly primary: Partition
  private readonly key = new Key()

  constructor(
    private readonly fup: FupSession,
    { partitions }: DiscOpen,
    options: KeySequencedOptions & { isSorted?: boolean },
  ) {
    const { slack = 0, dataSlack: data = slack, indexSlack: index = slack, scratch } = options
    if (scratch !== undefined) fup.discName(fileName(partsOf(scratch).volume))
    this.primary = partitions.primary
    this.partialKeys = partialKeysOf({ partitions: partitions.secondaries })
    this.loaders = partitions.whole().map((partition) => new TreeLoader(partition, { data, index }))
    const { scratchFolder } = fup.process.files.system.machine
    this.sort = options.isSorted ? undefined : new ExternalSort(scratchFolder)
  }

  /** Takes every record that `next` gives. */
  async run(next: () => Promise<Uint8Array | undefined>): Promise<number> {
    const { sort, fup, primary } = this
    const { process } = fup
    const { recordLength, keyOffset } = primary.label
    try {
      for (let number = 1, record; (record = await next()); number++) {
        if (record.length > recordLength || record.length <= keyOffset) {
          const cause = `record ${number} has ${record.length} bytes`
          throw new FileError(Errors.illegalCount, primary.name, cause)
        }
        if (sort?.isFull) await process.task.drive(sort.spill())
        if (sort) sort.add(this.keyOf(record), record)
        else this.place(record)
      }
      for (const record of sort?.sorted() ?? []) {
        this.place(record)
        if (process.task.shouldYield) await process.breathe()
      }
      return this.count
    } finally {
      sort?.dispose()
    }
  }

  private keyOf(record: Uint8Array): Uint8Array {
    const { keyOffset, keyLength } = this.primary.label
    return record.subarray(keyOffset, keyOffset + keyLength)
  }

  private place(record: Uint8Array): void {
    const { name, cache } = this.primary
    const key = this.keyOf(record)
    const order = this.count === 0 ? 1 : Buffer.compare(key, this.key.value)
    if (order === 0)
      throw new FileError(Errors.duplicateRecord, name, `key ${keyText(textOf(key))}`)
    if (order < 0) {
      const cause = `record ${this.count + 1}, key ${keyText(textOf(key))}, is out of order`
      throw new FileError(Errors.invalidKey, name, cause)
    }
    this.check(record)
    cache.trim()
    this.loaders[partitionFor(this.partialKeys, this.key.set(key))].add(record)
    this.count++
  }
}
