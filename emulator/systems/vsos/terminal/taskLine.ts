import { limitsIn, RESOURCE_PARAMETERS, wantedOf } from '../job/resources'
import { BLOCKS_IN_LARGE_PAGE, type Category, type Limits } from '../site/categories'
import { splitExecuteLine } from '../statements/executeLine'
import { StatementError } from '../statements/statementError'

const TASK_RESOURCES = RESOURCE_PARAMETERS.filter(({ name }) => !['JCAT', 'NT'].includes(name))
/** ` / TL=5 /` or ` / TL=5` to the end of the line. A file's length has no keyword after its slash. */
const RESOURCES = /^((?:[^"]|"[^"]*")*?) \/ +(\w+ *=[^/]*)(?:\/|$)(.*)$/

export interface TaskLine {
  name: string
  text: string
  limits: Limits
}

function limitsFor(category: Category, text: string): Limits {
  const limits = limitsIn(category, wantedOf(text.trim().replace(/\.$/, ''), TASK_RESOURCES))
  const { name, maxTime, maxWorkingSet, maxLargePages } = category
  if (limits.time > maxTime) throw new StatementError('INVALID TIME LIMIT')
  if (limits.workingSet > maxWorkingSet) {
    throw new StatementError(`REQUESTED WS EXCEEDS ${name} WS LIMIT OF ${maxWorkingSet} BLOCKS`)
  }
  if (limits.largePages > maxLargePages) {
    throw new StatementError(`REQUESTED LP EXCEEDS ${name} LP LIMIT OF ${maxLargePages} PAGES`)
  }
  if (limits.largePages * BLOCKS_IN_LARGE_PAGE > limits.workingSet) {
    throw new StatementError(`REQUESTED LP EXCEEDS TASK WS LIMIT OF ${limits.workingSet} BLOCKS`)
  }
  return limits
}

/** An interactive execute line: its resources come before or after the task's own parameters. */
export function taskLineOf(line: string, category: Category): TaskLine {
  const [, before = line, resources = '', after = ''] = RESOURCES.exec(line) ?? []
  const { name, text } = splitExecuteLine(`${before} ${after}`)
  return { name, text, limits: limitsFor(category, resources) }
}
