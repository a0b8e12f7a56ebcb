// Where COPY takes files from and puts them: a disk family or a library tape.
import { UserError } from '#media/errors'
import type { AttributeSetting } from '../io/attributes/attribute'
import { deviceClassOf } from '../io/attributes/kinds'
import type { DiskHeader } from '../io/disk/header'
import { LOCAL_HOST } from '../io/equipment'
import type { FileName } from '../titles'

export interface Volume {
  name: string
  isTape: boolean
  /** For a family on another host. */
  host?: string
  /** For a tape: SERIALNO, DENSITY and the like. */
  settings: readonly AttributeSetting[]
}

export const DISK_VOLUME: Volume = { name: 'DISK', isTape: false, settings: [] }

/** A file on its way from one volume to another. */
export interface Contents {
  header: DiskHeader
  size: number
  /** The next piece, which is valid until the one after it is asked for. Empty at the end. */
  read(): Uint8Array | Promise<Uint8Array>
  close(): void | Promise<void>
}

export interface SourceFile {
  name: FileName
  volumeName: string
  /** Files are taken in this order, so that a tape is read in one pass. */
  place: number
  /** A UserError says why the task may not have it. */
  check?(): void
  open(): Promise<Contents>
}

/** Any name but DISK and PACK is a tape's, unless KIND says otherwise. */
export function volumeOf(name: string, settings: readonly AttributeSetting[]): Volume {
  const valueOf = (attribute: string): unknown =>
    settings.findLast((each) => each.name === attribute)?.value
  const kind = valueOf('KIND')
  const byName = name === 'DISK' || name === 'PACK' ? 'disk' : 'tape'
  const device = kind === undefined ? byName : deviceClassOf(Number(kind))
  if (device !== 'disk' && device !== 'tape')
    throw new UserError(`THE VOLUME ${name} IS NEITHER DISK, PACK NOR TAPE`)
  const host = String(valueOf('HOSTNAME') ?? LOCAL_HOST)
  return { name, isTape: device === 'tape', host: host === LOCAL_HOST ? undefined : host, settings }
}
