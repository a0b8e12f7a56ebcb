import { callFileAsProcedure, leaveProcedure } from '../ccl/call'
import { runBinary, runFromLibrary } from '../commands/build/runBinary'
import { COMMANDS } from '../commands/index'
import { headOf, incorrectCommand, isComment, parseCommand } from '../commands/parse'
import type { ControlPoint } from './controlPoint'
import { withoutPasswords } from './login'
import { waitWhilePaused } from './pause'
import { asStepAbort, ERROR_FLAGS, type StepAbort } from './stepAbort'

const UNLISTED = /^[ $]*REVERT *[,(] *NOLIST\b/
/** Of a procedure that called itself, only the innermost calls are worth a line each. */
const MOST_PLACES = 4

async function runCommand(controlPoint: ControlPoint, text: string): Promise<void> {
  const command = parseCommand(text)
  const local = command.isForced ? undefined : controlPoint.files.find(command.verb)
  if (local) {
    if (await callFileAsProcedure(controlPoint, command)) return
    return runBinary(controlPoint, command)
  }
  const entry = COMMANDS.find(command.verb)
  if (entry) return entry.run(controlPoint, command)
  if (await runFromLibrary(controlPoint, command)) return
  throw incorrectCommand(`${command.verb} IS NEITHER A COMMAND NOR A LOCAL FILE`)
}

/** Runs the next command. False when the job has none left. */
async function runStep(controlPoint: ControlPoint): Promise<boolean> {
  const { commands, dayfile, job } = controlPoint
  if (!commands.peek() && commands.depth > 0) commands.insert('$REVERT.CCL')
  const statement = commands.take()
  if (!statement) return false
  if (commands.hasAdvanced()) controlPoint.startStep()
  await controlPoint.breathe()
  await waitWhilePaused(controlPoint)
  controlPoint.checkLimits()

  const { text } = statement
  const shown = withoutPasswords(text)
  if (text !== '' && !UNLISTED.test(text)) dayfile.write(shown)
  if (isComment(text)) return true
  controlPoint.consoleLines[0] = shown
  controlPoint.consoleLines[1] = ''
  job.update({ step: shown.trim() })
  await runCommand(controlPoint, text)
  return true
}

/** Logs why a step failed, and where its command stands. */
export function reportAbort({ dayfile, commands }: ControlPoint, abort: StepAbort): void {
  if (abort.message !== '') dayfile.message(abort.message)
  const [place, ...callers] = commands.places
  const shown = callers.length > MOST_PLACES ? callers.slice(-1) : callers
  const lines = [`THE COMMAND IS ON ${place}`, ...shown.map((each) => `CALLED FROM ${each}`)]
  dayfile.message(`${lines.join(',\n')}.`)
}

/** Finds where the job goes on after an error. False if it does not. */
function recover(controlPoint: ControlPoint, abort: StepAbort): boolean {
  const { commands, dayfile, registers } = controlPoint
  if (controlPoint.isPastGrace || controlPoint.user.securityCount === 0) return false
  for (;;) {
    registers.EF = ERROR_FLAGS[abort.errorFlag]
    if (controlPoint.ignoresErrors) return true
    const exit = commands.skipTo((text) => headOf(text).verb === 'EXIT')
    if (exit) dayfile.write(exit.text)
    if (exit || commands.depth === 0) return exit !== undefined
    dayfile.write('$REVERT,ABORT.CCL')
    leaveProcedure(controlPoint)
  }
}

/** Runs a job's commands. Gives the error that found no EXIT, if there was one. */
export async function runSteps(controlPoint: ControlPoint): Promise<StepAbort | undefined> {
  for (;;) {
    try {
      if (!(await runStep(controlPoint))) return undefined
    } catch (error) {
      const abort = asStepAbort(error)
      reportAbort(controlPoint, abort)
      controlPoint.loader.sequence = undefined
      if (!recover(controlPoint, abort)) return abort
    }
  }
}
