import { octal } from '../cpu/word'
import { StepAbort } from '../job/stepAbort'

/** A misuse of a file, such as `WRITE ON READ-ONLY FILE`. It fails the step, whatever ep says. */
export class FileFault extends StepAbort {
  constructor(
    readonly text: string,
    readonly fileName: string,
  ) {
    super(`${text} ${fileName}.`, 'PPE')
  }
}

/**
 * A condition that CIO reports as an abnormal termination code when the FET's ep bit is set.
 * Otherwise, and in a command, it fails the step with its message.
 */
export class AbnormalEnd extends StepAbort {
  constructor(
    message: string,
    readonly code: number,
    /** For FET+6 bits 11-0. */
    readonly detail?: number,
  ) {
    super(message, 'PPE')
  }
}

/** CIO's abnormal termination codes. */
export const ABNORMAL = {
  endOfInformation: 0o1,
  endOfDevice: 0o2,
  parityError: 0o4,
  endOfSet: 0o21,
  fatalError: 0o22,
  indexTooLarge: 0o23,
} as const

/** A message to a program says which FET it is about: `DATA NOT FOUND, AT 312.` */
export function withAddress(message: string, address: number): string {
  return message.replace(/\.?$/m, `, AT ${octal(address)}.`)
}
