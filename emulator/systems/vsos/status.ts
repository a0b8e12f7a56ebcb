import { zeroFilled } from '#media/text/fields'
import { SIL_MESSAGES } from './statusMessages'

/** Fatal or warning. Left unhandled, they give return codes 8 and 4. */
export type Severity = 'F' | 'W'

/** The form of every numbered message: `F Q5ATTACH 0302 PERMANENT FILE X WAS NOT FOUND`. */
export function numberedMessage(
  severity: Severity,
  routine: string,
  code: number,
  text: string,
): string {
  return `${severity} ${routine} ${zeroFilled(code, 4)} ${text}`
}

/** A condition from table B-2. `message` is its text alone. */
export class StatusError extends Error {
  override name = 'StatusError'
  /** The SIL call that failed, where a utility passes its message on. */
  routine: string | undefined

  constructor(
    public severity: Severity,
    readonly code: number,
    text: string,
  ) {
    super(text)
  }

  get returnCode(): 4 | 8 {
    return this.severity === 'F' ? 8 : 4
  }

  /** The dayfile line. */
  describe(caller: string): string {
    return numberedMessage(this.severity, this.routine ?? caller, this.code, this.message)
  }

  from(routine: string): this {
    this.routine ??= routine
    return this
  }

  /** For a warning that leaves a utility nothing more to do. */
  asFatal(): this {
    this.severity = 'F'
    return this
  }

  /** Adds a cause that the manual has no words for, such as a fault of the host's. */
  because(cause: string): this {
    this.message += ` - ${cause}`
    return this
  }
}

/** Turns a table of messages, each `F TEXT` or `W TEXT`, into a maker of their errors. */
export function statusMaker<Code extends number>(
  messages: Readonly<Record<Code, `${Severity} ${string}`>>,
): (code: Code, ...values: (string | number)[]) => StatusError {
  return (code, ...values) => {
    const entry = messages[code]
    const text = entry.slice(2).replace(/%/g, () => String(values.shift() ?? ''))
    return new StatusError(entry.startsWith('W') ? 'W' : 'F', code, text.trim())
  }
}

export type StatusCode = keyof typeof SIL_MESSAGES

export const status = statusMaker<StatusCode>(SIL_MESSAGES)
