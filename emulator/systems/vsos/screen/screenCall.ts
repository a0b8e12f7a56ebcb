import { characterOf } from '../library/sprint'
import type { Argument } from '../object/calling'
import type { SilTask } from '../sil/silTask'
import type { Layout, Shape, Window } from './layout'
import { ScreenError } from './symbols'

/** A task's screens, once INITSCR has made them. */
export interface Screens {
  layout: Layout | undefined
}

/** One call of a Q9SCR function: its own arguments, after the selector and any modifiers'. */
export class ScreenCall {
  constructor(
    readonly task: SilTask,
    readonly screens: Screens,
    readonly values: readonly Argument[],
  ) {}

  get layout(): Layout {
    if (!this.screens.layout) throw new ScreenError('EINIT')
    return this.screens.layout
  }

  get window(): Window {
    return this.layout.current
  }

  illegal(index: number): ScreenError {
    return new ScreenError(`EARG${index + 1}`)
  }

  /** Results are kept in REAL variables and come back as arguments, so either type is taken. */
  number(index: number, [least, most]: readonly [number, number], usual: number = least): number {
    const value = this.values.at(index)?.real ?? usual
    if (!Number.isInteger(value) || value < least || value > most) throw this.illegal(index)
    return value
  }

  flag(index: number): boolean {
    return (this.values.at(index)?.real ?? 0) !== 0
  }

  character(index: number): string {
    return characterOf(this.values[index])
  }

  /** By default, that of the current window. */
  screenNumber(index: number): number {
    if (index >= this.values.length) return this.window.screen
    return this.number(index, [1, this.layout.state.screens.length])
  }

  /** From the arguments rows, columns, top and left. A size of zero means all that fits. */
  shape(first: number, within: Pick<Shape, 'rows' | 'columns'>): Shape {
    const top = this.number(first + 2, [0, within.rows - 1])
    const left = this.number(first + 3, [0, within.columns - 1])
    const [mostRows, mostColumns] = [within.rows - top, within.columns - left]
    const rows = this.number(first, [0, mostRows]) || mostRows
    return { top, left, rows, columns: this.number(first + 1, [0, mostColumns]) || mostColumns }
  }
}
