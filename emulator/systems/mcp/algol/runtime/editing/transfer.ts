import { State } from '../../../io/results'
import { wait, type Steps } from '../entry'
import type { Process } from '../process'
import { DataError, type Item } from './items'
import { Stopped, type Direction, type Medium } from './media'

const NEXT_ITEM = Symbol('next item')

/** Editing is written as if it fetched the items, though the program brings them one by one. */
export type Script<Result = void> = Generator<Promise<unknown> | typeof NEXT_ITEM, Result, unknown>

/** One READ or WRITE statement with a list, in progress. */
export class Transfer {
  hasEnded = false
  /** The item last offered. */
  item: Item | undefined
  private readonly script: Script
  private ahead: Item | undefined
  private isListEnded = false

  constructor(
    readonly process: Process,
    readonly medium: Medium,
    readonly direction: Direction,
    edit: (transfer: Transfer) => Script,
  ) {
    this.script = this.openAndEdit(edit)
  }

  /** For the program: edits until another item is needed. No item means the start or the end. */
  *offer(item?: Item): Steps<void> {
    this.item = item
    if (this.hasEnded) return
    try {
      let step = this.script.next(item)
      while (step.value instanceof Promise) step = this.script.next(yield step.value)
      this.hasEnded = step.done === true
    } catch (error) {
      if (error instanceof DataError) this.medium.state = State.dataError
      else if (!(error instanceof Stopped)) throw error
      this.hasEnded = true
    }
  }

  /** For scripts. */
  *hasItem(): Script<boolean> {
    if (!this.ahead && !this.isListEnded) this.ahead = (yield NEXT_ITEM) as Item | undefined
    this.isListEnded = !this.ahead
    return !this.isListEnded
  }

  *takeItem(): Script<Item | undefined> {
    yield* this.hasItem()
    const item = this.ahead
    this.ahead = undefined
    return item
  }

  private *openAndEdit(edit: (transfer: Transfer) => Script): Script {
    yield* wait(this.medium.open(this.direction))
    yield* edit(this)
  }
}
