import type { AttributeValue } from './attribute'
import { fileAttributes, nullValue } from './index'

/** One logical file's attributes: what was specified, and what an open has put in its place. */
export class AttributeValues {
  private readonly specified = new Map<string, AttributeValue>()
  private readonly inUse = new Map<string, AttributeValue>()

  /** Whether the program, an equation or the operator gave it a value. */
  has(name: string): boolean {
    return this.specified.has(name)
  }

  /** Whether it has a value other than by default. */
  isKnown(name: string): boolean {
    return this.specified.has(name) || this.inUse.has(name)
  }

  specifiedValue(name: string): AttributeValue | undefined {
    return this.specified.get(name)
  }

  value(name: string): AttributeValue {
    const known = this.inUse.get(name) ?? this.specified.get(name)
    if (known !== undefined) return known
    const attribute = fileAttributes.find(name)
    if (!attribute) throw new Error(`There is no file attribute ${name}`)
    return attribute.default ?? nullValue(attribute.type)
  }

  number(name: string): number {
    return Number(this.value(name))
  }

  text(name: string): string {
    return String(this.value(name))
  }

  flag(name: string): boolean {
    return this.value(name) === true
  }

  table(name: string): Uint8Array | undefined {
    const table = this.specifiedValue(name)
    return table instanceof Uint8Array ? table : undefined
  }

  specify(name: string, value: AttributeValue): void {
    this.specified.set(name, value)
    this.inUse.delete(name)
  }

  /** Back to the default. */
  forget(...names: string[]): void {
    for (const name of names) {
      this.specified.delete(name)
      this.inUse.delete(name)
    }
  }

  use(values: Record<string, AttributeValue>): void {
    for (const [name, value] of Object.entries(values)) this.inUse.set(name, value)
  }

  /** Back to what was specified: for the given attributes, or for all. */
  revert(...names: string[]): void {
    if (names.length === 0) this.inUse.clear()
    for (const name of names) this.inUse.delete(name)
  }
}
