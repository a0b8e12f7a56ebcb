import { userNumberOf } from '../../files/names'
import type { Controller } from '../../statements/statement'
import { status } from '../../status'
import type { Controllee } from '../../tasks/controllee'
import type { SilCall } from '../silCall'
import { controlleeFor, handOver, TERMINAL_BLOCK } from './chains'
import { linesOf, LONGEST_MESSAGE, MARK_KEYS, MARKS, messageOf } from './messageText'
import { SENDING_KEYS, wholeMessage } from './messageText'

const LONGEST_OPERATOR_MESSAGE = 54
const SYSTEM_ENTRIES = ['SDFDIAG', 'SDFLABL', 'SDFSYST', 'SDFUSER']

const WAIT_KEYS = [
  { name: 'REJECT', help: 'Wait while an earlier message is unread, and do not replace it' },
  { name: 'RETURN', help: 'Return an error if an earlier message is unread' },
]
const CONTROLLER_SETS = [Object.keys(MARKS), ['REJECT', 'RETURN']]

function say(controller: Controller, message: string): void {
  for (const line of linesOf(message)) controller.send(line)
}

function printable(line: string): string {
  return line.replace(/[^ -~]/g, ' ')
}

/** Where Q9PUTLN sends too. Sending to another task gives it control. */
export const DESTINATIONS = {
  controller(task: Controllee, text: string, to = task.member.above): void | Promise<void> {
    if (!to) return say(task.member.jobController, text)
    to.fromBelow = { text, level: task.level }
    return handOver(task, to)
  },
  controllee(task: Controllee, text: string, to = task.member.activeBelow): Promise<void> {
    if (!to) throw status(321)
    to.fromAbove = { text, level: task.level }
    return handOver(task, to)
  },
  jobController: (task: Controllee, text: string): void => say(task.member.jobController, text),
  dayfile({ context }: Controllee, text: string): void {
    if (context.terminal) throw status(330)
    for (const line of linesOf(text)) context.dayfile.add(printable(line))
  },
  operator({ context }: Controllee, text: string): void {
    const shown = printable(text.slice(0, LONGEST_OPERATOR_MESSAGE)).trimEnd()
    context.site.tellOperator(context.job, shown)
  },
}

