// F and U records: bare bytes, with no delimiters.
import { status } from '../../status'
import { append, bytesAt, type Boundary, type Channel, type Codec, type Piece } from './codec'

export class FixedRecords implements Codec {
  readonly hasGroups = false

  constructor(private readonly channel: Channel) {}

  get(limit: number): Piece | Boundary {
    const { medium, cursor } = this.channel
    const left = this.recordLength - cursor.recordBytes
    const wanted = Math.min(limit, left)
    if (!cursor.inRecord && medium.window(cursor.position).length === 0) return 'end'
    const data = bytesAt(medium, cursor.position, wanted)
    cursor.position += data.length
    return { data, endsRecord: data.length === left || data.length < wanted }
  }

  put(data: Uint8Array, endsRecord: boolean): void {
    const { cursor, format, name } = this.channel
    const left = this.recordLength - cursor.recordBytes
    if (data.length > left) throw status(1435, name)
    if (!endsRecord || data.length === left) return append(this.channel, data)
    const padded = Buffer.alloc(left, format.padding)
    padded.set(data)
    append(this.channel, padded)
  }

  /** The end of the data is the end of the file. */
  delimit(): void {}

  back(): 'record' | undefined {
    const { cursor } = this.channel
    if (cursor.position === 0) return undefined
    cursor.position -= cursor.position % this.recordLength || this.recordLength
    return 'record'
  }

  private get recordLength(): number {
    const { format, name } = this.channel
    if (format.maximumLength === 0) throw status(1435, name).because('RLMAX IS ZERO')
    return format.maximumLength
  }
}

/** A record is as many bytes as the caller asks for. */
export class UndefinedRecords implements Codec {
  readonly hasGroups = false

  constructor(private readonly channel: Channel) {}

  get(limit: number): Piece | Boundary {
    const { medium, cursor } = this.channel
    if (medium.window(cursor.position).length === 0) return 'end'
    const data = bytesAt(medium, cursor.position, limit)
    cursor.position += data.length
    return { data, endsRecord: true }
  }

  put(data: Uint8Array): void {
    append(this.channel, data)
  }

  /** The end of the data is the end of the file. */
  delimit(): void {}

  back(): never {
    throw status(1412, this.channel.name)
  }
}
