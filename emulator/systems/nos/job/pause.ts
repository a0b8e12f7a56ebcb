import { foldCase } from '#media/text/cards'
import type { ControlPoint } from './controlPoint'

/** Clears the pause flag. With text, this is the operator's CFO; without, GO. */
export function endPause(controlPoint: ControlPoint, text?: string): void {
  controlPoint.isPaused = false
  if (text === undefined) return
  controlPoint.operatorText = text
  controlPoint.dayfile.message(`CFO. ${text}`)
}

/** While the job's pause flag is set, asks the operator for GO or CFO. */
export async function waitWhilePaused(controlPoint: ControlPoint): Promise<void> {
  if (!controlPoint.isPaused) return
  const { machine, job, jsn, consoleLines } = controlPoint
  const message = (consoleLines[1] || consoleLines[0]).trim()
  try {
    await machine.requests.ask(job, {
      text: `${jsn} PAUSE. ${message}`.trimEnd(),
      choices: [
        { label: 'Go', entry: `GO,${jsn}.` },
        { label: 'Drop', entry: `DROP,${jsn}.` },
      ],
      replyPrefix: `CFO,${jsn}.`,
      check: () => !controlPoint.isPaused || undefined,
      reply(reply) {
        const text = foldCase(reply)
        const isGo = /^GO(,\w{4})?\.?$/.test(text)
        endPause(controlPoint, isGo ? undefined : text.replace(/^CFO,\w{4}\./, ''))
        return true
      },
    })
  } finally {
    // A dropped job must get to its EXIT commands without another GO.
    controlPoint.isPaused = false
  }
}
