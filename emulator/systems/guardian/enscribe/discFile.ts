import { z } from 'zod'
import type { MountedPack } from '#kernel/packDrives'
import type { Attributes, HostEntry, Pack } from '#media/pack/pack'
import { detectEncoding } from '#media/text/encoding'
import { isNamedAsText } from '#media/text/spoiledText'
import { fileChunks } from '#media/text/textFile'
import { Errors, FileError } from '../fileSystem/errors'
import { onVolume, partsOf, type FileName } from '../fileSystem/fileNames'
import type { Accessor } from '../fileSystem/security'
import { newLabel, withDefaults } from './attributeRules'
import {
  EDIT_FILE,
  labelSchema,
  MAX_EXTENTS,
  PAGE_BYTES,
  type FileAttributes,
  type Label,
} from './label'

const SYSTEM_ID = 'guardian'
/** A file dropped in from the host belongs to the default user, and is open to all. */
const HOST_USER: Accessor = { user: { group: 8, member: 1 }, defaultSecurity: 'AAAA' }
/** In a stored label, a key file on the label's own volume, whatever that is mounted as. */
const OWN_VOLUME = ''

/** The attributes of a file of plain bytes, with room for them and more. */
export function attributesForBytes(size: number, code: number): FileAttributes {
  const pages = Math.ceil(size / PAGE_BYTES / (MAX_EXTENTS / 2))
  const primaryExtent = Math.min(Math.max(pages, 16), 4096)
  return withDefaults({ code, primaryExtent, maxExtents: MAX_EXTENTS, isOddUnstructured: true })
}

/** Where one partition of a disc file is, or would be, on the host. */
export class DiscFile {
  constructor(
    readonly name: FileName,
    readonly mounted: MountedPack,
    /** The volume's own, or the machine's scratch pack for a temporary file. */
    readonly pack: Pack,
    readonly hostName: string,
  ) {}

  get path(): string {
    return this.pack.locate(this.hostName)
  }

  get hostEntry(): HostEntry {
    const entry = this.pack.find(this.hostName)
    if (!entry) throw new FileError(Errors.notFound, this.name)
    return entry
  }

  get isLabelled(): boolean {
    const { pack, hostName } = this
    const isInCatalog = pack.attributes(hostName, SYSTEM_ID, z.unknown()) !== undefined
    return isInCatalog && pack.find(hostName)?.kind === 'file'
  }

  /** The stored label, or the one that a host file without any is taken to have. */
  readLabel(): Label {
    const stored = this.pack.attributes(this.hostName, SYSTEM_ID, labelSchema)
    if (stored) {
      const label = { ...stored, ...withDefaults(stored) }
      return this.withKeyFilesMoved(label, OWN_VOLUME, partsOf(this.name).volume)
    }
    const [head = new Uint8Array()] = fileChunks(this.path)
    const isText = isNamedAsText(this.path) || detectEncoding(() => [head]) !== undefined
    const { bytes } = this.hostEntry
    return newLabel(isText ? withDefaults(EDIT_FILE) : attributesForBytes(bytes, 0), HOST_USER)
  }

  catalogEntry(label: Label): Attributes {
    const value = this.withKeyFilesMoved(label, partsOf(this.name).volume, OWN_VOLUME)
    return { system: SYSTEM_ID, value }
  }

  writeLabel(label: Label): void {
    this.checkWritable()
    this.pack.setAttributes(this.hostName, this.catalogEntry(label))
  }

  replace(contents: Uint8Array | string, label: Label): void {
    this.checkWritable()
    this.pack.replace(this.hostName, contents, this.catalogEntry(label))
  }

  moveTo(target: DiscFile): void {
    this.checkWritable()
    target.checkWritable()
    if (target.pack === this.pack) return this.pack.rename(this.hostName, target.hostName)
    const replacement = target.pack.beginReplacement(target.hostName)
    try {
      for (const chunk of fileChunks(this.path)) replacement.write(chunk)
      replacement.commit(target.catalogEntry(this.readLabel()))
    } finally {
      replacement.abandon()
    }
    this.remove()
  }

  remove(): void {
    this.checkWritable()
    this.pack.remove(this.hostName)
  }

  checkWritable(): void {
    if (!this.pack.readOnly) return
    throw new FileError(Errors.security, this.name, 'its volume is mounted read-only')
  }

  private withKeyFilesMoved(label: Label, from: string, to: string): Label {
    const alternateFiles = label.alternateFiles.map(({ number, name }) => ({
      number,
      name: partsOf(name).volume === from ? onVolume(name, to) : name,
    }))
    return { ...label, alternateFiles }
  }
}
