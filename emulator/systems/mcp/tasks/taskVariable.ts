import { UserError } from '#media/errors'
import { McpEvent } from '../event'
import { HistoryCause, HistoryType, Status, type TaskAttribute, type Value } from './attributeRow'
import { taskAttributes } from './attributes'
import { Discontinuation, type DsKind, type TaskEnding } from './endings'
import { Equations } from './equations'
import { PRIVILEGED } from './identity'
import type { McpTask } from './task'

const MAX_QUEUED_REPLIES = 250

const CAUSES: Record<DsKind, number> = {
  'F-DS': HistoryCause.FAULTCAUSEV,
  'I-DS': HistoryCause.SOFTIOERRCAUSEV,
  'O-DS': HistoryCause.OPERATORCAUSEV,
  'P-DS': HistoryCause.PROGRAMCAUSEV,
  'R-DS': HistoryCause.RESOURCECAUSEV,
}

const INHERITED = [
  PRIVILEGED,
  ...taskAttributes.entries.flatMap(({ name, inherited }) => (inherited ? name : [])),
]

function attributeNamed(name: string): TaskAttribute {
  const attribute = taskAttributes.find(name)
  if (!attribute) throw new UserError(`${name} IS NOT A TASK ATTRIBUTE`)
  return attribute
}

function nullValue({ type }: TaskAttribute): Value {
  if (type === 'boolean') return false
  return type === 'pointer' ? '' : 0
}

/** Why a value is not one of an attribute's, whatever state the task is in. */
export function faultOfTaskValue(attribute: TaskAttribute, value: unknown): string | undefined {
  const { name, readOnly, range, mnemonics } = attribute
  if (readOnly) return `${name} CANNOT BE SET`
  if (typeof value !== typeof nullValue(attribute)) return `${name} NEEDS A VALUE OF ITS OWN TYPE`
  if (typeof value !== 'number') return undefined
  if (mnemonics && !Object.values(mnemonics).includes(value))
    return `${value} IS NO VALUE OF ${name}`
  if (range && !(value >= range[0] && value <= range[1]))
    return `${name} MUST BE ${range.join(' THROUGH ')}`
  return undefined
}

/** A task's attributes, which are there before the task begins and stay after it ends. */
export class TaskVariable {
  readonly exceptionEvent = new McpEvent()
  /** AX replies that no ACCEPT has taken yet. */
  readonly replies: string[] = []
  equations = new Equations()
  /** Present from BOT to EOT. */
  task: McpTask | undefined
  private readonly given = new Map<string, Value>()
  /** What the latest task had from its parent and its code file, and what the system noted of it. */
  private readonly acquired = new Map<string, Value>()

  get status(): number {
    return Number(this.get('STATUS'))
  }

  get isInUse(): boolean {
    return this.status > Status.NEVERUSED
  }

  /** All that has a value, as JSON. */
  get attributes(): Record<string, Value> {
    return Object.fromEntries([...this.acquired, ...this.given])
  }

  /** What a task or job that this one starts begins with. */
  get inheritance(): Record<string, Value> {
    return Object.fromEntries(
      Object.entries(this.attributes).filter(([name]) => INHERITED.includes(name)),
    )
  }

  /** What was assigned to the variable itself. */
  assigned(name: string): Value | undefined {
    return this.given.get(name)
  }

  stored(name: string): Value | undefined {
    return this.given.get(name) ?? this.acquired.get(name)
  }

  get(name: string): Value | McpEvent {
    const attribute = attributeNamed(name)
    return (
      attribute.get?.(this) ??
      this.stored(attribute.name) ??
      attribute.default ??
      nullValue(attribute)
    )
  }

  /** A bad value is not fatal: it is logged, and shows in TASKATTERR. */
  set(name: string, value: Value | McpEvent, caller: McpTask): void {
    const attribute = attributeNamed(name)
    const isSet =
      !(value instanceof McpEvent) &&
      faultOfTaskValue(attribute, value) === undefined &&
      (attribute.set?.(this, value as never, caller) ?? this.keep(attribute.name, value))
    this.note({ TASKATTERR: !isSet })
    if (!isSet) caller.log(`TASK ATTRIBUTE ERROR: ${attribute.name}`)
    this.task?.attributesChanged()
  }

  /** Stores a value that has been checked. */
  keep(name: string, value: Value): true {
    this.given.set(name, value)
    return true
  }

  /** Stores values that any given to the variable itself win over. */
  note(values: Record<string, Value>): void {
    for (const [name, value] of Object.entries(values)) this.acquired.set(name, value)
  }

  /** Takes back what `attributes` gave. */
  restore(values: Record<string, Value>): void {
    this.note(values)
    for (const [name, value] of Object.entries(values)) {
      if (taskAttributes.find(name)?.readOnly !== true && name !== 'STATUS') this.keep(name, value)
    }
  }

  queueReply(text: string): boolean {
    if (this.replies.length >= MAX_QUEUED_REPLIES) return false
    this.replies.push(text)
    return true
  }

  changeStatus(status: number, caller: McpTask): boolean {
    const { task } = this
    if (status === Status.NEVERUSED && !this.isInUse) this.initialise()
    else if (status === Status.TERMINATED) this.terminate(caller)
    else if (status === Status.SUSPENDED && task) task.kernelTask.suspend()
    else if (status === Status.ACTIVE && task) task.kernelTask.resume()
    else return false
    task?.context.changed.raise()
    return true
  }

  requireIdle(): void {
    if (this.isInUse) throw new UserError('TASK VARIABLE IN USE')
  }

  initialise(): void {
    this.requireIdle()
    this.given.clear()
    this.acquired.clear()
    this.replies.length = 0
    this.equations = new Equations()
  }

  /** Claims the variable for a new task. */
  schedule(inheritance: Record<string, Value>): void {
    this.requireIdle()
    this.acquired.clear()
    this.note({ ...inheritance, STATUS: Status.SCHEDULED })
  }

  complete(ending: TaskEnding): void {
    for (const name of ['NAME', 'ACCUMPROCTIME', 'ACCUMIOTIME', 'ELAPSEDTIME']) {
      this.acquired.set(name, this.get(name) as Value)
    }
    const normal = ending.kind === 'EOT' ? HistoryType.NORMALEOTV : HistoryType.SYNTAXERRORV
    this.note({
      STATUS: Status.TERMINATED,
      HISTORYTYPE: 'message' in ending ? HistoryType.DSEDV : normal,
      HISTORYCAUSE: 'message' in ending ? CAUSES[ending.kind] : HistoryCause.NOCAUSEV,
    })
    this.task = undefined
  }

  private terminate(caller: McpTask): void {
    const discontinuation = new Discontinuation('P-DS', '')
    this.task?.stop(discontinuation)
    if (this.task === caller) throw discontinuation
  }
}
