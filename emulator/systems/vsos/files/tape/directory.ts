import { FILE_COLUMNS, findLabel, type Label } from '#media/tape/labels'
import { acceptMark } from '#media/tape/motion'
import type { Tape } from '#media/tape/tape'
import { whenReady } from '../notReady'
import { breathe } from '../wholeFiles'
import type { JobFiles } from '../jobFiles'
import { onTape, TapeError } from './ioError'
import { HEADER_IDS, readLabels, TRAILER_IDS, VOLUME_IDS } from './labels'
import type { Place, VolumeSet } from './volumeSet'

const BLOCKS_BETWEEN_BREAKS = 1000

/** One file of a labelled set. */
export interface Entry {
  /** HDR1 first. */
  labels: Label[]
  header: Place
  data: Place
}

/** The files of a labelled set, as far as its tapes have been read. */
export class Directory {
  private readonly entries: Entry[] = []
  /** Where the header labels after the last known file are, or would go. */
  private next: Place | undefined

  constructor(
    private readonly files: JobFiles,
    private readonly set: VolumeSet,
  ) {}

  get first(): Entry | undefined {
    return this.entries.at(0)
  }

  /** Searches the whole set. Without a match, the result is the place for one more file. */
  async find(matches: (entry: Entry) => boolean): Promise<Entry | { end: Place; last?: Entry }> {
    for (let index = 0; ; index++) {
      const entry = this.entries.at(index) ?? (await this.readNext())
      if ('end' in entry) return { end: entry.end, last: this.entries.at(-1) }
      if (matches(entry)) return entry
    }
  }

  /** A file is being written, which ends the set. */
  endWith(entry: Entry): void {
    const isEarlier = ({ header }: Entry): boolean =>
      header.reel === entry.header.reel
        ? header.position < entry.header.position
        : header.reel < entry.header.reel
    this.entries.splice(0, Infinity, ...this.entries.filter(isEarlier), entry)
    this.next = undefined
  }

  /** The last file has been written, and its trailer ends here. */
  noteEnd(place: Place): void {
    this.next = place
  }

  /** Where a file goes on, after the labels of a further reel. */
  async continuation(reel: number): Promise<{ data: Place; labels: Label[] }> {
    const tape = await this.tapeAt({ reel, position: 0 })
    if (!this.set.isLabelled) return { data: { reel, position: 0 }, labels: [] }
    return this.reading(() => {
      const labels = [...readLabels(tape, VOLUME_IDS), ...readLabels(tape, HEADER_IDS)]
      if (!findLabel(labels, 'HDR1') || !acceptMark(tape)) {
        throw new TapeError(this.set.name, 'CANNOT READ LABEL GROUP')
      }
      return { data: { reel, position: tape.position }, labels }
    })
  }

  private async readNext(): Promise<Entry | { end: Place }> {
    const last = this.entries.at(-1)
    this.next ??= last ? await this.placeAfter(last) : { reel: 0, position: 0 }
    const tape = await this.tapeAt(this.next)
    const { reel } = this.next
    return this.reading(() => {
      readLabels(tape, VOLUME_IDS)
      const header = { reel, position: tape.position }
      const labels = readLabels(tape, HEADER_IDS)
      if (labels.at(0)?.id !== 'HDR1' || !acceptMark(tape)) return { end: header }
      const entry = { labels, header, data: { reel, position: tape.position } }
      // The empty, nameless file that BLANK writes only keeps the place for a real one.
      const isNameless = labels[0].field(FILE_COLUMNS.name) === ''
      if (!last && isNameless && acceptMark(tape) && isLastTrailer(tape)) return { end: header }
      this.entries.push(entry)
      this.next = undefined
      return entry
    })
  }

  private async placeAfter(entry: Entry): Promise<Place> {
    let place = entry.data
    for (;;) {
      const tape = await this.tapeAt(place)
      const trailer = this.reading(() => spaceToTrailer(tape))
      place = { reel: place.reel, position: tape.position }
      if (trailer === 'EOF') return place
      if (trailer === 'EOV') place = (await this.continuation(place.reel + 1)).data
      if (trailer === 'lost') throw new TapeError(this.set.name, 'UNRECOGNIZABLE TRAILER LABEL')
      await breathe(this.files)
    }
  }

  private async tapeAt(place: Place): Promise<Tape> {
    return whenReady(() => this.set.at(place))
  }

  private reading<Result>(move: () => Result): Result {
    return onTape(this.set.name, 'READ', move)
  }
}

function isLastTrailer(tape: Tape): boolean {
  const hasTrailer = readLabels(tape, TRAILER_IDS).length > 0 && acceptMark(tape)
  return hasTrailer && tape.space() !== 'block'
}

/** Moves past the trailer labels and their mark. Undefined if they are still some way off. */
function spaceToTrailer(tape: Tape): 'EOF' | 'EOV' | 'lost' | undefined {
  for (let count = 0; count < BLOCKS_BETWEEN_BREAKS; count++) {
    const kind = tape.space()
    if (kind === 'end' || kind === 'damage') return 'lost'
    const trailer = kind === 'mark' ? readLabels(tape, TRAILER_IDS) : []
    if (trailer.length === 0) continue
    acceptMark(tape)
    return findLabel(trailer, 'EOV1') ? 'EOV' : 'EOF'
  }
  return undefined
}
