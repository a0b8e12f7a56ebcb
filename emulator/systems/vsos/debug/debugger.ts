import type { SourcePlace } from '#compiler/runtime'
import { hexOf } from '#media/dump'
import type { Format } from '../look/formats'
import { addressText } from '../memory/hexadecimal'
import { WORD_BYTES } from '../memory/taskMemory'
import type { PlacedModule } from '../object/image'
import type { Controllee } from '../tasks/controllee'
import { DirectiveError, Locator, WORD_BITS } from './locations'
import type { Watch } from './watch'

export interface Breakpoint extends SourcePlace {
  /** As it was written, and its test. */
  condition?: { text: string; holds(): boolean }
  /** Since the last CONTINUE. */
  hits: number
}

/** What was last displayed or altered. `start` counts bytes. */
export interface Viewing {
  start: number
  count: number
  format: Format
}

/** Where DEBUG's lines go. */
export interface DebugOutput {
  show(line: string): void
  /** To the output file, even at a terminal. */
  record(line: string): void
}

/** What the directives work on: one task, and all that has been set on it. */
export class Debugger {
  readonly locator: Locator
  breakpoints: Breakpoint[] = []
  watch: Watch | undefined
  viewing: Viewing | undefined
  viewingRegisters: Viewing | undefined
  /** The words of the shared library that have been altered, as they were, by byte address. */
  readonly originals = new Map<number, bigint>()
  /** The statement that comes next. Absent before EXECUTE. */
  place: SourcePlace | undefined
  /** Set by EXECUTE: the routine to call, and the index of a statement to jump to in it. */
  start: { entry: string; statement?: number } | undefined
  lastDirective = 'NONE'
  lastBreakpoint = 'NONE'
  private stepsLeft = Infinity
  private hitsWanted = 1

  constructor(
    readonly task: Controllee,
    readonly output: DebugOutput,
  ) {
    this.locator = new Locator(task)
  }

  describe(place: SourcePlace): string {
    return `${addressText(this.task.addressOf(place))} ${place.routine} LINE ${place.line}`
  }

  /** The statement at a bit address. */
  statementAt(address: number): { placed: PlacedModule; line: number } {
    for (const placed of this.task.program.image.modules) {
      const line = placed.module.lines[address / WORD_BITS - placed.codeAddress / WORD_BYTES]
      if (line !== undefined) return { placed, line }
    }
    throw new DirectiveError('ADR NOT COD ADR')
  }

  /** Whether a byte address lies in a module of the shared library. */
  isShared(address: number): boolean {
    const { image, sources, sharedLibrary, linking } = this.task.program
    return image.modules.some(
      ({ codeAddress, dataAddress, module }, index) =>
        linking !== 'static' &&
        sources[index] === sharedLibrary?.name &&
        address >= codeAddress &&
        address < dataAddress + module.dataBytes,
    )
  }

  /** Says how far the program is to run. */
  runFor({ steps = Infinity, hits = 1 }: { steps?: number; hits?: number }): void {
    this.stepsLeft = steps
    this.hitsWanted = hits
    for (const breakpoint of this.breakpoints) breakpoint.hits = 0
  }

  /** Called before each statement. True if DEBUG is to take control. */
  arrive(place: SourcePlace): boolean {
    const wasReferenced = this.reportReference()
    const isHit = this.countHit(place)
    const hasStepped = --this.stepsLeft <= 0
    this.watch?.reset()
    this.place = place
    if (!wasReferenced && !isHit && !hasStepped) return false
    this.output.show(`${isHit ? 'BREAKPOINT' : 'STOPPED'} AT ${this.describe(place)}`)
    for (const breakpoint of this.hitsWanted > 1 ? this.breakpoints : []) {
      this.output.show(`  ${this.describe(breakpoint)} WAS HIT ${breakpoint.hits} TIMES`)
    }
    return true
  }

  private reportReference(): boolean {
    const { watch, place, task } = this
    const kind = watch?.take()
    if (!watch || !kind || !place) return false
    const word = hexOf(task.memory.slice(watch.address, WORD_BYTES))
    this.output.show(
      `MEMORY BREAKPOINT ${addressText(watch.address)}  ${word}  ${kind} AT ${this.describe(place)}`,
    )
    return !watch.continues
  }

  private countHit(place: SourcePlace): boolean {
    const breakpoint = this.breakpoints.find(
      ({ line, routine }) =>
        line === place.line && routine === this.task.moduleNamed(place.routine)?.module.name,
    )
    if (!breakpoint || breakpoint.condition?.holds() === false) return false
    breakpoint.hits++
    return this.breakpoints.reduce((sum, { hits }) => sum + hits, 0) >= this.hitsWanted
  }
}
