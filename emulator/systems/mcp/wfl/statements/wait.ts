import { SourceError } from '#compiler/diagnostics'
import type { Evaluator, Frame } from '../code'
import { expression } from '../expressions'
import type { Parser, Statement } from '../parser'
import { expectTask } from '../references'
import { isNumeric } from '../values'

/** Waits until something about the job's tasks is true. */
async function waitFor(frame: Frame, condition: Evaluator<unknown>): Promise<void> {
  const { task } = frame
  let hasChanged = false
  const stop = task.context.changed.listen(() => (hasChanged = true))
  try {
    while (!(await condition(frame))) {
      await task.waitUntil('A CHANGE IN ITS TASKS', () => hasChanged)
      hasChanged = false
    }
  } finally {
    stop()
  }
}

/** With nothing to wait for, the job waits for the operator's HI or the end of a task. */
async function waitForException({ task }: Frame): Promise<void> {
  const event = task.variable.exceptionEvent
  event.reset()
  await task.kernelTask.waitUntil(
    'ITS EXCEPTIONEVENT',
    event.caused,
    () => event.happened || undefined,
  )
}

function specification(parser: Parser, message?: Evaluator<unknown>): Evaluator<void> {
  const textOf = async (frame: Frame): Promise<string> => String((await message?.(frame)) ?? '')
  if (parser.accept('OK'))
    return async (frame) => frame.task.awaitOk((await textOf(frame)) || 'WAITING FOR OK')
  const after =
    (wait: Evaluator<void>) =>
    async (frame: Frame): Promise<void> => {
      if (message) frame.task.display(await textOf(frame))
      await wait(frame)
    }
  const declared = parser.declaredAt()
  if (declared?.kind === 'variable' && declared.type === 'TASK' && parser.at(')', 1)) {
    const task = expectTask(parser)
    return after((frame) => waitFor(frame, () => !task(frame).isInUse))
  }
  const { type, at, evaluate } = expression(parser)
  if (type === 'BOOLEAN') return after((frame) => waitFor(frame, evaluate))
  if (isNumeric(type)) {
    return after(async (frame) => {
      const seconds = Math.max(0, Number(await evaluate(frame)))
      await frame.task.kernelTask.sleep(seconds * 1000, `${seconds} SECONDS`)
    })
  }
  if (message) throw new SourceError(at, 'expected OK, a time or a task')
  if (parser.accept(',')) return specification(parser, evaluate)
  return async (frame) => {
    frame.task.display(String(await evaluate(frame)))
    await waitForException(frame)
  }
}

export const WAIT: Statement = {
  name: 'WAIT',
  syntax: 'WAIT([string,] seconds | task | task IS state | condition | OK)',
  help: "Wait for a time, for a task to end or reach a state, or for the operator's OK",
  origin: 'reconstructed',
  compile(parser) {
    parser.emitRestartPoint(
      parser.at('(') ? parser.parenthesised(() => specification(parser)) : waitForException,
    )
  },
}
