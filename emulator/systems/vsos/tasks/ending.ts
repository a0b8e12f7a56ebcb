/** Thrown through a running program to end its task: by Q5TERM, or by a fatal SIL error. */
export class Termination extends Error {
  override name = 'Termination'

  constructor(
    readonly returnCode: number,
    /** `restart` keeps a drop file that goes on from the call. */
    readonly manner: 'normal' | 'abort' | 'restart' = 'normal',
  ) {
    super('The task has asked to end')
  }
}
