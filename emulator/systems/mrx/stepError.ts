/** Ends a step in error. Its lines, the first of which starts with a code, go to the job log. */
export class StepError extends Error {
  readonly lines: string[]

  constructor(message: string, ...details: (string | undefined)[]) {
    super(message)
    this.lines = [message, ...details.flatMap((detail) => (detail ? `  ${detail}` : []))]
  }
}
