/** Parity errors that the operator has planted, to try a program's recovery. */
export class Faults {
  private readonly remaining = new Map<string, number>()

  /** The next `count` reads from the unit fail. */
  inject(unit: string, count: number = 1): void {
    if (count > 0) this.remaining.set(unit, count)
    else this.remaining.delete(unit)
  }

  /** Whether this read from the unit fails. */
  take(unit: string): boolean {
    const count = this.remaining.size > 0 ? this.remaining.get(unit) : undefined
    if (count) this.inject(unit, count - 1)
    return count !== undefined
  }
}
