import { SWITCH_COUNT, switchMask } from '../../ccl/scope'
import type { ControlPoint } from '../../job/controlPoint'
import type { Command, CommandEntry } from '../command'
import { numberOf, positionalsOf, trailingLinesOf } from '../parameters'

/** Bit 3 is for hardware faults, and is only recorded. */
const HIGHEST_EXIT_MODE = 0o17

/** A command that takes no parameters. */
export function plainCommand(
  name: string,
  help: string,
  act: (controlPoint: ControlPoint) => unknown,
): CommandEntry {
  return {
    name,
    syntax: `${name}.`,
    help,
    origin: 'reconstructed',
    check: (command) => positionalsOf(command, 0),
    run(controlPoint, command) {
      positionalsOf(command, 0)
      act(controlPoint)
    },
  }
}

/** The switches that a command names, as a mask. Zero names them all. */
function switchesOf(command: Command): number {
  const [first, ...others] = positionalsOf(command)
  return [first, ...others]
    .map((text) => numberOf(text, { most: SWITCH_COUNT }))
    .map((number) => (number === 0 ? 2 ** SWITCH_COUNT - 1 : switchMask(number)))
    .reduce((all, mask) => all | mask)
}

function exitModeOf(command: Command): number {
  return numberOf(positionalsOf(command, 2)[0], { base: 8, fallback: 0, most: HIGHEST_EXIT_MODE })
}

export const CONTROL_COMMANDS: readonly CommandEntry[] = [
  {
    name: 'COMMENT',
    syntax: 'COMMENT.text',
    help: 'Put a remark in the dayfile, as a line that starts with * does',
    origin: 'reconstructed',
    run: (controlPoint, { trailer }) => controlPoint.showMessage(trailer, 2),
  },
  {
    name: 'ENTER',
    syntax: 'ENTER./command/command',
    help: 'Run several commands from one line; the character after the period parts them',
    origin: 'reconstructed',
    run({ commands }, command) {
      for (const text of trailingLinesOf(command).filter(Boolean).reverse()) commands.insert(text)
    },
  },
  plainCommand(
    'EXIT',
    'End the job; after an error, the job goes on from here instead',
    ({ commands }) => commands.end(),
  ),
  plainCommand('NOEXIT', 'Go on with the next command after an error', (controlPoint) => {
    controlPoint.ignoresErrors = true
  }),
  plainCommand('ONEXIT', 'Undo NOEXIT: an error skips to EXIT again', (controlPoint) => {
    controlPoint.ignoresErrors = false
  }),
  plainCommand(
    'RERUN',
    'Let the job start again if the machine stops under it, as is usual',
    ({ job }) => job.update({ rerunnable: true }),
  ),
  plainCommand(
    'NORERUN',
    'Do not let the job start again if the machine stops under it',
    ({ job }) => job.update({ rerunnable: false }),
  ),
  {
    name: 'ONSW',
    aliases: ['SWITCH'],
    syntax: 'ONSW,n,n.',
    help: 'Turn on sense switches, 1 to 6; 0 means all',
    origin: 'reconstructed',
    check: switchesOf,
    run: (controlPoint, command) => void (controlPoint.switches |= switchesOf(command)),
  },
  {
    name: 'OFFSW',
    syntax: 'OFFSW,n,n.',
    help: 'Turn off sense switches, 1 to 6; 0 means all',
    origin: 'reconstructed',
    check: switchesOf,
    run: (controlPoint, command) => void (controlPoint.switches &= ~switchesOf(command)),
  },
  {
    name: 'MODE',
    syntax: 'MODE,m.',
    help: 'Choose the faults that abort a program',
    parameters: [
      { name: 'm', help: 'The sum of 1 (address out of range), 2 (infinite) and 4 (indefinite)' },
    ],
    origin: 'reconstructed',
    check: exitModeOf,
    run: (controlPoint, command) => void (controlPoint.exitMode = exitModeOf(command)),
  },
]