export const SENDING_CALLS: readonly SilCall<Controllee>[] = [
  {
    name: 'Q5SNDMCE',
    syntax: "CALL Q5SNDMCE('MSG=',msg,...)",
    help: 'Send a message to a controllee, and let it run',
    origin: 'manual',
    parameters: [
      ...SENDING_KEYS,
      ...MARK_KEYS,
      { name: 'DB=', help: 'Which controllee; the next one down if left out' },
      { name: 'REJECT', help: 'Return an error if it has an unread message' },
    ],
    exclusiveSets: [Object.keys(MARKS)],
    run(keys, task) {
      const text = messageOf(keys, task.memory)
      const to = controlleeFor(keys, task)
      if (keys.has('REJECT') && to.fromAbove) throw status(325)
      keys.setInteger('STATUS=', 0)
      return DESTINATIONS.controllee(task, text, to)
    },
  },
  {
    name: 'Q5SNDMCR',
    syntax: "CALL Q5SNDMCR('MSG=',msg,...)",
    help: 'Send a message to the controller: the dayfile, the terminal, or a task, which then runs',
    origin: 'manual',
    parameters: [
      ...SENDING_KEYS,
      ...MARK_KEYS,
      ...WAIT_KEYS,
      { name: 'DB=', help: 'Which controller; the next one up if left out' },
    ],
    exclusiveSets: CONTROLLER_SETS,
    run(keys, task) {
      const text = messageOf(keys, task.memory)
      const level = keys.integer('DB=') ?? task.level - 1
      const to = task.member.controllers.find((each) => each.level === level)
      if (!to && level !== 1 && level !== TERMINAL_BLOCK) throw status(321)
      if (!to) return DESTINATIONS.jobController(task, text)
      if (to.fromBelow && keys.has('RETURN')) throw status(324)
      // A checkpoint taken while this task waits goes on from here, without the usual return.
      keys.setInteger('STATUS=', 0)
      if (!to.fromBelow || !keys.has('REJECT')) return DESTINATIONS.controller(task, text, to)
      return task.member.passTo(to, 'repeat').then(() => DESTINATIONS.controller(task, text, to))
    },
  },
  {
    name: 'Q5SNDMDF',
    syntax: "CALL Q5SNDMDF('MSG=',msg,...)",
    help: "Write a message in the job's dayfile or the system's",
    origin: 'manual',
    parameters: [
      ...SENDING_KEYS,
      { name: 'BOTH', help: 'Write it in the system dayfile too' },
      ...SYSTEM_ENTRIES.map((name) => ({
        name,
        help: `Write only a ${name.slice(3)} entry in the system dayfile; for privileged users`,
      })),
    ],
    exclusiveSets: [['BOTH', ...SYSTEM_ENTRIES]],
    run(keys, task) {
      const { site, job, user } = task.context
      const text = messageOf(keys, task.memory)
      const entry = keys.which(...SYSTEM_ENTRIES)
      if (entry && !user.privileged) throw status(310)
      if (!entry) DESTINATIONS.dayfile(task, text)
      if (!entry && !keys.has('BOTH')) return
      for (const line of linesOf(text)) {
        site.logToSystemDayfile(job, `${entry?.slice(3) ?? 'USER'} ${printable(line)}`)
      }
    },
  },
  {
    name: 'Q5SNDMJC',
    syntax: "CALL Q5SNDMJC('MSG=',msg,...)",
    help: 'Send a message to the dayfile or the terminal, from any level of a chain',
    origin: 'manual',
    parameters: [...SENDING_KEYS, ...MARK_KEYS, ...WAIT_KEYS],
    exclusiveSets: CONTROLLER_SETS,
    run: (keys, task) => DESTINATIONS.jobController(task, messageOf(keys, task.memory)),
  },
  {
    name: 'Q5SNDMJS',
    syntax: "CALL Q5SNDMJS('JDN=',jdn,'USER=',user,'JOBNAME=',name,'MSG=',msg,...)",
    help: "Send a message to another job's dayfile or terminal; for privileged users",
    origin: 'manual',
    parameters: [
      { name: 'JDN=', required: true, range: [1, 2047], help: 'Its job descriptor number' },
      { name: 'USER=', required: true, help: 'Its user number' },
      { name: 'JOBNAME=', required: true, help: 'Its name; blank for a session' },
      ...SENDING_KEYS,
    ],
    run(keys, { context, memory }) {
      if (!context.user.privileged) throw status(310)
      const text = wholeMessage(keys, memory)
      const target = [...context.site.contexts.values()].find(
        ({ jdn, user, job, terminal }) =>
          jdn === keys.integer('JDN=') &&
          user.number === userNumberOf(keys.text('USER=') ?? '') &&
          [job.name, terminal && ''].includes(keys.text('JOBNAME=')),
      )
      if (!target) throw status(509)
      for (const line of linesOf(text.slice(0, LONGEST_MESSAGE))) {
        target.files.holder.log(printable(line))
      }
      if (text.length > LONGEST_MESSAGE) throw status(511)
    },
  },
  {
    name: 'Q5SNDMOP',
    syntax: "CALL Q5SNDMOP('MSG=',msg,...)",
    help: 'Send up to 54 characters to the operator',
    origin: 'manual',
    parameters: [
      ...SENDING_KEYS,
      ...MARK_KEYS,
      { name: 'SAVE', help: 'Show it in the O display and wait; Q5GETMOP then gets the answer' },
      { name: 'REMOTE', help: 'Send it to the remote operator, of whom this site has none' },
      { name: 'RETURN', help: 'Return an error if it cannot be sent at once' },
    ],
    exclusiveSets: [Object.keys(MARKS), ['SAVE', 'REMOTE']],
    run(keys, task) {
      const { context, kernelTask } = task
      const text = messageOf(keys, task.memory)
      if (keys.has('REMOTE')) throw status(326)
      if (!keys.has('SAVE')) return DESTINATIONS.operator(task, text)
      return context
        .askOperator(kernelTask, printable(text.slice(0, LONGEST_OPERATOR_MESSAGE)).trimEnd())
        .then((answer) => void context.fromOperator.push(answer))
    },
  },
]
