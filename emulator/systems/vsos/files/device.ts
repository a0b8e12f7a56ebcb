import type { Work } from '#kernel/work'
import { status } from '../status'
import type { ConnectedFile } from './connectedFile'
import type { DiskFile } from './diskFile'
import { NO_BYTES, type Channel, type Codec, type Cursor, type Medium } from './records/codec'
import { ControlWordRecords } from './records/controlWords'
import { MarkedRecords } from './records/markedRecords'
import { FixedRecords, UndefinedRecords } from './records/plainRecords'

/** What an open file needs of the device under it. */
export interface Device {
  readonly medium: Medium
  codec(channel: Channel): Codec
  /** Comes before each sequential write: whatever lies beyond the cursor is gone. */
  cut(cursor: Cursor): void
  /** Ends a run of writes. With `atOnce` it must not wait. */
  endWriting?(atOnce: boolean): void
  rewind?(): Promise<void>
  /** Makes what was written safe. */
  save?(): Work<void>
}

/** The record types that every device with bytes can hold. */
export function byteCodec(channel: Channel): Codec {
  switch (channel.format.recordType) {
    case 'R':
      return new MarkedRecords(channel)
    case 'W':
      return new ControlWordRecords(channel)
    case 'F':
      return new FixedRecords(channel)
    default:
      return new UndefinedRecords(channel)
  }
}

export function diskDevice(file: DiskFile): Device {
  return {
    medium: file,
    codec: byteCodec,
    cut: (cursor) => file.truncate(cursor.position),
    save: () => file.save(),
  }
}

export function terminalDevice(file: ConnectedFile): Device {
  return {
    medium: {
      window: () => NO_BYTES,
      write: () => {
        throw status(1465, file.name)
      },
    },
    codec: () => file,
    cut: () => {},
  }
}
