import type { Keys } from '../../sil/keys'
import type { SilCall } from '../../sil/silCall'
import type { SilTask } from '../../sil/silTask'
import { FATAL } from '../../statements/statementError'
import { status, StatusError } from '../../status'
import { Termination } from '../../tasks/ending'
import { TapeError } from '../tape/ioError'
import type { Fit, FitTable } from './fit'
import { FITS } from './fitPart'
import { FLUN, LFN } from './keys'
import { storeTapesTable } from './tapesTable'

/** The calls by the numbers that the FIT's field LLOP gives them, from 1. */
const OPERATIONS = (
  'DEFINE MAPIN MAPOUT OPEN CLOSE PURGE RETURN RQUEST CHECK ENDPAR GETN GETP PUTN PUTP READ ' +
  'WRITE REWIND SKIP CHANGE GIVE REDUCE ROUTE LABEL REELSW CLIOER PERMIT GETB PUTB'
).split(' ')

/** A call on one file, which is named by LFN= or FLUN=. */
export interface FileCall<Subject> extends Omit<SilCall, 'run' | 'origin'> {
  origin?: SilCall['origin']
  /** Keys that may stand in place of the file. */
  instead?: readonly string[]
  run(subject: Subject, keys: Keys, task: SilTask): void | Promise<void>
}

export function fitsOf(task: SilTask): FitTable {
  return task.part(FITS)
}

function fitGiven(keys: Keys, task: SilTask): Fit | undefined {
  const flun = keys.integer('FLUN=')
  return flun === undefined
    ? fitsOf(task).named(keys.text('LFN=') ?? '')
    : fitsOf(task).numbered(flun)
}

/** Keeps the FIT's record of the last call true, and enforces its limit on warnings. */
function noteOutcome(
  task: SilTask,
  fit: Fit,
  name: string,
  operation: number,
  outcome: unknown,
): void {
  const error = outcome instanceof StatusError ? outcome : undefined
  fit.lastOperation = operation
  if (fit.tapesTable) storeTapesTable(task, fit)
  if (!error) return
  fit.lastStatus = error.code
  fit.lastWasFatal = error.severity === 'F'
  if (error instanceof TapeError) fit.ioError = error.ioError
  if (fit.lastWasFatal || ++fit.warningCount <= fit.warningLimit || fit.warningLimit === 0) return
  task.controller.send(error.describe(name))
  task.controller.send(`ERROR LIMIT OF ${fit.warningLimit} EXCEEDED FOR FILE ${fit.name}`)
  throw new Termination(FATAL)
}

function define<Subject>(
  entry: FileCall<Subject>,
  subjectOf: (fit: Fit | undefined, name: string) => Subject,
): SilCall {
  const { name, instead = [], requiredSets = [], exclusiveSets = [], parameters } = entry
  const naming = ['LFN=', 'FLUN=', ...instead]
  const operation = OPERATIONS.indexOf(name.slice(2)) + 1
  return {
    ...entry,
    syntax: entry.syntax ?? `CALL ${name}('LFN=',lfn,...)`,
    origin: entry.origin ?? 'manual',
    parameters: [LFN, FLUN, ...parameters],
    requiredSets: [naming, ...requiredSets],
    exclusiveSets: [naming, ...exclusiveSets],
    run(keys, task) {
      const known = fitGiven(keys, task)
      const fileName = known?.name ?? keys.text('LFN=') ?? ''
      const conclude = (error?: unknown): void => {
        const fit = known ?? fitsOf(task).named(fileName)
        if (fit && operation > 0) noteOutcome(task, fit, name, operation, error ?? keys.warning)
        if (error) throw error
      }
      let waiting: void | Promise<void>
      try {
        waiting = entry.run(subjectOf(known, fileName), keys, task)
      } catch (error) {
        return conclude(error)
      }
      return waiting ? waiting.then(() => conclude(), conclude) : conclude()
    },
  }
}

/** A call that needs only the file's name. */
export function nameCall(entry: FileCall<string>): SilCall {
  return define(entry, (_, name) => name)
}

/** A call that needs the file to have a FIT. */
export function fitCall(entry: FileCall<Fit>): SilCall {
  return define(entry, (fit, name) => {
    if (!fit) throw status(253, name)
    return fit
  })
}
