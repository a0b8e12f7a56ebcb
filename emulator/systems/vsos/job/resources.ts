import {
  BLOCKS_IN_LARGE_PAGE,
  DEFAULT_CATEGORY,
  INTERACTIVE_CATEGORY,
  MACHINE_BLOCKS,
  MAX_PRIORITY,
  MAX_TIME_LIMIT,
  type Category,
  type Limits,
} from '../site/categories'
import type { Site } from '../site/site'
import type { User } from '../site/users'
import { numberOf, type Parameters } from '../statements/parameters'
import { parseParameters } from '../statements/parse'
import type { Parameter } from '../statements/statement'
import { StatementError } from '../statements/statementError'

export const RESOURCE_PARAMETERS: readonly Parameter[] = [
  { name: 'TL', help: 'The time limit, in seconds of processor time' },
  { name: 'JCAT', help: 'The job category; chosen to fit the other limits if left out' },
  { name: 'PRIORITY', help: "1 (lowest) to 15; lowered to the category's highest" },
  { name: 'WS', help: 'The working set in blocks, or * for all of memory' },
  { name: 'LP', help: 'The most large pages that a task needs' },
  { name: 'NT', help: 'Tape drives to reserve; a job that uses tapes must give it' },
]

/** What a RESOURCE statement or an interactive execute line asks for. */
export type Wanted = Partial<Limits>

export function timeLimitOf(parameters: Parameters, name: string): number | undefined {
  const text = parameters.text(name)
  if (text === undefined) return undefined
  const seconds = numberOf(text)
  if (seconds === 0) throw new StatementError('NO TL')
  if (!seconds || seconds > MAX_TIME_LIMIT) throw new StatementError('INVALID TIME LIMIT')
  return seconds
}

export function workingSetOf(parameters: Parameters): number | undefined {
  return parameters.text('WS') === '*' ? MACHINE_BLOCKS : parameters.number('WS', { min: 1 })
}

export function wantedOf(
  text: string,
  allowed: readonly Parameter[] = RESOURCE_PARAMETERS,
): Wanted {
  parseParameters(allowed, text)
  const parameters = parseParameters(RESOURCE_PARAMETERS, text)
  const wanted = {
    category: parameters.text('JCAT'),
    priority: parameters.number('PRIORITY', { min: 1, max: MAX_PRIORITY }),
    time: timeLimitOf(parameters, 'TL'),
    workingSet: workingSetOf(parameters),
    largePages: parameters.number('LP'),
    tapes: parameters.number('NT'),
  }
  const machinePages = MACHINE_BLOCKS / BLOCKS_IN_LARGE_PAGE
  if ((wanted.workingSet ?? 0) > MACHINE_BLOCKS) {
    throw new StatementError(`MAX WORKING SET LIMIT OF ${MACHINE_BLOCKS} BLOCKS EXCEEDED`)
  }
  if ((wanted.largePages ?? 0) > machinePages) {
    throw new StatementError(`LARGE PAGE LIMIT OF ${machinePages} PAGES EXCEEDED`)
  }
  return wanted
}

export function limitsIn(category: Category, wanted: Wanted): Limits {
  return {
    category: category.name,
    priority: Math.min(wanted.priority ?? category.defaultPriority, category.maxPriority),
    time: wanted.time ?? category.defaultTime,
    workingSet: wanted.workingSet ?? category.maxWorkingSet,
    largePages: wanted.largePages ?? 0,
    tapes: wanted.tapes ?? 0,
  }
}

export function categoriesOf(site: Site, user: User): Category[] {
  return site.settings.categories.filter(
    ({ name }) =>
      name !== INTERACTIVE_CATEGORY &&
      (name === DEFAULT_CATEGORY || (user.categories?.includes(name) ?? true)),
  )
}

function fits(category: Category, { time = 0, workingSet = 0, largePages = 0 }: Wanted): boolean {
  const { maxTime, maxWorkingSet, maxLargePages } = category
  return time <= maxTime && workingSet <= maxWorkingSet && largePages <= maxLargePages
}

/** The closest fit to the priority and working set asked for, or else the highest priority. */
function bestOf(categories: Category[], { priority, workingSet }: Wanted): Category | undefined {
  const misfit = ({ maxPriority }: Category): number =>
    priority !== undefined && maxPriority >= priority
      ? maxPriority - priority
      : 2 * MAX_PRIORITY - maxPriority
  const byPriority = (one: Category, other: Category): number => misfit(one) - misfit(other)
  const bySize = (one: Category, other: Category): number => one.maxWorkingSet - other.maxWorkingSet
  const sizeComesFirst = priority === undefined && workingSet !== undefined
  const [first, second] = sizeComesFirst ? [bySize, byPriority] : [byPriority, bySize]
  return categories.sort((one, other) => first(one, other) || second(one, other)).at(0)
}

/** The input queue manager's choice of a category, and the limits that follow from it. */
export function grant(site: Site, user: User, wanted: Wanted): Limits {
  if (wanted.tapes && !user.mayUseTapes) {
    throw new StatementError('USER NOT VALIDATED FOR TAPE USAGE')
  }
  const named = categoriesOf(site, user).filter(({ name }) => name === (wanted.category ?? name))
  if (named.length === 0 && site.findCategory(wanted.category ?? '')) {
    throw new StatementError('USER LOCKED OUT OF SPECIFIED JOB CATEGORY')
  }
  const category = bestOf(
    named.filter((each) => fits(each, wanted)),
    wanted,
  )
  if (!category) throw new StatementError('NO JOB CATEGORY FOUND FOR SPECIFIED LIMITS')
  const limits = limitsIn(category, wanted)
  if (limits.largePages * BLOCKS_IN_LARGE_PAGE > limits.workingSet) {
    throw new StatementError('LARGE PAGE LIMIT EXCEEDS MAX WORKING SET')
  }
  return limits
}
