/** Tells whoever is listening that something changed. */
export class Signal<Value = void> {
  private readonly listeners = new Set<(value: Value) => void>()

  /** Returns the function that stops listening. */
  listen(listener: (value: Value) => void): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  /** Resolves at the next raise. */
  next(): Promise<Value> {
    return new Promise((resolve) => {
      const stop = this.listen((value) => {
        stop()
        resolve(value)
      })
    })
  }

  /** Calls the listeners now, longest waiting first. */
  raise(value: Value): void {
    for (const listener of [...this.listeners]) {
      if (this.listeners.has(listener)) listener(value)
    }
  }
}
