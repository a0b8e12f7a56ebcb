import { messageOf, UserError } from '#media/errors'
import type { Handlers } from '#protocol/call'
import type { machineCalls } from '#protocol/machineCalls'
import { catalogHandlers } from './catalog/catalogHandlers'
import type { Machine } from './machine'
import type { Reporter } from './reporter'
import type { OperatingSystem, SystemDefinition } from './system'
import { documentationOf } from './table'
import { finishInSlices } from './work'

interface Parts {
  system: SystemDefinition
  operatingSystem: OperatingSystem
  machine: Machine
  reporter: Reporter
}

/** A machine's side of the protocol. */
export function machineHandlers(parts: Parts): Handlers<typeof machineCalls> {
  const { system, operatingSystem, machine, reporter } = parts
  const { jobs, requests, tapes, packs, console } = machine
  return {
    ...catalogHandlers(machine, operatingSystem),

    describe: () => ({
      reference: system.reference.map(documentationOf),
      samples: system.samples,
      displays: operatingSystem.displays.map(({ name, title }) => ({ name, title })),
      logTitle: system.logTitle,
      editingAids: system.editingAids,
      terminalHint: system.equipment.terminalHint,
    }),

    snapshot() {
      // Sent first, so that no later event repeats what the snapshot holds.
      reporter.report()
      return {
        jobs: jobs.summarise(),
        requests: requests.pending.map((request) => request.summarise()),
        units: machine.units,
        console: [...console.history],
        terminals: machine.terminals.map((terminal) => terminal.summarise()),
      }
    },

    analyse: ({ text }) => finishInSlices(system.analyse(text)),

    async submit({ text, source }) {
      return (await jobs.submit(text, source)).map((job) => job.summarise())
    },

    controlJob: ({ job, action }) => jobs[action](jobs.numbered(job)),

    setPriority: ({ job, priority }) => jobs.setPriority(jobs.numbered(job), priority),

    readSpool: ({ job, stream, offset }) => jobs.numbered(job).spool.read(stream, offset),

    async enter({ text }) {
      console.write(operatingSystem.conceal?.(text) ?? text, 'entry')
      try {
        const { lines = [], display } = await operatingSystem.enter(text)
        for (const line of lines) console.write(line, 'reply')
        return { display }
      } catch (error) {
        console.write(messageOf(error), 'alert')
        return {}
      } finally {
        reporter.report()
      }
    },

    readDisplay({ name }) {
      const display = operatingSystem.displays.find((each) => each.name === name)
      if (!display) throw new UserError(`There is no display ${name}`)
      return display.render()
    },

    typeLine: ({ terminal, text }) => machine.terminal(terminal).type(text),

    pressBreak: ({ terminal }) => machine.terminal(terminal).breakPressed.raise(),

    listUnits: () => machine.units,

    mountTape: ({ mount }) => tapes.mount(mount),

    mountPack: ({ mount }) => ({ unit: packs.mount(mount).unit }),

    unload: ({ unit }) => machine.unload(unit),

    listPack({ name }) {
      const mounted = packs.find(name)
      if (!mounted) throw new UserError(`No pack ${name} is mounted`)
      return operatingSystem.listPack(mounted)
    },
  }
}
