import type { ControlPoint } from '../job/controlPoint'
import type { CodeSet } from '../text'
import { DiskFile } from './diskFile'
import { FileFault } from './fileFault'
import { changesAllowedIn, isWritingMode, type Change, type Mode } from './modes'
import type { NosFile } from './nosFile'

export type FileType = 'local' | 'input' | 'queued' | 'direct' | 'primary' | 'library'

/** Auto drop, or no auto drop: `RETURN,*` and CLEAR spare a NAD file. */
export type FileStatus = 'AD' | 'NAD'

/** An entry in a job's file name table (FNT). */
export class LocalFile {
  type: FileType = 'local'
  /** What the job may do with it. A tape with no ring is R. */
  mode: Mode = 'W'
  /** LOCK: writing is forbidden until UNLOCK. */
  isLocked = false
  status: FileStatus = 'AD'
  /** A checkpoint file's kind, which is only recorded. */
  checkpoint: 'CK' | 'CB' | undefined
  accessLevel: number
  lastOperation: 'read' | 'write' | 'position' | undefined
  hasBeenWritten = false
  /** CIO's OPEN has been called, and its CLOSE has not. */
  isOpen = false
  hasBeenOpened = false
  hasBeenWrittenSinceOpen = false
  /** CIO's last request wrote PRUs and no mark, so an EOF must end the record first. */
  owesEor = false
  /** How the file was read from host text, and so how it goes back. */
  codeSet: CodeSet | undefined

  constructor(
    private readonly controlPoint: ControlPoint,
    /** Only LocalFiles changes it. */
    public name: string,
    readonly file: NosFile,
  ) {
    this.accessLevel = controlPoint.site.secured ? controlPoint.accessLevel : 0
  }

  /** Undefined for a tape. */
  get disk(): DiskFile | undefined {
    return this.file instanceof DiskFile ? this.file : undefined
  }

  get isWritable(): boolean {
    return !this.isLocked && isWritingMode(this.mode)
  }

  get isExecuteOnly(): boolean {
    return this.mode === 'E'
  }

  /** Call before skipping or rewinding. */
  beginPositioning(): void {
    this.lastOperation = 'position'
    this.owesEor = false
  }

  /** Call before reading. Only the loader and CCL may read `toExecute`. */
  beginRead({ toExecute = false } = {}): void {
    if (this.isExecuteOnly && !toExecute) throw new FileFault('I/O ON EXECUTE-ONLY FILE', this.name)
    const { controlPoint } = this
    if (controlPoint.site.secured && this.accessLevel > controlPoint.accessLevel) {
      controlPoint.accessLevel = this.accessLevel
    }
    this.lastOperation = 'read'
    this.owesEor = false
  }

  /** Call before writing. With no `changes`, it is a sequential write at the file's position. */
  beginWrite(changes: readonly Change[] = this.sequentialChanges()): void {
    if (this.isExecuteOnly) throw new FileFault('I/O ON EXECUTE-ONLY FILE', this.name)
    if (!this.isWritable) throw new FileFault('WRITE ON READ-ONLY FILE', this.name)
    const refused = changes.find((change) => !changesAllowedIn(this.mode).includes(change))
    if (refused === 'extend') throw new FileFault('INCORRECT EXTENSION OF', this.name)
    if (refused) throw new FileFault('INCORRECT MODIFICATION OF', this.name)
    this.takeJobLevel()
    this.lastOperation = 'write'
    this.hasBeenWritten = this.hasBeenWrittenSinceOpen = true
  }

  private sequentialChanges(): Change[] {
    return this.disk?.isAtEoi === false ? ['shorten'] : ['extend']
  }

  /** What a job knows may not flow to a lower level: the file rises, or else the write is refused. */
  private takeJobLevel(): void {
    const { controlPoint } = this
    if (!controlPoint.site.secured || this.accessLevel >= controlPoint.accessLevel) return
    if (this.type !== 'direct' && !this.file.isTape) this.accessLevel = controlPoint.accessLevel
    else if (!controlPoint.user.mayLower) {
      throw controlPoint.securityConflict(`${this.name} HAS A LOWER ACCESS LEVEL THAN THE JOB`)
    }
  }
}
