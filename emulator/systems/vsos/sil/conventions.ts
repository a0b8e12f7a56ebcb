// What every SIL call shares: keys read at run time, their checks, and the reporting of errors.
import { WORD_BYTES } from '../memory/taskMemory'
import type { Argument, LibraryRoutine } from '../object/calling'
import { FATAL } from '../statements/statementError'
import { status, StatusError } from '../status'
import { Termination } from '../tasks/ending'
import { illegalParameter, Keys, trimmed } from './keys'
import type { SilCall, SilKey } from './silCall'
import type { SilTask } from './silTask'

const MAX_ARGUMENTS = 199

const COMMON_KEYS: readonly SilKey[] = [
  {
    name: 'STATUS=',
    help: 'Returns the status code; with it, a fatal error does not end the task',
  },
  { name: 'ERRMSG=', help: 'Returns the 80-byte message, which then stays out of the dayfile' },
  { name: 'ERRLEN=', help: 'Returns the length of that message' },
]

type KeysByName = ReadonlyMap<string, SilKey>

function keysByName(parameters: readonly SilKey[]): KeysByName {
  return new Map(
    [...COMMON_KEYS, ...parameters].flatMap((key) =>
      [key.name, ...(key.aliases ?? [])].map((name) => [name, key] as const),
    ),
  )
}

/** It reads on past a fault, since STATUS= may come later. Returns the first fault. */
function readKeys(
  keys: Keys,
  list: readonly Argument[],
  known: KeysByName,
): StatusError | undefined {
  let fault = list.length > MAX_ARGUMENTS ? status(261) : undefined
  for (let at = 0; at < list.length; at++) {
    const position = at + 1
    const word = list[at].routine === undefined ? trimmed(list[at].text()) : ''
    const key = known.get(word) ?? known.get(word.toUpperCase())
    if (word.endsWith('=')) at++
    const argument = list.at(at)
    if (!key || !argument) {
      const shown = word.replace(/[^ -~]/g, '').slice(0, WORD_BYTES)
      if (!/^NOP=?$/i.test(word)) fault ??= illegalParameter(position, shown)
      continue
    }
    keys.given.set(key.name, { argument, position: at + 1 })
    if (key.range && (argument.integer < key.range[0] || argument.integer > key.range[1])) {
      fault ??= keys.illegal(key.name)
    }
  }
  return fault
}

function checkSets(keys: Keys, { requiredSets = [], exclusiveSets = [] }: SilCall<never>): void {
  requiredSets.forEach((set, index) => {
    if (!set.some((key) => keys.has(key))) throw status(252, index + 1)
  })
  for (const set of exclusiveSets) {
    if (set.filter((key) => keys.has(key)).length > 1) throw status(255, keys.text('LFN=') ?? '')
  }
}

function report(name: string, keys: Keys, task: SilTask, outcome: unknown): void {
  if (outcome === undefined) return keys.returnStatus(task.memory)
  if (!(outcome instanceof StatusError)) throw outcome
  const { site, job, user } = task.context
  const message = outcome.describe(name)
  const isFatal = outcome.severity === 'F'
  const isHandled = keys.has('STATUS=')
  keys.returnStatus(task.memory, outcome.code, message)
  if (!keys.has('ERRMSG=') || (isFatal && !isHandled)) {
    task.controller.send(message)
    if (isFatal) site.logToSystemDayfile(job, `${user.number} ${task.name} ${message}`)
  }
  if (isHandled) return
  if (isFatal) throw new Termination(FATAL, 'error')
  task.returnCode = Math.max(task.returnCode, outcome.returnCode)
}

/** A SIL call as the routine of the system library that programs call. */
export function silRoutine<Task extends SilTask>(entry: SilCall<Task>): LibraryRoutine<Task> {
  const known = keysByName(entry.parameters)
  const required = entry.parameters.filter((key) => key.required)
  return {
    ...entry,
    parameters: [...entry.parameters, ...COMMON_KEYS],
    run(call, task) {
      const keys = new Keys()
      const conclude = (error?: unknown): void =>
        report(entry.name, keys, task, error ?? keys.warning)
      task.context.usage.systemRequests++
      try {
        const fault = readKeys(keys, call.arguments, known)
        if (fault) throw fault
        for (const { name } of required) keys.required(name)
        checkSets(keys, entry)
        const waiting = entry.run(keys, task)
        if (waiting) return waiting.then(() => conclude(), conclude)
      } catch (error) {
        return conclude(error)
      }
      return conclude()
    },
  }
}
