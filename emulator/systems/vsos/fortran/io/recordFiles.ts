// All that the FORTRAN I/O library knows of files. The file layer implements it for each task.
import type { Json } from '#compiler/intermediate'

/** Only what really has to wait, for a terminal or a tape, should return a promise. */
export type Eventually<Result> = Result | Promise<Result>

/** What these methods throw. `code` becomes IOSTAT, and the message is logged if nothing takes it. */
export class RecordFileError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message)
  }
}

export interface FileFacts {
  /** R, F, U or W; on tape also B or L. */
  recordType: string
  /** In bytes, for F records. */
  recordLength: number
}

export interface OpenRequest {
  name: string
  /** For a file that has to be made. One that exists keeps its own type and length. */
  recordType: 'R' | 'W' | 'F' | 'U'
  recordLength?: number
  /** A file that has to be made is a print file, with carriage control in column 1. */
  isPrintFile: boolean
  /** From `RecordFile.position`, when a checkpoint or drop file is restarted. */
  position?: Json
}

/** An open file, with whatever access the job has to it. Reading may follow writing. */
export interface RecordFile {
  readonly facts: FileFacts
  /**
   * The next record, valid until the next call; or undefined at a group or file delimiter, which it
   * passes, or at the end of the data. A file with no record structure gives `wantedBytes`.
   */
  read(wantedBytes?: number): Eventually<Uint8Array | undefined>
  /** Makes this the file's last record. A short F record is padded. The bytes are not kept. */
  write(record: Uint8Array): Eventually<void>
  /** F records, numbered from 1. Undefined past the end of the data. */
  readAt(number: number): Eventually<Uint8Array | undefined>
  writeAt(number: number, record: Uint8Array): Eventually<void>
  /** Goes back over one record or delimiter; does nothing at the start. */
  backspace(): Eventually<void>
  rewind(): Eventually<void>
  /** Writes a file delimiter, and stays after it. */
  endFile(): Eventually<void>
  /** Bytes with no regard to records, from a block numbered from 0; fewer at the end of the data. */
  readBlocks(firstBlock: number, bytes: number): Eventually<Uint8Array>
  writeBlocks(firstBlock: number, data: Uint8Array): Eventually<void>
  /** Writes out what is buffered, and says where the file stands. */
  position(): Json
  /** `delete` returns the file, and purges it if it is permanent. */
  close(disposition: 'keep' | 'delete'): Eventually<void>
}

export interface RecordFiles {
  /** Of the file that `open` would find by this name. */
  inquire(name: string): FileFacts | undefined
  /** Finds the file by the search order, or makes a local one. */
  open(request: OpenRequest): Eventually<RecordFile>
}
