import { availableParallelism } from 'node:os'
import { Signal } from '#kernel/signal'
import { documentationOf } from '#kernel/table'
import { messageOf, UserError } from '#media/errors'
import { forward, type Handlers } from '#protocol/call'
import type { WorkstationEvent } from '#protocol/events'
import { serve, type Channel } from '#protocol/link'
import { machineCalls } from '#protocol/machineCalls'
import { workstationCalls, type WorkstationInfo } from '#protocol/workstationCalls'
import { systems } from '#systems/index'
import { EditorDesk } from './editorDesk'
import type { Host } from './host'
import { listFolder, readDeckFile, saveText, typedPath } from './hostFiles'
import { Librarian } from './librarian'
import { Mounts } from './mounts'
import { COMMAND_PREFIX, operatorCommands, runOperatorCommand } from './operatorCommands'
import { saveSpool } from './saveSpool'
import { Site } from './site'
import { Supervisor } from './supervisor'
import { systemWithId } from './systems'
import { TapeLibrary } from './tapeLibrary'
import { tapeHandlers } from './tapeTools'
import { VERSION } from './version'
import { windowHandlers } from './windowState'

export interface WorkstationOptions {
  site: string
  host: Host
}

/** The machines of one site, and everything that a window can ask of them. */
export class Workstation {
  readonly events = new Signal<WorkstationEvent>()
  readonly calls: Handlers<typeof workstationCalls>
  private readonly machines: Supervisor[]
  private readonly mounts: Mounts
  private readonly librarians = new Map<Supervisor, Librarian>()
  /** Undefined once a window has said hello. */
  private decksForFirstWindow: string[] | undefined = []

  private constructor(
    private readonly site: Site,
    private readonly library: TapeLibrary,
    private readonly desk: EditorDesk,
    private readonly options: WorkstationOptions,
  ) {
    this.machines = systems.map(
      (system) =>
        new Supervisor(system, site.machineFolder(system.id), options.host, async (to, request) =>
          (await this.machine(to).ready()).answerRemote({ from: system.id, request }),
        ),
    )
    this.mounts = new Mounts(this.machines)
    this.calls = this.makeCalls()
  }

  /** Takes the site and starts its machines, without waiting for them to come up. */
  static async open(options: WorkstationOptions): Promise<Workstation> {
    const site = await Site.open(options.site)
    const opening = Promise.all([TapeLibrary.open(site), EditorDesk.open(site)])
    const [library, desk] = await opening.catch(async (error: unknown) => {
      await site.close()
      throw error
    })
    const workstation = new Workstation(site, library, desk, options)
    for (const machine of workstation.machines) workstation.follow(machine)
    workstation.startMachines()
    desk.events.listen((event) => workstation.events.raise(event))
    desk.watch(workstation.calls)
    return workstation
  }

  /** Serves one window. Returns the function that stops sending it events. */
  attach(channel: Channel, onMalformed?: () => void): () => void {
    const server = serve(channel, workstationCalls, this.calls, onMalformed)
    return this.events.listen((event) => server.notify(event))
  }

  /** Has the window open these decks or tapes, now or as soon as there is one. */
  openDecks(paths: string[]): void {
    if (this.decksForFirstWindow) this.decksForFirstWindow.push(...paths)
    else this.events.raise({ type: 'open-decks', paths })
  }

  async close(): Promise<void> {
    this.desk.stop()
    await Promise.all(this.machines.map((machine) => machine.stop()))
    await this.site.close()
  }

  /** A few at a time, so that one processor is left for the window, which is loading too. */
  private startMachines(): void {
    const waiting = this.machines.values()
    const startInTurn = async (): Promise<void> => {
      for (const machine of waiting) await machine.switchOn()
    }
    for (let lanes = Math.max(1, availableParallelism() - 1); lanes > 0; lanes--) void startInTurn()
  }

  private follow(machine: Supervisor): void {
    const system = machine.system.id
    machine.statusChanged.listen((status) => this.events.raise({ type: 'status', system, status }))
    machine.events.listen((event) => {
      if (event.type !== 'requests') this.events.raise({ ...event, system })
    })
    const librarian = new Librarian(machine, this.library, this.mounts)
    this.librarians.set(machine, librarian)
    librarian.requestsChanged.listen((requests) =>
      this.events.raise({ type: 'requests', system, requests }),
    )
    librarian.newRequest.listen(({ jobName, text }) =>
      this.options.host.notify?.(`${jobName} on ${machine.system.name} needs the operator`, text),
    )
  }

  private machine(id: string): Supervisor {
    return this.machines[systems.indexOf(systemWithId(id))]
  }

  private greet(): WorkstationInfo {
    const decks = this.decksForFirstWindow ?? []
    this.decksForFirstWindow = undefined
    return {
      version: VERSION,
      site: this.site.folder,
      machines: this.machines.map(({ system: { id, name, title }, status }) => ({
        id,
        name,
        title,
        status,
      })),
      nativeDialogs: this.options.host.pickPath !== undefined,
      decks,
    }
  }

  private makeCalls(): Handlers<typeof workstationCalls> {
    const { host } = this.options
    const machines = forward(machineCalls, ({ system }) => this.machine(system).ready())
    return {
      ...machines,
      ...this.desk.calls,
      ...windowHandlers(this.site),
      ...tapeHandlers({
        library: this.library,
        mounts: this.mounts,
        onProgress: (operation, fraction) =>
          this.events.raise({ type: 'progress', operation, fraction }),
      }),

      hello: () => this.greet(),
      restartMachine: ({ system }) => this.machine(system).restart(),

      async describe(parameters) {
        const description = await machines.describe(parameters)
        const reference = [...description.reference, documentationOf(operatorCommands)]
        return { ...description, reference }
      },
      snapshot: async ({ system }) => {
        const snapshot = await machines.snapshot({ system })
        const librarian = this.librarians.get(this.machine(system))
        const requests = snapshot.requests.map((request) => librarian?.annotate(request) ?? request)
        return { ...snapshot, requests }
      },
      enter: ({ system, text }) =>
        text.trimStart().startsWith(COMMAND_PREFIX)
          ? this.enterOwnCommand(system, text)
          : machines.enter({ system, text }),
      mountTape: ({ system, mount }) => this.mounts.tape(this.machine(system), mount),
      mountPack: ({ system, mount }) => this.mounts.pack(this.machine(system), mount),

      exportFile: (request) => machines.exportFile({ ...request, path: typedPath(request.path) }),
      importFile: (request) => machines.importFile({ ...request, path: typedPath(request.path) }),

      openDeck: ({ path }) => readDeckFile(typedPath(path)),
      saveText: ({ path, text }) => saveText(typedPath(path), text),
      saveSpool: (saving) => saveSpool(machines, saving),
      browse: ({ path }) => listFolder(path && typedPath(path)),
      pickPath(choice) {
        if (!host.pickPath) throw new UserError('There are no native dialogs in a browser')
        return host.pickPath(choice)
      },
    }
  }

  private async enterOwnCommand(system: string, text: string): Promise<Record<string, never>> {
    const write = async (kind: 'entry' | 'reply' | 'alert', lines: string[]): Promise<void> =>
      (await this.machine(system).ready()).writeConsole({ kind, lines })
    await write('entry', [text])
    try {
      await write('reply', await runOperatorCommand(text, system, this.calls))
    } catch (error) {
      await write('alert', [messageOf(error)])
    }
    return {}
  }
}
