import { octal } from '../../cpu/word'
import { Words } from '../../cpu/words'
import type { Mark } from '../../files/nosFile'
import { FileReader } from '../../files/reader'
import { writeTextRecord } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import { StepAbort } from '../../job/stepAbort'
import type { Command, CommandEntry } from '../command'
import { type CodedSides, rewindFiles, withCodedTapes } from '../copy/copier'
import { type Extent, extentCounter } from '../copy/extent'
import { argumentError, fileNameOf, keywordsOf, numberOf, parametersOf, spell } from '../parameters'
import { filesToInspect, WORD_DIGITS } from './listing'

const USUAL_DIFFERENCES = 100
const MOST_DIFFERENCES = 100_000

export interface Verification {
  names: readonly [string, string]
  extent: Extent
  coded: CodedSides
  rewinds: boolean
  aborts: boolean
  /** Where differences are listed, and how many of them. */
  listing?: string
  mostListed?: number
}

/** One of the two files, as the words of its current record that have yet to be compared. */
class Side {
  words = Words.zeros(0)
  mark: Mark | undefined

  constructor(readonly reader: FileReader) {}

  get name(): string {
    return this.reader.local.name
  }

  /** Afterwards there are no words only if the record has ended. */
  async fill(): Promise<void> {
    while (this.words.length === 0 && !this.mark) {
      ;({ words: this.words, mark: this.mark } = await this.reader.readPiece())
    }
  }

  /** Passes what is left of the record, and counts its words. */
  async finishRecord(): Promise<{ extra: number; mark: Mark }> {
    for (let extra = 0; ; await this.fill()) {
      extra += this.words.length
      this.words = Words.zeros(0)
      const { mark } = this
      this.mark = undefined
      if (mark) return { extra, mark }
    }
  }
}

class Comparison {
  differences = 0
  readonly listed: string[] = []
  private record = 0

  constructor(
    private readonly first: Side,
    private readonly second: Side,
    private readonly mostListed: number,
  ) {}

  async run(extent: Extent): Promise<void> {
    const isLast = extentCounter(extent)
    // COPYBF ends its copy with an EOF that the original may lack.
    const settled = (mark: Mark): Mark => (extent.unit === 'file' && mark === 'EOI' ? 'EOF' : mark)
    for (;;) {
      this.record++
      const [one, other] = await this.compareRecord()
      if (settled(one) !== settled(other)) {
        const [first, second] = [one, other].map((mark) => (mark === 'EOR' ? 'A RECORD' : mark))
        return this.note(() => `${this.first.name} HAS ${first}, ${this.second.name} HAS ${second}`)
      }
      if (isLast(one)) return
    }
  }

  private async compareRecord(): Promise<[Mark, Mark]> {
    const { first, second } = this
    let position = 0
    for (;;) {
      await first.fill()
      await second.fill()
      const count = Math.min(first.words.length, second.words.length)
      if (count === 0) break
      this.compareWords(count, position)
      position += count
    }
    const one = await first.finishRecord()
    const other = await second.finishRecord()
    if (one.mark === other.mark && one.extra !== other.extra) {
      const lengths = [one, other].map(({ extra }) => `${octal(position + extra)}B`)
      this.note(() => `${first.name} HAS ${lengths[0]} WORDS, ${second.name} HAS ${lengths[1]}`)
    }
    return [one.mark, other.mark]
  }

  private compareWords(count: number, position: number): void {
    const [one, other] = [this.first.words, this.second.words]
    for (let index = 0; index < count; index++) {
      const half = 2 * index
      if (
        one.halves[half] === other.halves[half] &&
        one.halves[half + 1] === other.halves[half + 1]
      ) {
        continue
      }
      this.note(() => {
        const values = [one, other].map((words) => octal(words.get(index), WORD_DIGITS))
        return `WORD ${octal(position + index, 6)}  ${values.join('  ')}`
      })
    }
    this.first.words = one.view(count)
    this.second.words = other.view(count)
  }

  private note(describe: () => string): void {
    if (this.differences++ < this.mostListed)
      this.listed.push(` RECORD ${this.record}  ${describe()}`)
  }
}

export async function verifyFiles(
  controlPoint: ControlPoint,
  verification: Verification,
): Promise<void> {
  const { names, extent, coded, listing = 'OUTPUT', mostListed = USUAL_DIFFERENCES } = verification
  const rewound = verification.rewinds ? names : []
  await rewindFiles(controlPoint, rewound)
  const [first, second] = names.map((name) => new Side(new FileReader(controlPoint, name)))
  const comparison = new Comparison(first, second, mostListed)
  await withCodedTapes([first.reader.local, second.reader.local], coded, () =>
    comparison.run(extent),
  )
  await rewindFiles(controlPoint, rewound)

  const { differences, listed } = comparison
  if (differences === 0) return controlPoint.dayfile.message('VERIFY GOOD.')
  if (listing !== '0') {
    const title = `1VERIFY ${names.join(' AGAINST ')}. DIFFERENCES FOUND - ${differences}.`
    await writeTextRecord(controlPoint, listing, [title, ' ', ...listed])
  }
  if (verification.aborts) throw new StepAbort('VERIFY ERRORS.')
  controlPoint.dayfile.message('VERIFY ERRORS.')
}

function check(command: Command): Verification {
  const parameters = parametersOf(command)
  const [first, second] = parameters.slice(0, 2).map(spell)
  const names = [fileNameOf(first, 'TAPE1'), fileNameOf(second, 'TAPE2')] as const
  if (names[0] === names[1]) throw argumentError('THE TWO FILES ARE THE SAME')
  const given = keywordsOf(parameters.slice(2), ['R', 'A', 'N', 'E', 'L', 'C', 'C1', 'C2'])
  return {
    names,
    extent: filesToInspect(given.has('N'), given.get('N')),
    coded: { input: given.has('C') || given.has('C1'), output: given.has('C') || given.has('C2') },
    rewinds: given.has('R'),
    aborts: given.has('A'),
    listing: fileNameOf(given.get('L'), 'OUTPUT'),
    mostListed: numberOf(given.get('E'), { fallback: USUAL_DIFFERENCES, most: MOST_DIFFERENCES }),
  }
}

export const verify: CommandEntry = {
  name: 'VERIFY',
  syntax: 'VERIFY,f,g,R,A,N=n,E=n,L=lfn,C.',
  help: 'Compare two files word for word',
  parameters: [
    { name: 'f,g', help: 'The files; TAPE1 and TAPE2 by default' },
    { name: 'R', help: 'Rewind both before and after' },
    { name: 'A', help: 'Abort the step if they differ' },
    { name: 'N', help: 'How many files to compare; 1 by default. N=0, or N alone, goes to EOI' },
    { name: 'E', help: 'How many differences to list; 100 by default' },
    { name: 'L', help: 'The file to list them on; OUTPUT by default, and 0 for none' },
    { name: 'C', help: 'An S, L or F tape holds characters: C for both files, or C1 or C2' },
  ],
  origin: 'reconstructed',
  check,
  run: (controlPoint, command) => verifyFiles(controlPoint, check(command)),
}
