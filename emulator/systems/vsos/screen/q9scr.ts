import type { Argument, LibraryRoutine } from '../object/calling'
import type { SilTask, TaskPart } from '../sil/silTask'
import { SCREEN_FUNCTIONS } from './functions'
import { Layout, layoutSchema } from './layout'
import { ScreenCall, type Screens } from './screenCall'
import { errorWord, MODIFIERS, ScreenError } from './symbols'

const SUCCESS = 1
const TAKE_NO_MODIFIERS = ['LOOKUP', 'INITSCR', 'NEWWIN']

/** Every screen can be watched at the console, with DTA and DTN. */
function watched(task: SilTask, layout?: Layout): Screens {
  const screens: Screens = { layout }
  const { site, job } = task.context
  site.displayTasks.add(screens, job, task.name, () => {
    const { layout: now } = screens
    return (
      now?.state.screens.flatMap((screen, index) => (screen ? [now.snapshot(index + 1)] : [])) ?? []
    )
  })
  return screens
}

export const SCREENS: TaskPart<Screens> = {
  name: 'screens',
  create: (task) => watched(task),
  end: (screens, task) => task.context.site.displayTasks.retire(screens),
  save: ({ layout }) => (layout ? JSON.stringify(layout.state) : null),
  restore(saved, task) {
    if (typeof saved !== 'string') return watched(task)
    return watched(task, new Layout(task.memory, layoutSchema.parse(JSON.parse(saved))))
  },
}

function applyModifiers(call: ScreenCall, pointer: Argument[], place: Argument[]): void {
  for (const { real } of pointer) {
    call.layout.state.current = call.layout.windowAt(real)?.address
    if (call.layout.state.current === undefined) throw new ScreenError('EWPTR')
  }
  if (place.length === 0) return
  const { window } = call
  const [row, column] = place.map(({ real }) => real)
  if (!Number.isInteger(row) || row < 0 || row >= window.rows) throw new ScreenError('EROW')
  if (!Number.isInteger(column) || column < 0 || column >= window.columns)
    throw new ScreenError('ECOL')
  window.cursor = { row, column }
}

function perform(task: SilTask, [selector, ...rest]: readonly Argument[]): number | bigint {
  if (!selector) throw new ScreenError('EARGC')
  const code = selector.real
  const { WIND, MOVE } = MODIFIERS
  const entry =
    code >= 0 && code < WIND + MOVE + WIND ? SCREEN_FUNCTIONS.entries[code % WIND] : undefined
  if (!entry || (code >= WIND && TAKE_NO_MODIFIERS.includes(entry.name)))
    throw new ScreenError('EFUNC')
  const pointerCount = code % MOVE >= WIND ? 1 : 0
  const modifierCount = pointerCount + (code >= MOVE ? 2 : 0)
  const count = rest.length - modifierCount
  const call = new ScreenCall(task, task.part(SCREENS), rest.slice(modifierCount))
  if (!call.screens.layout && entry.name !== 'LOOKUP' && entry.name !== 'INITSCR')
    throw new ScreenError('EINIT')
  if (count < entry.fewest || count > entry.most) throw new ScreenError('EARGC')
  applyModifiers(call, rest.slice(0, pointerCount), rest.slice(pointerCount, modifierCount))
  return entry.run(call) ?? SUCCESS
}

export const q9scr: LibraryRoutine<SilTask> = {
  name: 'Q9SCR',
  syntax: 'result = Q9SCR(function + WIND + MOVE, window, row, column, arguments)',
  help: 'Build screens out of windows; Q9SCR(1, name) gives the number of a function',
  origin: 'manual',
  run({ arguments: values, result }, task) {
    try {
      const value = perform(task, values)
      if (typeof value === 'bigint') result.word = value
      else result.integer = value
    } catch (error) {
      if (!(error instanceof ScreenError)) throw error
      result.word = errorWord(error.symbol) ?? 0n
    }
  },
}
