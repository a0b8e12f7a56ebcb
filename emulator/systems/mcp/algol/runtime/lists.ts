// READ and WRITE with a list. The program starts a transfer, offers each item, and finishes it.
import type { Control } from '../../io/control'
import type { LogicalFile } from '../../io/logicalFile'
import { WORD_BITS } from '../../word'
import { doubleAt, setDoubleAt } from './arrays'
import type { Double } from './doubles'
import { FormattedEditor } from './editing/formatted'
import { Item, type ItemKind } from './editing/items'
import { ArrayMedium, FileMedium, type Direction } from './editing/media'
import { checkedFormat } from './editing/phrases'
import { Transfer, type Script } from './editing/transfer'
import {
  readBinary,
  readFreeField,
  writeBinary,
  writeFreeField,
  type FreeStyle,
} from './editing/unformatted'
import { entry, runSteps, wait, type Steps } from './entry'
import { Pointer } from './pointers'
import type { Process } from './process'
import { Plane, type Row } from './rows'
import { fromBits } from './words'

/** A format, or how to do without one. */
type Editing = 'binary' | FreeStyle | unknown[]

/** What the compiler knows of an element of a list. */
export type ItemPlan = { kind: ItemKind; name: string }

function scriptFor(editing: Editing, direction: Direction): (transfer: Transfer) => Script {
  if (editing === 'binary') return direction === 'read' ? readBinary : writeBinary
  if (Array.isArray(editing)) {
    return (transfer) => new FormattedEditor(transfer).edit(checkedFormat(editing))
  }
  return direction === 'read' ? readFreeField : (transfer) => writeFreeField(transfer, editing)
}

function* start(
  process: Process,
  target: LogicalFile | Pointer,
  control: Control,
  direction: Direction,
  editing: Editing,
): Steps<Transfer> {
  const medium =
    target instanceof Pointer
      ? new ArrayMedium(process, target)
      : new FileMedium(
          process,
          target,
          editing === 'binary' ? { ...control, binary: true } : control,
        )
  const transfer = new Transfer(process, medium, direction, scriptFor(editing, direction))
  yield* transfer.offer()
  return transfer
}

function* offerRow(transfer: Transfer, { kind, name }: ItemPlan, row: Row): Steps<void> {
  const isDouble = kind === 'double'
  const length = row.length(isDouble ? 2 * WORD_BITS : WORD_BITS)
  for (let index = 0; index < length && !transfer.hasEnded; index++) {
    const item = new Item(kind, name, isDouble ? doubleAt(row, index) : row.word(index))
    yield* transfer.offer(item)
    if (item.isFilled && isDouble) setDoubleAt(row, index, item.value as Double)
    else if (item.isFilled) row.setWord(index, item.value as number)
  }
}

function* offerArray(transfer: Transfer, plan: ItemPlan, array: Row | Plane): Steps<void> {
  if (!(array instanceof Plane)) return yield* offerRow(transfer, plan, array)
  for (let index = 0; index < array.length && !transfer.hasEnded; index++) {
    const part = array.item(index) as Row | Plane | string
    yield* wait(transfer.process.pause())
    if (typeof part !== 'string') yield* offerArray(transfer, plan, part)
    else {
      const item = new Item('string', plan.name, part)
      yield* transfer.offer(item)
      array.setItem(index, item.value)
    }
  }
}

function* finish(transfer: Transfer): Steps<number> {
  yield* transfer.offer()
  return fromBits(transfer.medium.state)
}

export const listFunctions = {
  inColumns: entry(
    'ref float float -> ref',
    (_, style: FreeStyle, columns: number, width: number) => ({ ...style, columns, width }),
  ),
  hasEnded: entry('ref -> int', (_, { hasEnded }: Transfer) => Number(hasEnded)),
  wasFilled: entry('ref -> int', (_, { item }: Transfer) => Number(item?.isFilled)),
  wordRead: entry('ref -> float', (_, { item }: Transfer) => item?.value),
  objectRead: entry('ref -> ref', (_, { item }: Transfer) => item?.value),
}

export const listServices = {
  startList: entry('ref ref ref ref -> ref', (process, target, control, direction, editing) =>
    runSteps(start(process, target, control, direction, editing)),
  ),
  offerItem: entry('ref ref ...', (_, transfer: Transfer, { kind, name }: ItemPlan, value) =>
    runSteps(transfer.offer(new Item(kind, name, value))),
  ),
  offerArray: entry('ref ref ref', (_, transfer, plan, array) =>
    runSteps(offerArray(transfer, plan, array)),
  ),
  finishList: entry('ref -> float', (_, transfer) => runSteps(finish(transfer))),
}
