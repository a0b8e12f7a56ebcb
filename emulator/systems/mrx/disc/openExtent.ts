import type { Work } from '#kernel/work'
import { HostFile } from '#media/hostFile'
import type { Journal } from '#media/pack/journal'
import { isNamedAsText, spoiledTextError } from '#media/text/spoiledText'
import { encodingOfFile } from '#media/text/textFile'
import { blocksOf, HEADER_BYTES, recordLengthAt, type StoredRecord } from '../dataManagement/blocks'
import { preformattedBlock } from '../dataManagement/slottedBlocks'
import type { DiscFormat } from './attributes'
import { BlockFile } from './blockFile'
import { type DiscFile, type Extent, INDEX_SUFFIX } from './discFile'
import { recordsOfBytes, recordsOfText, textOfBlock } from './hostText'
import { geometryOf } from './indexBlock'
import { IndexFile } from './indexFile'
import { KeyIndex } from './keyIndex'
import type { ScratchPack } from './scratchPack'

const WRITE_BYTES = 64 * 1024

/** No text starts so, because the identifier of a block's first record is a control code. */
export function startsWithRecordHeader(path: string): boolean {
  const head = new Uint8Array(HEADER_BYTES)
  HostFile.with(path, 'r', (file) => file.read(0, head))
  return recordLengthAt(head, 0) !== undefined && head[1] === 1
}

/** The records of a permanent sequential file that is not in blocks on the host. */
function hostRecords(
  { attributes }: DiscFile,
  { pack, hostName }: Extent,
  format: DiscFormat,
): Iterable<StoredRecord> | undefined {
  if (attributes.type !== 'P' || attributes.organisation !== 'S') return undefined
  const path = pack.locate(hostName)
  if (startsWithRecordHeader(path)) return undefined
  const encoding = encodingOfFile(path)
  if (encoding) return recordsOfText(path, encoding, format, attributes.format !== undefined)
  if (isNamedAsText(path)) throw spoiledTextError(path)
  return attributes.format ? undefined : recordsOfBytes(path, format)
}

/**
 * A host file that is open as blocks. Blocks are changed in place under a journal; text is turned
 * into a working copy of blocks, which replaces it when it is saved. Either way a kill leaves the
 * file as the last CLOSEL left it.
 */
export class OpenExtent {
  index: KeyIndex | undefined
  readonly blocks: BlockFile
  private readonly journal: Journal

  private constructor(
    private readonly home: Extent,
    private readonly copy: Extent | undefined,
    private readonly format: DiscFormat,
    blank?: Uint8Array,
  ) {
    const { pack, hostName } = copy ?? home
    this.journal = pack.journal()
    this.blocks = new BlockFile(this.journal.open(hostName), format.blockSize, blank)
  }

  static *open(
    file: DiscFile,
    home: Extent,
    format: DiscFormat,
    scratch: ScratchPack,
  ): Work<OpenExtent> {
    const { organisation } = file.attributes
    const records = hostRecords(file, home, format)
    const blank = organisation === 'R' ? preformattedBlock(format) : undefined
    let unfinished: OpenExtent | undefined
    try {
      const extent = (unfinished = new OpenExtent(
        home,
        records && scratch.newExtent(),
        format,
        blank,
      ))
      const { blocks } = extent
      for (const block of blocksOf(records ?? [], format)) yield blocks.write(blocks.count, block)
      blocks.hasChanged = false
      if (organisation === 'I') extent.index = yield* KeyIndex.open(extent.openIndex())
      unfinished = undefined
      return extent
    } finally {
      unfinished?.close()
    }
  }

  *save(): Work<void> {
    this.blocks.flush()
    this.index?.flush()
    this.journal.commit()
    if (!this.copy || !this.blocks.hasChanged) return
    const isText = yield* this.replaceHome((block) => {
      const text = textOfBlock(block, this.format)
      return text === undefined ? undefined : Buffer.from(text)
    })
    if (!isText) yield* this.replaceHome((block) => block)
  }

  /** What has not been saved is undone. */
  close(): void {
    try {
      this.journal.rollBack()
    } finally {
      this.journal.close()
      this.copy?.pack.remove(this.copy.hostName)
    }
  }

  private openIndex(): IndexFile {
    const { keySize = 0, indexBlockSize = 0 } = this.format
    const geometry = geometryOf(keySize, indexBlockSize)
    const file = this.journal.open(this.home.hostName + INDEX_SUFFIX)
    return new IndexFile(new BlockFile(file, geometry.blockSize), this.blocks, geometry)
  }

  /** Returns false, and changes nothing, if a block has no such form. */
  private *replaceHome(formOf: (block: Uint8Array) => Uint8Array | undefined): Work<boolean> {
    const replacement = this.home.pack.beginReplacement(this.home.hostName)
    try {
      const blocksAtOnce = Math.ceil(WRITE_BYTES / this.blocks.blockSize)
      const held: Uint8Array[] = []
      for (let number = 0; number < this.blocks.count; number++) {
        const form = formOf(this.blocks.read(number))
        if (!form) return false
        if (held.push(form) === blocksAtOnce) yield replacement.write(Buffer.concat(held.splice(0)))
      }
      replacement.write(Buffer.concat(held))
      replacement.commit()
      return true
    } finally {
      replacement.abandon()
    }
  }
}
