// How a system sees a host directory as a tape. standardFormat.ts has one ready-made.
import { UnmappableCharacter } from '../charsets/charset'
import { UserError } from '../errors'
import type { Label } from './labels'

/** A host file on its way to being a tape's file. Each call of a method reads it afresh. */
export interface HostTapeFile {
  readonly path: string
  /** For its label: upper case, 17 characters at most, without `001-` in front or `.txt` behind. */
  readonly name: string
  readonly vsn: string
  /** Its place on the tape, from 1. */
  readonly sequence: number
  readonly modified: Date
  readonly isText: boolean
  /** A text file's lines however it was saved: tabs expanded, trailing blanks dropped. */
  lines(): Iterable<string>
  /** Its bytes, in pieces of exactly this size but for the last. */
  bytes(size: number): Iterable<Uint8Array>
}

/** A file that a job wrote. */
export interface WrittenTapeFile {
  /** HDR1 and those after it. None on an unlabelled tape. */
  readonly header: readonly Label[]
  /** Each call starts again from the first block. */
  blocks(): Iterable<Uint8Array>
}

/**
 * With `*` for a mark, a directory reads as `volume header * blocks * trailer * header ... * *`, or
 * as `blocks * blocks * *` if the format gives no labels. A UserError from a method refuses the
 * mount; the file's path is put in front of its message.
 */
export interface NativeTapeFormat {
  /** Stored in manifests and shown to users, such as `NOS I format`. It must never change. */
  readonly name: string
  volumeLabels(vsn: string): Label[]
  headerLabels(file: HostTapeFile): Label[]
  /**
   * The data blocks. `header` is from `headerLabels`, or is what a job wrote if the user has since
   * edited the job's file on the host.
   */
  blocks(file: HostTapeFile, header: readonly Label[]): Iterable<Uint8Array>
  /** By default, each header label again as an EOF label. */
  trailerLabels?(header: readonly Label[], blockCount: number, file: HostTapeFile): Label[]
  /**
   * A job's file as lines. If this throws a UserError, or a line holds a control character, the
   * host file gets the bytes of the blocks instead. Beside a text file the directory keeps the exact
   * blocks, so `blocks` need not undo this byte for byte.
   */
  lines(file: WrittenTapeFile): Iterable<string>
}

/** Encodes each line of a text file, and puts the line's number into any refusal. */
export function* encodeLines<T>(file: HostTapeFile, encode: (line: string) => T): Generator<T> {
  let number = 0
  for (const line of file.lines()) {
    number++
    try {
      yield encode(line)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      const separator = error instanceof UnmappableCharacter ? ',' : ':'
      throw new UserError(`line ${number}${separator} ${error.message}`)
    }
  }
}
