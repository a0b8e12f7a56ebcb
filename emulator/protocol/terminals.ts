export interface TerminalStatus {
  name: string
  /** The id of the job or session that has the terminal. */
  job: string | null
  /** A program is waiting for a line. Lines can be typed ahead at any time. */
  reading: boolean
  /** The line being waited for is a password. */
  hidden: boolean
}

/** A terminal's status with its text: all that is kept of it in a snapshot, and what is new in an event. */
export interface TerminalText extends TerminalStatus {
  /** Lines end with LF. It may hold ANSI escape sequences. What the user typed is echoed in it. */
  text: string
}
