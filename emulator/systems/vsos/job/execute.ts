import { runUtility } from '../statements/runUtility'
import type { Invocation, Outcome } from '../statements/statement'
import { FATAL } from '../statements/statementError'

/** Languages of the real system that this one lacks. */
export const NOT_INSTALLED = ['META', 'IMPL']

/** Finds a controllee by the search order, so that a user's own file hides a utility, and runs it. */
export async function execute(invocation: Invocation): Promise<Outcome> {
  const { context, controller, name } = invocation
  const refuse = (message: string, aborted: boolean = true): Outcome => {
    controller.send(message)
    return { returnCode: FATAL, aborted }
  }
  const file = context.files.find(name)
  if (!file) {
    return NOT_INSTALLED.includes(name)
      ? refuse(`${name} IS NOT INSTALLED`, false)
      : refuse('NO FILE')
  }
  if (file.device !== 'MS' || file.attributes.type !== 'VC') return refuse('NONEXECUTABLE FILE')
  const utility = file.isInstalled ? context.site.programs.utilities.find(name) : undefined
  if (utility) return runUtility(utility, invocation)
  const { runControllee } = await import('../tasks/runControllee')
  return runControllee(invocation, file)
}
