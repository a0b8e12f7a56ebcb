/**
 * Thrown into a task at its next wait or yield. A `drop` is thrown once, and the job may recover
 * by its system's rules. Every other cause is fatal: each later wait or yield throws it again, so
 * clean-up after it must not wait.
 */
export class Interruption extends Error {
  override name = 'Interruption'

  constructor(
    /** `unattended`: nobody could give what the job waited for. `limit`: one of the kernel's. */
    override readonly cause: 'drop' | 'kill' | 'rerun' | 'unattended' | 'limit',
    message: string,
  ) {
    super(message)
  }

  get isFatal(): boolean {
    return this.cause !== 'drop'
  }
}
