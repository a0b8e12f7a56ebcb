/** What a sticky pattern matches at a place in a text. */
export function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position
  return pattern.exec(text)
}

/**
 * A place in one line or statement, for a parser that reads characters and not tokens. Every
 * pattern must be sticky. Each language adds its own rules and the wording of its faults.
 */
export class TextCursor {
  constructor(
    public text: string,
    public position: number = 0,
  ) {}

  get atEnd(): boolean {
    this.skipIgnored()
    return this.position >= this.text.length
  }

  get rest(): string {
    this.skipIgnored()
    return this.text.slice(this.position)
  }

  at(text: string): boolean {
    this.skipIgnored()
    return this.text.startsWith(text, this.position)
  }

  /** Takes this text if it is next. */
  accept(text: string): boolean {
    const isNext = this.at(text)
    if (isNext) this.position += text.length
    return isNext
  }

  /** What the pattern matches next, without taking it. */
  sees(pattern: RegExp): string | undefined {
    this.skipIgnored()
    return matchAt(pattern, this.text, this.position)?.[0]
  }

  /** Takes what the pattern matches next. */
  match(pattern: RegExp): string | undefined {
    return this.matchGroups(pattern)?.[0]
  }

  matchGroups(pattern: RegExp): RegExpExecArray | null {
    this.skipIgnored()
    const found = matchAt(pattern, this.text, this.position)
    if (found) this.position += found[0].length
    return found
  }

  /** One or more items with commas between them. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()]
    while (this.accept(',')) items.push(item())
    return items
  }

  /** Runs before each look at the text. A language in which blanks mean nothing passes them here. */
  protected skipIgnored(): void {}
}
