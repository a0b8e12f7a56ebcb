import type { Eventual } from '#kernel/eventual'
import { putLine } from '../files/calls/putting'
import type { LibraryRoutine } from '../object/calling'
import { LONGEST_MESSAGE } from '../sil/calls/messageText'
import { DESTINATIONS } from '../sil/calls/sending'
import { trimmed } from '../sil/keys'
import { status, StatusError } from '../status'
import type { Controllee } from '../tasks/controllee'
import { argumentsOf } from './arguments'
import { characterOf, ESCAPE_CHARACTER, NEW_LINE, sprint, storeText } from './sprint'

/** What Q9PUTLN's units -1 to -5 stand for. */
const SENDERS = ['controller', 'controllee', 'jobController', 'dayfile', 'operator'] as const

function put(task: Controllee, flun: number, text: string): Eventual<void> {
  if (flun >= 0) return putLine(task, flun, Buffer.from(text, 'latin1'))
  const sender = SENDERS.at(-flun - 1)
  if (!sender) throw status(254, flun)
  if (text === '') throw status(320)
  return DESTINATIONS[sender](task, text.slice(0, LONGEST_MESSAGE))
}

export const FORMATTING_ROUTINES: readonly LibraryRoutine<Controllee>[] = [
  {
    name: 'Q9SPRINT',
    syntax: 'length = Q9SPRINT(result, format, value, ...)',
    help: 'Format values as sprintf does, with the selectors D O X F E G C S / =x N and $',
    origin: 'manual',
    run(call, task) {
      const [area, format, ...values] = argumentsOf(call, 2)
      call.result.integer = storeText(area, sprint(format, values, task))
    },
  },
  {
    name: 'Q9ESCCH',
    syntax: 'CALL Q9ESCCH(character)',
    help: 'Have another character than % start a formatting directive',
    origin: 'manual',
    run(call, task) {
      task.part(ESCAPE_CHARACTER).character = characterOf(argumentsOf(call, 1)[0])
    },
  },
  {
    name: 'Q9PUTLN',
    syntax: 'status = Q9PUTLN(flun, format, value, ...)',
    help: 'Write a formatted record to a SIL file, or send it: -1 to the controller, -2 controllee, -3 job controller, -4 dayfile, -5 operator',
    origin: 'manual',
    async run(call, task) {
      const [flun, format, ...values] = argumentsOf(call, 2)
      try {
        await put(task, flun.integer, sprint(format, values, task))
        call.result.integer = 0
      } catch (error) {
        if (!(error instanceof StatusError)) throw error
        task.controller.send(error.describe(call.name))
        call.result.integer = error.code
      }
    },
  },
  {
    name: 'Q9FPUTLN',
    syntax: 'CALL Q9FPUTLN(unit, format, value, ...)',
    help: 'Write a formatted record to a FORTRAN unit, given by number or by file name',
    origin: 'manual',
    async run(call, task) {
      const [unit, format, ...values] = argumentsOf(call, 2)
      const isName = /^[A-Z]/i.test(unit.text(1))
      const destination = isName ? trimmed(unit.text()).toUpperCase() : unit.integer
      for (const line of sprint(format, values, task).split(NEW_LINE)) {
        await task.execution.writeLine(destination, line)
      }
    },
  },
]
