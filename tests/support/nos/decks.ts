import type { MachineOptions } from '#kernel/machine'
import { TestSite } from '#tests/support/testSite'
import { nosSystem } from '../../../emulator/systems/nos/index'

/** A NOS machine as `glasshouse run` has it. */
export function nosSite(options: Partial<MachineOptions> = {}) {
  return TestSite.unattended(nosSystem, options)
}

/** A NOS machine with an operator: jobs run side by side, and requests wait. */
export function attendedNosSite(options: Partial<MachineOptions> = {}) {
  return TestSite.attended(nosSystem, options)
}

type Lines = string | readonly string[]

function joined(lines: Lines) {
  return typeof lines === 'string' ? lines.replace(/^\n|\n *$/g, '') : lines.join('\n')
}

/** A job of GUEST's: its commands, then each record of INPUT. */
export function deck(commands: Lines, ...records: Lines[]) {
  return deckAs('GUEST,GUEST', commands, ...records)
}

/** `login` is `name,password`. */
export function deckAs(login: string, commands: Lines, ...records: Lines[]) {
  const first = `TEST.\nUSER,${login}.\n${joined(commands)}`
  return `${[first, ...records.map(joined)].join('\n~eor\n')}\n`
}

/** A relocatable program that starts at `code` with B1=1, and ends after it. `data` follows. */
export function program(code: Lines, data: Lines = []) {
  const lines = [
    '          IDENT  TEST',
    '          ENTRY  TEST',
    '          SYSCOM B1',
    'TEST      SB1    1',
    joined(code),
    '          ENDRUN',
    joined(data),
    '          END    TEST',
  ]
  return lines.filter((line) => line !== '').join('\n')
}

/** A dayfile's lines without their times. */
export function dayfileOf(log: string) {
  return log
    .trimEnd()
    .split('\n')
    .map((line) => line.replace(/^\d\d\.\d\d\.\d\d\./, ''))
}

/** Runs one deck on a fresh site. */
export async function runDeck(text: string) {
  const result = await (await nosSite()).run(text)
  return { ...result, dayfile: dayfileOf(result.log) }
}
