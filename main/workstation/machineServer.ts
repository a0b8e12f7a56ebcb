import { constants, getPriority, setPriority } from 'node:os'
import { bootMachine, type BootedMachine } from '#kernel/boot'
import type { RemoteCaller } from '#kernel/machine'
import { UserError } from '#media/errors'
import { forward } from '#protocol/call'
import { serve, type Channel, type Server } from '#protocol/link'
import { machineCalls } from '#protocol/machineCalls'
import { processCalls, type ProcessEvent } from '#protocol/processCalls'
import { systemWithId } from './systems'

/** So that the window comes first when processors are short. */
function giveWayToTheWindow(): void {
  try {
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL))
  } catch {
    // A host that forbids it only has a less prompt window.
  }
}

/** All that a machine's process does. Returns the function that stops its machine. */
export function serveMachine(channel: Channel): () => Promise<void> {
  giveWayToTheWindow()
  let booted: BootedMachine | undefined
  const running = (): BootedMachine => {
    if (!booted) throw new Error('The machine is not running')
    return booted
  }
  const stop = async (): Promise<void> => {
    const stopping = booted
    booted = undefined
    await stopping?.stop()
  }

  const awaited = new Map<number, (outcome: { answer?: unknown; error?: string }) => void>()
  let lastCall = 0
  const callRemote: RemoteCaller = (to, request) =>
    new Promise((resolve, reject) => {
      awaited.set(++lastCall, ({ answer, error }) =>
        error === undefined ? resolve(answer) : reject(new UserError(error)),
      )
      server.notify({ type: 'remote-call', id: lastCall, to, request })
    })

  const server: Server<ProcessEvent> = serve(channel, processCalls, {
    ...forward(machineCalls, () => running().handlers),
    async boot({ system, folder }) {
      const definition = await systemWithId(system).load()
      booted = await bootMachine(definition, { folder, callRemote }, (event) =>
        server.notify(event),
      )
    },
    stop,
    answerRemote: ({ request, from }) => running().answerRemote(request, from),
    settleRemote({ id, ...outcome }) {
      awaited.get(id)?.(outcome)
      awaited.delete(id)
    },
    writeConsole({ kind, lines }) {
      for (const line of lines) running().machine.console.write(line, kind)
    },
  })
  return stop
}
