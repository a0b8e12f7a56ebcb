import type { Timekeeper } from '#compiler/threadState'
import type { TaskMemory } from '../../memory/taskMemory'
import { RunTimeError } from '../../object/errors'
import type { ObjectModule } from '../../object/objectModule'
import type { FortranHost } from '../host'
import type { Items } from './element'
import { END_OF_FILE } from './errors'
import { FILE_STATEMENTS } from './fileStatements'
import { RecordFileError, type Eventually } from './recordFiles'
import { Records } from './records'
import { Specifiers, type Request } from './specifiers'
import type { SavedIo, TransferState } from './state'
import { runSteps, wait, type Steps } from './steps'
import { endTransfer, startTransfer, transferItems } from './transfers'
import { checkUnit, Units } from './units'

/** Functions in an output list that themselves write, and so on. */
const MAX_NESTED_TRANSFERS = 50
const UNHANDLED = { takesErrors: false, takesEnd: false }

type Handling = Pick<Request, 'takesErrors' | 'takesEnd'>

/** The I/O library of one task. Each statement's calls give 0, or the IOSTAT that ends it. */
export class InputOutput {
  readonly units: Units
  private readonly records: Records
  private transfers: TransferState[] = []

  constructor(
    private readonly memory: TaskMemory,
    host: FortranHost,
    programFiles: ObjectModule['files'],
    timekeeper: Timekeeper,
  ) {
    this.units = new Units(host, programFiles)
    this.records = new Records(memory, this.units, timekeeper)
  }

  startTransfer(request: Request, list: number): number {
    if (this.transfers.length >= MAX_NESTED_TRANSFERS)
      throw new RunTimeError('INPUT AND OUTPUT ARE NESTED TOO DEEPLY')
    try {
      this.transfers.push(startTransfer(this.units, new Specifiers(request, this.memory, list)))
      return 0
    } catch (error) {
      return statusOf(error, request)
    }
  }

  transferItems(items: Items): Eventually<number> {
    return runSteps(
      this.continueTransfer((state) => transferItems(this.records, state, items), false),
    )
  }

  endTransfer(): Eventually<number> {
    return runSteps(this.continueTransfer((state) => endTransfer(this.records, state), true))
  }

  fileStatement(request: Request, list: number): Eventually<number> {
    const specifiers = new Specifiers(request, this.memory, list)
    return this.attempt(() => FILE_STATEMENTS[request.statement](this.units, specifiers), request)
  }

  /** For library routines. A failure ends the task unless `handling` says otherwise. */
  attempt(work: () => Steps | void, handling: Handling = UNHANDLED): Eventually<number> {
    function* guarded(): Steps<number> {
      try {
        yield* work() ?? []
        return 0
      } catch (error) {
        return statusOf(error, handling)
      }
    }
    return runSteps(guarded())
  }

  /** To a unit, or to the file of that name. */
  writeLine(destination: number | string, text: string): Eventually<number> {
    const { units } = this
    return this.attempt(function* () {
      const connection =
        typeof destination === 'number'
          ? units.connection(checkUnit(destination))
          : units.connectionTo(destination)
      yield* wait((yield* units.file(connection)).write(Buffer.from(text, 'latin1')))
    })
  }

  save(): SavedIo {
    return structuredClone({ ...this.units.save(), transfers: this.transfers })
  }

  restore(saved: SavedIo): void {
    const copy = structuredClone(saved)
    this.units.restore(copy)
    this.transfers = copy.transfers
  }

  private *continueTransfer(work: (state: TransferState) => Steps, isLast: boolean): Steps<number> {
    const state = this.transfers.at(-1)
    if (!state) throw new RunTimeError('NO READ OR WRITE HAS BEEN STARTED')
    try {
      yield* work(state)
      if (isLast) this.transfers.pop()
      return 0
    } catch (error) {
      if (error instanceof RecordFileError) this.transfers.pop()
      return statusOf(error, state)
    }
  }
}

function statusOf(error: unknown, { takesErrors, takesEnd }: Handling): number {
  if (!(error instanceof RecordFileError)) throw error
  if (error.code === END_OF_FILE ? takesEnd : takesErrors) return error.code
  throw new RunTimeError(error.message)
}
