/** A mode that remembers what it was, for the `*` forms of BASE, CODE, QUAL, LIST and USE. */
export class Setting<Value> {
  private readonly earlier: Value[] = []

  constructor(public current: Value) {}

  set(value: Value): void {
    this.earlier.push(this.current)
    this.current = value
  }

  restore(): void {
    this.current = this.earlier.pop() ?? this.current
  }
}
