import { accessSync, constants } from 'node:fs'
import { z } from 'zod'
import type { MountedPack } from '#kernel/packDrives'
import { ScratchFile } from '#kernel/scratchFile'
import type { Work } from '#kernel/work'
import { UnmappableCharacter } from '#media/charsets/charset'
import { UserError } from '#media/errors'
import { Journal } from '#media/pack/journal'
import type { Attributes } from '#media/pack/pack'
import { expandTabs } from '#media/text/cards'
import { isNamedAsText, spoiledTextError } from '#media/text/spoiledText'
import { encodingOfFile, fileChunks, linesOfFile } from '#media/text/textFile'
import {
  blocksFor,
  DAU_BLOCKS,
  DEFAULT_FORMAT,
  defaultAttributes,
  fileAttributes,
  roundUp,
  type FileAttributes,
} from '../attributes'
import { ByteStore } from './byteStore'
import { decodeLines, encodeLine, END_OF_TEXT, NotText } from './hostText'

export const SYSTEM_ID = 'vsos'
/** A native file of this size is changed in place, under a journal, and not copied. */
const IN_PLACE_BYTES = 1024 * 1024

const catalogEntry = z.object({
  version: z.literal(1),
  /** Missing where the file's place on the pack decides. */
  owner: z.string().optional(),
  /** The host file holds lines of text, and not the file's own bytes. */
  isText: z.boolean(),
  hostBytes: z.number(),
  attributes: fileAttributes,
})
export type CatalogEntry = z.infer<typeof catalogEntry>

export function readCatalogEntry(
  { pack }: MountedPack,
  hostName: string,
): CatalogEntry | undefined {
  return pack.attributes(hostName, SYSTEM_ID, catalogEntry)
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK)
    return true
  } catch {
    return false
  }
}

/** The host file behind a permanent file. Failures are UserErrors. */
export class PackFile {
  /** The owner that the catalog records. */
  owner: string | undefined
  /** It has no owner, and so belongs to whichever user asks for it. */
  isAnyones = false
  private isText = true
  private journal: Journal | undefined
  /** The host file as it was when this last looked at it. */
  private stamp = ''

  constructor(
    readonly mounted: MountedPack,
    public hostName: string,
  ) {}

  get isReadOnly(): boolean {
    return this.mounted.pack.readOnly
  }

  get isCatalogued(): boolean {
    return readCatalogEntry(this.mounted, this.hostName) !== undefined
  }

  get hasChangedOnHost(): boolean {
    return this.currentStamp() !== this.stamp
  }

  /** The catalog's attributes, put right for whatever the user has done to the file on the host. */
  describe(): FileAttributes {
    const { bytes = 0, modified = 0 } = this.mounted.pack.find(this.hostName) ?? {}
    const entry = readCatalogEntry(this.mounted, this.hostName)
    const attributes = structuredClone(entry?.attributes) ?? defaultAttributes(Math.floor(modified))
    this.owner = entry?.owner
    this.isText = entry?.isText ?? false
    const wasEdited = entry?.hostBytes !== bytes
    if (wasEdited && attributes.recordType === 'R') {
      this.isText = encodingOfFile(this.path) !== undefined
      if (this.isText) attributes.recordMark = DEFAULT_FORMAT.recordMark
      else if (entry?.isText !== false) attributes.recordType = 'U'
    }
    if (wasEdited) Object.assign(attributes, { modified: Math.floor(modified), dumped: false })
    attributes.blocks = Math.max(attributes.blocks, roundUp(blocksFor(bytes), DAU_BLOCKS))
    this.stamp = this.currentStamp()
    return attributes
  }

  *load(scratchFolder: string): Work<ByteStore> {
    const { path } = this
    const encoding = this.isText ? encodingOfFile(path) : undefined
    const isSavedAsBytes = readCatalogEntry(this.mounted, this.hostName)?.isText === false
    if (!encoding && !isSavedAsBytes && isNamedAsText(path)) throw spoiledTextError(path)
    const size = this.mounted.pack.find(this.hostName)?.bytes ?? 0
    if (!encoding && size >= IN_PLACE_BYTES) return this.openInPlace()
    const store = new ByteStore(new ScratchFile(scratchFolder))
    const pieces = encoding ? this.records(linesOfFile(path, encoding)) : fileChunks(path)
    let isLoaded = false
    try {
      for (const piece of pieces) {
        store.write(store.length, piece)
        yield
      }
      isLoaded = true
      return store
    } finally {
      if (!isLoaded) store.close()
    }
  }

  /** Puts the contents on the pack, all or nothing, as text if that loses nothing. */
  *save(store: ByteStore, attributes: FileAttributes): Work<void> {
    if (this.journal) {
      store.flush()
      this.journal.commit()
      return this.saveAttributes(attributes)
    }
    const { recordType, recordMark } = attributes
    if (recordType === 'R' && recordMark === DEFAULT_FORMAT.recordMark) {
      try {
        return yield* this.replace(textPieces(store), true, attributes)
      } catch (error) {
        if (!(error instanceof NotText)) throw error
      }
    }
    yield* this.replace(store.windows(), false, attributes)
  }

  saveAttributes(attributes: FileAttributes): void {
    const { pack } = this.mounted
    const hostBytes = pack.find(this.hostName)?.bytes ?? 0
    pack.setAttributes(this.hostName, this.entry(this.isText, hostBytes, attributes))
    this.stamp = this.currentStamp()
  }

  private get path(): string {
    return this.mounted.pack.locate(this.hostName)
  }

  private currentStamp(): string {
    const { bytes, modified } = this.mounted.pack.find(this.hostName) ?? {}
    return `${bytes} ${modified}`
  }

  private entry(isText: boolean, hostBytes: number, attributes: FileAttributes): Attributes {
    const value: CatalogEntry = { version: 1, owner: this.owner, isText, hostBytes, attributes }
    return { system: SYSTEM_ID, value }
  }

  private *records(lines: Iterable<string>): Generator<Uint8Array> {
    let number = 0
    try {
      for (const line of lines) {
        number++
        yield encodeLine(expandTabs(line.normalize('NFC')))
      }
    } catch (error) {
      if (!(error instanceof UnmappableCharacter)) throw error
      throw new UserError(`${this.path}: line ${number}, ${error.message}`)
    }
    if (number > 0) yield END_OF_TEXT
  }

  private openInPlace(): ByteStore {
    const journal = new Journal(this.mounted.pack.path, this.isReadOnly || !isWritable(this.path))
    const file = journal.open(this.hostName)
    this.journal = journal
    this.isText = false
    const backing = {
      read: file.read.bind(file),
      write: file.write.bind(file),
      truncate: file.truncate.bind(file),
      close: (): void => {
        this.journal = undefined
        journal.rollBack()
        journal.close()
      },
    }
    return new ByteStore(backing, file.size)
  }

  private *replace(
    pieces: Iterable<Uint8Array>,
    isText: boolean,
    attributes: FileAttributes,
  ): Work<void> {
    const replacement = this.mounted.pack.beginReplacement(this.hostName)
    try {
      let hostBytes = 0
      for (const piece of pieces) {
        replacement.write(piece)
        hostBytes += piece.length
        yield
      }
      replacement.commit(this.entry(isText, hostBytes, attributes))
      this.isText = isText
      this.stamp = this.currentStamp()
    } finally {
      replacement.abandon()
    }
  }
}

function* textPieces(store: ByteStore): Generator<Uint8Array> {
  for (const lines of decodeLines(store.windows())) {
    yield Buffer.from(lines.map((line) => `${line}\n`).join(''))
  }
}
