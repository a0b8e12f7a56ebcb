import { bootMachine, type BootedMachine } from '#kernel/boot'
import { forward } from '#protocol/call'
import type { MachineEvent } from '#protocol/events'
import { serve, type Channel, type Server } from '#protocol/link'
import { machineCalls } from '#protocol/machineCalls'
import { processCalls } from '#protocol/processCalls'
import { systemWithId } from './systems'

/** All that a machine's process does. Returns the function that stops its machine. */
export function serveMachine(channel: Channel): () => Promise<void> {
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

  const server: Server<MachineEvent> = serve(channel, processCalls, {
    ...forward(machineCalls, () => running().handlers),
    async boot({ system, folder }) {
      const definition = await systemWithId(system).load()
      booted = await bootMachine(definition, { folder }, (event) => server.notify(event))
    },
    stop,
    writeConsole({ kind, lines }) {
      for (const line of lines) running().machine.console.write(line, kind)
    },
  })
  return stop
}
