// The directives that start and stop the program.
import type { SourcePlace } from '#compiler/runtime'
import { addressText } from '../memory/hexadecimal'
import { WORD_BYTES } from '../memory/taskMemory'
import { conditionOf } from './conditions'
import type { Breakpoint, Debugger } from './debugger'
import { countOf, type Directive } from './directive'
import { DirectiveError, WORD_BITS } from './locations'
import { Watch } from './watch'

const MOST_BREAKPOINTS = 8
const MOST_STEPS = 16
const MOST_HITS = 99_999

function placeAt(debug: Debugger, location: string = ''): SourcePlace {
  const { placed, line } = debug.statementAt(debug.locator.locate(location))
  return { routine: placed.module.name, line }
}

function elsewhere({ breakpoints }: Debugger, { routine, line }: SourcePlace): Breakpoint[] {
  return breakpoints.filter((each) => each.routine !== routine || each.line !== line)
}

function requireStarted({ start }: Debugger, isStarted: boolean): void {
  if ((start !== undefined) !== isStarted) throw new DirectiveError('TRY AGAIN')
}

function statusLines(debug: Debugger): string[] {
  const { breakpoints, watch, locator, place, task } = debug
  const first = task.moduleNamed(task.program.image.entry)?.module
  const next = place ?? { routine: first?.name ?? '', line: first?.lines.at(0) ?? 0 }
  return [
    ...breakpoints.map(
      (each) => `BREAKPOINT      ${debug.describe(each)} ${each.condition?.text ?? ''}`,
    ),
    ...(watch ? [`MEMORY BKPT     ${addressText(watch.address)} ${watch.kinds}`] : []),
    `LAST DIRECTIVE  ${debug.lastDirective}`,
    `LAST BKPT       ${debug.lastBreakpoint}`,
    `LAST MODULE     ${locator.module?.module.name ?? '0'}`,
    `LAST TYPE       ${locator.type}`,
    `NEXT ADDRESS    ${debug.describe(next)}`,
  ]
}

export const CONTROL_DIRECTIVES: readonly Directive[] = [
  {
    name: 'BKPT',
    syntax: 'BKPT,[module=]location[/type],IF(a.op.b)',
    help: 'Stop before a statement: always, or if integers (IF) or reals (IFF) compare so',
    origin: 'manual',
    mostParameters: Infinity,
    run(debug, { parameters }) {
      const [location, ...rest] = parameters
      const place = placeAt(debug, location)
      const text = rest.join('')
      const condition = text === '' ? undefined : { text, holds: conditionOf(debug, text) }
      const others = elsewhere(debug, place)
      if (others.length >= MOST_BREAKPOINTS) throw new DirectiveError('BKPT TABLE FULL')
      debug.breakpoints = [...others, { ...place, condition, hits: 0 }]
      debug.lastBreakpoint = `BKPT,${location} ${text}`
    },
  },
  {
    name: 'BKPTR',
    syntax: 'BKPTR,[module=]location[/type]',
    help: 'Remove a breakpoint, or all of them',
    origin: 'manual',
    mostParameters: 1,
    run(debug, { parameters: [location] }) {
      const kept = location ? elsewhere(debug, placeAt(debug, location)) : []
      if (location && kept.length === debug.breakpoints.length)
        throw new DirectiveError('BKPT NOT FOUND')
      debug.breakpoints = kept
    },
  },
  {
    name: 'MBKPT',
    syntax: 'MBKPT[/R|/W|/RW],[module=]location[/type],*',
    help: 'Stop after a statement that reads or writes a word; with *, report it and go on',
    origin: 'manual',
    qualifiers: ['R', 'W', 'RW'],
    mostParameters: 2,
    run(debug, { qualifier, parameters: [location = '', star] }) {
      if (star !== undefined && (star !== '*' || debug.task.controller.isTerminal)) {
        throw new DirectiveError()
      }
      const address = Math.floor(debug.locator.locate(location) / WORD_BITS) * WORD_BYTES
      debug.watch?.remove()
      debug.watch = new Watch(debug.task.memory, address, qualifier || 'RW', star === '*')
    },
  },
  {
    name: 'MBKPTR',
    syntax: 'MBKPTR',
    help: 'Remove the memory breakpoint',
    origin: 'manual',
    mostParameters: 0,
    run(debug) {
      if (!debug.watch) throw new DirectiveError('BKPT NOT FOUND')
      debug.watch.remove()
      debug.watch = undefined
    },
  },
  {
    name: 'EXECUTE',
    syntax: 'EXECUTE,[module=]location[/type]',
    help: 'Start the program, at its beginning or at any statement',
    origin: 'manual',
    mostParameters: 1,
    run(debug, { parameters: [location] }) {
      requireStarted(debug, false)
      const start = location ? debug.statementAt(debug.locator.locate(location)) : undefined
      const { module } = start?.placed ?? {}
      const { entry } = debug.task.program.image
      debug.start = {
        entry: module?.name ?? entry,
        statement: start && module?.lines.indexOf(start.line),
      }
      return 'run'
    },
  },
  {
    name: 'CONTINUE',
    syntax: 'CONTINUE,n',
    help: 'Go on until n breakpoints have been met',
    origin: 'manual',
    mostParameters: 1,
    run(debug, { parameters: [count] }) {
      requireStarted(debug, true)
      debug.runFor({ hits: countOf(count, MOST_HITS) })
      return 'run'
    },
  },
  {
    name: 'STEP',
    syntax: 'STEP,n',
    help: 'Go on for up to 16 statements',
    origin: 'manual',
    mostParameters: 1,
    run(debug, { parameters: [count] }) {
      requireStarted(debug, true)
      debug.runFor({ steps: countOf(count, MOST_STEPS) })
      return 'run'
    },
  },
  {
    name: 'END',
    syntax: 'END',
    help: 'End both the program and DEBUG',
    origin: 'manual',
    mostParameters: 0,
    run: () => 'end',
  },
  {
    name: 'STAT',
    syntax: 'STAT',
    help: 'List the breakpoints, the defaults for locations, and the next statement',
    origin: 'manual',
    mostParameters: 0,
    run(debug) {
      for (const line of statusLines(debug)) debug.output.show(line.trimEnd())
    },
  },
  {
    name: 'TRACE',
    syntax: 'TRACE',
    help: 'List the calls that led to the next statement',
    origin: 'manual',
    mostParameters: 0,
    run(debug) {
      requireStarted(debug, true)
      debug.task.traceback().forEach((place, depth) => {
        debug.output.show(`${depth === 0 ? 'AT' : 'CALLED FROM'} ${debug.describe(place)}`)
      })
    },
  },
]
