import type { FileAttributes } from './attributes'
import { NotReady } from './notReady'
import type { OpenFile } from './openFile'
import { bytesOf, textOf, type Boundary, type Codec, type Piece } from './records/codec'

const PROMPT = '..'
const LONGEST_LINE = 999

/** The terminal of an interactive session. */
export interface TerminalLink {
  /** The character that starts a request line. */
  readonly specialCharacter: string
  /** Hands over the lines $EOR, $EOG and $EOF as they were typed. */
  readLine(prompt: string): Promise<string>
  writeLine(text: string): void
}

/** A file whose records are the lines of a terminal. */
export class ConnectedFile implements Codec {
  readonly device = 'TE'
  readonly hasGroups = true
  readonly openings = new Set<OpenFile>()
  private typed: Uint8Array | Boundary | undefined

  constructor(
    public name: string,
    readonly owner: string,
    public attributes: FileAttributes,
    private readonly terminal: TerminalLink,
  ) {}

  get(limit: number): Piece | Boundary {
    const { typed } = this
    if (typed === undefined) throw new NotReady(() => this.prompt())
    const endsRecord = typeof typed === 'string' || typed.length <= limit
    this.typed = endsRecord ? undefined : typed.subarray(limit)
    return typeof typed === 'string' ? typed : { data: typed.subarray(0, limit), endsRecord }
  }

  put(data: Uint8Array): void {
    if (data.length === 0) this.delimit('record')
    else this.terminal.writeLine(textOf(data.subarray(0, LONGEST_LINE)))
  }

  delimit(partition: 'record' | 'group' | 'file'): void {
    const word = { record: 'EOR', group: 'EOG', file: 'EOF' }[partition]
    this.terminal.writeLine(this.terminal.specialCharacter + word)
  }

  back(): undefined {
    return undefined
  }

  private async prompt(): Promise<void> {
    const line = await this.terminal.readLine(PROMPT)
    const isRequest = line.startsWith(this.terminal.specialCharacter)
    const word = isRequest ? line.slice(1).trim().toUpperCase() : ''
    if (word === 'EOG') this.typed = 'group'
    else if (word === 'EOF') this.typed = 'file'
    else this.typed = bytesOf(word === 'EOR' ? '' : line.slice(0, LONGEST_LINE))
  }
}
