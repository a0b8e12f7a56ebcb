import type { ControlPoint } from '../../job/controlPoint'
import { readNamedRecords, type NamedRecord } from '../../loader/namedRecords'
import { activeText, deckOf } from '../../modify/library'
import { wordsToLines } from '../../text'

/** Thrown through the assembler, which cannot wait for a file. It is read, and the assembly redone. */
export class FileNeeded extends Error {
  override name = 'FileNeeded'

  constructor(readonly file: string) {
    super(`XTEXT needs ${file}`)
  }
}

/** The local files that XTEXT reads. */
export class ExternalTexts {
  private readonly files = new Map<string, NamedRecord[]>()
  private readonly texts = new Map<string, string[]>()

  constructor(
    private readonly controlPoint: ControlPoint,
    private readonly defaultFile: string,
  ) {}

  /** A disk file is left where it stood, since it may be the very file that is being assembled. */
  async read(file: string): Promise<void> {
    const disk = this.controlPoint.files.find(file)?.disk
    const position = disk?.randomAddress
    this.files.set(file, await readNamedRecords(this.controlPoint, file))
    if (position) disk?.seek(position)
  }

  /** The lines of a deck or, with no name, of the whole first record. Otherwise, why there are none. */
  find(named: string, name: string): readonly string[] | string {
    const file = named || this.defaultFile
    if (!this.controlPoint.files.find(file)) {
      return `THERE IS NO LOCAL FILE ${file}${file === 'OPL' ? ' - ATTACH,OPL/UN=LIBRARY.' : ''}`
    }
    const records = this.files.get(file)
    if (!records) throw new FileNeeded(file)
    const record = records.find(
      (each) => ['OPL', 'OPLC', 'TEXT'].includes(each.type) && (name === '' || each.name === name),
    )
    if (!record) return `THERE IS NO ${name || 'TEXT'} ON FILE ${file}`
    const key = `${file} ${name}`
    const isPlain = name === '' && record.type === 'TEXT'
    const lines =
      this.texts.get(key) ?? (isPlain ? wordsToLines(record.words) : activeText(deckOf(record)))
    this.texts.set(key, lines)
    return lines
  }
}
