import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { onHostPath, UserError } from '#media/errors'
import type { Handlers } from '#protocol/call'
import type { MachineEvent } from '#protocol/events'
import type { machineCalls } from '#protocol/machineCalls'
import { Clock } from './clock'
import { Ledger } from './ledger'
import { Machine, type MachineOptions } from './machine'
import { machineHandlers } from './machineHandlers'
import { OperatorConsole } from './operatorConsole'
import { Reporter } from './reporter'
import { restoreMounts } from './storedMounts'
import type { SystemDefinition } from './system'

export interface BootedMachine {
  machine: Machine
  handlers: Handlers<typeof machineCalls>
  answerRemote: (request: unknown, from: string) => Promise<unknown>
  /** Stops where it stands. Running jobs are dealt with at the next boot, as after a kill. */
  stop(): Promise<void>
}

/** Starts an operating system on its folder of a site. */
export async function bootMachine(
  system: SystemDefinition,
  options: MachineOptions,
  notify: (event: MachineEvent) => void,
): Promise<BootedMachine> {
  const { folder, clock = new Clock() } = options
  onHostPath(folder, () => mkdirSync(folder, { recursive: true }))
  const ledger = await Ledger.open(join(folder, 'ledger.db'))
  try {
    const console = new OperatorConsole(clock, await ledger.readConsole())
    const machine = new Machine(system, { ...options, clock }, ledger, console)
    await machine.jobs.restore()
    // An unattended run has only the volumes that its command line names.
    if (machine.attended) await restoreMounts(machine)
    const operatingSystem = await system.boot(machine)
    const reporter = new Reporter(machine, notify)
    reporter.report()
    machine.jobs.open(operatingSystem)
    return {
      machine,
      handlers: machineHandlers({ system, operatingSystem, machine, reporter }),
      async answerRemote(request, from) {
        if (!operatingSystem.answerRemote) throw new UserError('That machine has no remote link')
        return operatingSystem.answerRemote(request, from)
      },
      async stop() {
        machine.scheduler.stop()
        reporter.stop()
        try {
          machine.tapes.close()
        } finally {
          await ledger.close()
        }
      },
    }
  } catch (error) {
    await ledger.close()
    throw error
  }
}
