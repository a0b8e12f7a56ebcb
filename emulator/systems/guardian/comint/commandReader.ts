import { DeviceType } from '../fileSystem/device'
import { externalName } from '../fileSystem/fileNames'
import type { RecordFile } from '../fileSystem/recordFile'
import type { Process } from '../processes/process'

/** A line as a command: without its reader's prompt or a comment. */
export function commandText(line: string, prompt: string): string {
  const text = line.trim()
  const unprompted = text.startsWith(prompt) ? text.slice(prompt.length) : text
  return (/^(?:"[^"]*"?|[^"=]|=(?!=))*/.exec(unprompted)?.[0] ?? '').trim()
}

/** Commands from a terminal, deck or file, for COMINT and the utilities alike. */
export class CommandReader {
  private linesRead = 0

  constructor(
    private readonly process: Process,
    private readonly input: RecordFile,
    private readonly prompt: string,
    /** Whether a command goes on in the next line, apart from a final `&`. */
    private readonly continues: (text: string) => boolean = () => false,
  ) {}

  /** A person is typing, who can try again after an error. */
  get isInteractive(): boolean {
    return this.isFromTerminal && this.process.session.terminal.isInteractive
  }

  /** Where the last line was, such as `deck line 12`. */
  get place(): string | undefined {
    if (this.isFromTerminal) return this.process.session.terminal.place
    return `${externalName(this.input.name)} line ${this.linesRead}`
  }

  /** The next command that is not blank, logged; undefined at the end of the input. */
  async next(): Promise<string | undefined> {
    let command = ''
    for (;;) {
      const line = await this.nextLine(command === '' ? this.prompt : `${this.prompt}&`)
      if (line === undefined) return command === '' ? undefined : this.logged(command)
      const text = commandText(line, this.prompt)
      command += text.replace(/&$/, '')
      if (!text.endsWith('&') && command !== '' && !this.continues(command)) {
        return this.logged(command)
      }
    }
  }

  /** A line of text or data, as it stands. */
  async nextLine(prompt: string): Promise<string | undefined> {
    await this.process.breathe()
    this.linesRead++
    return this.input.readLine(prompt)
  }

  private get isFromTerminal(): boolean {
    return this.input.deviceType === DeviceType.terminal
  }

  private logged(command: string): string {
    const shown = command.replace(/^(LOGON\s+[^,]*),.*/i, '$1')
    this.process.log(this.prompt + shown)
    return command
  }
}
