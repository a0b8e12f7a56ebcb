import type { Work } from '#kernel/work'
import type { Words } from '../cpu/words'
import type { Mark, NosFile, Piece, SkipUnit } from './nosFile'
import type { PruStore } from './pruStore'
import { EOF_PRU, PRU_WORDS } from './sectors'

/** The 885 disk, on which every file lies. */
export const DISK_TYPE = 'DQ'
/** Each of these names some real disk, and gives ours. */
export const DISK_TYPES = 'DB DC DD DE DI DJ DK DL DM DP DQ DV DW'.split(' ')

/** A file on mass storage, and one job's position in it. Nothing here waits. */
export class DiskFile implements NosFile {
  readonly isTape = false
  readonly pruSize = PRU_WORDS
  deviceType = DISK_TYPE
  lastMark: Mark | undefined
  /** The length when CIO last opened the file. CLOSE writes the index only if it has changed. */
  lengthAtOpen: number | undefined
  /** A random write has yet to end its record, so the writes that go on with it are random too. */
  isRewriting = false
  private position = 0

  constructor(
    readonly store: PruStore,
    /** Told of the PRUs that are read and written, for the job's account. */
    private readonly charge: (prus: number) => void = () => {},
    /** Lets go of the store. A direct access file's outlives the job. */
    public release: () => Work<void> | void = () => store.close(),
  ) {}

  /** In PRUs. */
  get length(): number {
    return this.store.length
  }

  /** Of the next PRU. The first is 1, and EOI is the length plus 1. */
  get randomAddress(): number {
    return this.position + 1
  }

  get isAtBoi(): boolean {
    return this.position === 0
  }

  get isAtEoi(): boolean {
    return this.position >= this.length
  }

  get isBeforeEof(): boolean {
    return !this.isAtEoi && this.ends(this.position, 'file')
  }

  /** False, and the file stays where it was, if the address is not on the file. */
  seek(randomAddress: number): boolean {
    if (randomAddress < 1 || randomAddress > this.length + 1) return false
    this.moveTo(randomAddress - 1)
    return true
  }

  read(mostPrus: number = 1): Piece {
    const { next, ...piece } = this.store.read(this.position, mostPrus)
    this.charge(next - this.position)
    this.moveTo(next, piece.mark)
    return piece
  }

  write(words: Words, mark?: 'EOR' | 'EOF'): void {
    if (words.length === 0 && !mark) return
    this.store.truncate(this.position)
    this.put(words, mark)
  }

  /** As `write`, but all that follows is kept. */
  rewrite(words: Words, mark?: 'EOR' | 'EOF'): void {
    this.put(words, mark)
    this.isRewriting = !mark
  }

  skip(count: number, unit: SkipUnit): Mark {
    let index = this.position
    for (let left = count; left > 0; index++) {
      if (index >= this.length) return this.runIntoEoi()
      if (this.ends(index, unit)) left--
    }
    const mark = index > 0 && this.ends(index - 1, 'file') ? 'EOF' : 'EOR'
    this.moveTo(index, mark)
    return mark
  }

  skipBack(count: number, unit: SkipUnit | 'pru'): boolean {
    let index = this.position
    let left = count
    for (; left > 0 && index > 0; left--) {
      index--
      while (unit !== 'pru' && index > 0 && !this.ends(index - 1, unit)) index--
    }
    this.moveTo(index)
    return left === 0
  }

  skipToEoi(): void {
    this.runIntoEoi()
  }

  rewind(): void {
    this.moveTo(0)
  }

  /** Gives up all the file's space. */
  empty(): void {
    this.store.truncate(0)
    this.rewind()
  }

  protected put(words: Words, mark?: 'EOR' | 'EOF'): void {
    const next = this.store.write(this.position, words, mark)
    this.charge(next - this.position)
    this.moveTo(next, mark)
  }

  private ends(index: number, unit: SkipUnit): boolean {
    const content = this.store.contentAt(index)
    return unit === 'file' ? content === EOF_PRU : content < PRU_WORDS
  }

  private runIntoEoi(): Mark {
    this.moveTo(this.length, 'EOI')
    return 'EOI'
  }

  private moveTo(position: number, mark?: Mark): void {
    this.position = position
    this.lastMark = mark
    this.isRewriting = false
  }
}

/** Equipment NE: what is written to it is thrown away, so every read meets EOI. */
export class NullFile extends DiskFile {
  override deviceType = 'NE'

  protected override put(): void {}
}
