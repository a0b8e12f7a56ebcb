import { status } from '../../status'
import type { Message } from '../../tasks/chain'
import type { Controllee } from '../../tasks/controllee'
import type { SilCall, SilKey } from '../silCall'
import { checkReceiving, deliver, RECEIVING_KEYS } from './messageText'

const WAIT_SECONDS = { least: 30, most: 1800 }
const EMPTY_MESSAGES = { EOR: 371, EOG: 372, EOF: 373 } as const

const CHAIN_KEYS: readonly SilKey[] = [
  ...RECEIVING_KEYS,
  { name: 'LEVEL=', help: "Returns the sender's level in the chain" },
  { name: 'SAVE', help: 'Leave the message to be read again' },
]
const REJECT: SilKey = {
  name: 'REJECT',
  help: 'Return an error, and do not wait, if there is none',
}

/** The next message from above, after a wait if need be. The batch processor has none to give. */
export async function fromController(
  task: Controllee,
  prompt?: string,
): Promise<Message | undefined> {
  const { member, kernelTask } = task
  if (member.fromAbove) return member.fromAbove
  if (member.above) {
    if (prompt !== undefined) member.above.fromBelow = { text: prompt, level: task.level }
    return member.awaitMessage()
  }
  const text = await task.controller.receive(kernelTask, prompt)
  return text === undefined ? undefined : { text, level: 1 }
}

function hasMessage({ member, context }: Controllee): boolean {
  return member.fromAbove !== undefined || (!member.above && context.terminal?.hasInput === true)
}

function checkNotDelimiter({ context: { terminal } }: Controllee, { text, level }: Message): void {
  for (const [word, code] of Object.entries(EMPTY_MESSAGES)) {
    if (terminal && level === 1 && text.trim() === terminal.specialCharacter + word)
      throw status(code)
  }
}

export const RECEIVING_CALLS: readonly SilCall<Controllee>[] = [
  {
    name: 'Q5GETMCE',
    syntax: "CALL Q5GETMCE('MSG=',msg,...)",
    help: 'Get the message that a controllee has sent',
    origin: 'manual',
    parameters: CHAIN_KEYS,
    exclusiveSets: [['STD', 'SYD']],
    run(keys, { member, level }) {
      checkReceiving(keys)
      const { fromBelow, reports, activeBelow } = member
      const text = fromBelow?.text ?? reports.at(0)
      if (text === undefined) {
        if (activeBelow?.isAwaitingMessage) throw status(345)
        throw status(member.above && member.fromAbove ? 344 : 341)
      }
      deliver(keys, text, fromBelow?.level ?? level + 1)
      if (keys.has('SAVE')) return
      if (fromBelow) member.fromBelow = undefined
      else reports.shift()
    },
  },
  {
    name: 'Q5GETMCR',
    syntax: "CALL Q5GETMCR('MSG=',msg,...)",
    help: "Get a message from the controller; the first is the execute line's parameters",
    origin: 'manual',
    parameters: [
      ...CHAIN_KEYS,
      REJECT,
      { name: 'TIME=', help: 'Return with no message after this many seconds, from 30 to 1800' },
    ],
    exclusiveSets: [['STD', 'SYD']],
    async run(keys, task) {
      const { member, controller } = task
      const seconds = keys.integer('TIME=')
      checkReceiving(keys)
      if (keys.has('REJECT') && !hasMessage(task)) throw status(341)
      if (seconds !== undefined && !member.above) {
        const bounded = Math.min(Math.max(seconds, WAIT_SECONDS.least), WAIT_SECONDS.most)
        if (controller.isTerminal) await task.sleep(bounded * 1000, () => hasMessage(task))
        if (!hasMessage(task)) return deliver(keys, '', 0)
      }
      const message = await fromController(task)
      if (!message) throw status(341)
      member.fromAbove = keys.has('SAVE') ? message : undefined
      keys.setInteger('MSGLEN=', 0)
      checkNotDelimiter(task, message)
      deliver(keys, message.text, message.level)
    },
  },
  {
    name: 'Q5GETMOP',
    syntax: "CALL Q5GETMOP('MSG=',msg,...)",
    help: 'Get what the operator has typed for this job with CFO',
    origin: 'manual',
    parameters: [...RECEIVING_KEYS, REJECT],
    exclusiveSets: [['STD', 'SYD']],
    async run(keys, { context, kernelTask }) {
      const { fromOperator, operatorSpoke, machine } = context
      checkReceiving(keys)
      if (fromOperator.length === 0 && (keys.has('REJECT') || !machine.attended)) throw status(341)
      context.programState = 'RCV OPER'
      try {
        const next = (): string | undefined => fromOperator.shift()
        deliver(
          keys,
          await kernelTask.waitUntil('a message from the operator', operatorSpoke, next),
          0,
          ' ',
        )
      } finally {
        context.programState = undefined
      }
    },
  },
]
