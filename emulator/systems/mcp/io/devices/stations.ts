// The site's stations, which are the workstation's terminal panes, and the MCS that controls them.
import type { Machine } from '#kernel/machine'
import { Signal } from '#kernel/signal'
import type { Terminal } from '#kernel/terminal'
import { UserError } from '#media/errors'
import { FileState } from '../attributes/mnemonics'

/** As a file's name, this stands for every station. */
const ALL_STATIONS = 'TERMINALS'

export type Decision = 'allow' | 'postpone' | 'deny'

/** One station in one file's list. */
export class StationAssignment {
  readonly width = 80
  readonly screenSize = 24
  state: number = FileState.CLOSED
  takesInput = false
  assignTime = 0
  receptions = 0
  transmissions = 0
  hasBreak = false
  /** Stops listening to the terminal. */
  stops: (() => void)[] = []

  constructor(
    readonly terminal: Terminal,
    /** The relative station number. */
    readonly number: number,
  ) {}

  get name(): string {
    return this.terminal.name
  }
}

export class Stations {
  /** The MCS has changed its mind about a station. */
  readonly decided = new Signal<string>()
  /** A station can send input to only one file at a time. */
  readonly readers = new Map<string, StationAssignment>()
  private readonly decisions = new Map<string, Decision>()

  constructor(private readonly machine: Machine) {}

  /** The stations that a name stands for. */
  named(name: string | undefined): readonly Terminal[] {
    return this.machine.terminals.filter(
      (terminal) => name === ALL_STATIONS || terminal.name === name,
    )
  }

  /** How the MCS answers requests for a station from now on, and those it has already had. */
  decide(name: string, decision: Decision): void {
    if (!this.machine.terminals.some((terminal) => terminal.name === name))
      throw new UserError(`THERE IS NO STATION ${name}`)
    this.decisions.set(name, decision)
    this.decided.raise(name)
  }

  decisionFor(name: string): Decision {
    return this.decisions.get(name) ?? 'allow'
  }
}
