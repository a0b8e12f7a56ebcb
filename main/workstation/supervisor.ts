import { setTimeout as delay } from 'node:timers/promises'
import type { RemoteCaller } from '#kernel/machine'
import { Signal } from '#kernel/signal'
import type { SystemManifest } from '#kernel/system'
import { messageOf, UserError } from '#media/errors'
import type { Client } from '#protocol/call'
import type { MachineEvent, MachineStatus } from '#protocol/events'
import { connect } from '#protocol/link'
import type { processCalls, ProcessEvent, RemoteCall } from '#protocol/processCalls'
import type { Host, MachineProcess } from './host'

/** A machine that dies this often in a minute is left down, since it would only die again. */
const MAX_DEATHS_A_MINUTE = 5
/** How long a machine has to close its files before it is killed. */
const STOP_MILLISECONDS = 3000

export type MachineClient = Client<typeof processCalls>

interface Incarnation {
  process: MachineProcess
  calls: MachineClient
  exited: Promise<void>
  /** Its exit is no news. */
  dismissed: boolean
}

/** Keeps one machine's process running. */
export class Supervisor {
  readonly statusChanged = new Signal<MachineStatus>()
  readonly events = new Signal<MachineEvent>()
  private currentStatus: MachineStatus = { state: 'starting', message: '', processId: null }
  private current: Incarnation | undefined
  private firstStart: Promise<void> | undefined
  private deaths: number[] = []

  constructor(
    readonly system: SystemManifest,
    private readonly folder: string,
    private readonly host: Host,
    private readonly callRemote: RemoteCaller,
  ) {}

  get status(): MachineStatus {
    return this.currentStatus
  }

  /** Starts the machine the first time. It resolves once that start has ended, well or badly. */
  async switchOn(): Promise<void> {
    if (this.status.state === 'starting') await (this.firstStart ??= this.start())
  }

  /** The machine's calls, once it is up. One that is wanted does not wait its turn to start. */
  async ready(): Promise<MachineClient> {
    await this.switchOn()
    while (this.status.state === 'restarting') await this.statusChanged.next()
    if (this.status.state === 'running' && this.current) return this.current.calls
    throw new UserError(`${this.system.name} is not running: ${this.status.message}`)
  }

  async restart(): Promise<void> {
    if (this.status.state === 'restarting') return
    this.deaths = []
    this.setStatus('restarting', 'The operator asked for a restart')
    await this.dismiss()
    if (this.currentStatus.state !== 'failed') await this.start('Restarted by the operator.')
  }

  async stop(): Promise<void> {
    this.setStatus('failed', 'The workstation has quit')
    await this.dismiss()
  }

  /** `news` is put on the console once the machine is up. */
  private async start(news?: string): Promise<void> {
    const incarnation = this.launch()
    try {
      await incarnation.calls.boot({ system: this.system.id, folder: this.folder })
      if (news) await incarnation.calls.writeConsole({ kind: 'alert', lines: [news] })
      if (this.current === incarnation) this.setStatus('running', '')
    } catch (error) {
      // If the process died or was dismissed instead, that has been dealt with.
      if (this.current !== incarnation) return
      this.current = undefined
      incarnation.dismissed = true
      incarnation.process.kill()
      this.setStatus('failed', messageOf(error))
    }
  }

  private launch(): Incarnation {
    const process = this.host.startProcess(`Glasshouse ${this.system.name}`)
    const connection = connect<typeof processCalls, ProcessEvent>(process, (event) => {
      if (this.current !== incarnation) return
      if (event.type === 'remote-call') void this.carry(event, incarnation)
      else this.events.raise(event)
    })
    const exited = new Promise<void>((resolve) =>
      process.onExit((how) => {
        if (!incarnation.dismissed) this.died(how)
        connection.close(`${this.system.name} stopped before it could answer`)
        resolve()
      }),
    )
    const incarnation: Incarnation = { process, calls: connection.calls, exited, dismissed: false }
    this.current = incarnation
    return incarnation
  }

  private async carry({ id, to, request }: RemoteCall, caller: Incarnation): Promise<void> {
    const outcome = await this.callRemote(to, request).then(
      (answer) => ({ answer }),
      (error: unknown) => ({ error: messageOf(error) }),
    )
    // A caller that has died since has no use for it.
    await caller.calls.settleRemote({ id, ...outcome }).catch(() => {})
  }

  private async dismiss(): Promise<void> {
    const incarnation = this.current
    if (!incarnation) return
    this.current = undefined
    incarnation.dismissed = true
    const stopped = incarnation.calls.stop({}).catch(() => {})
    await Promise.race([stopped, delay(STOP_MILLISECONDS, undefined, { ref: false })])
    incarnation.process.kill()
    await incarnation.exited
  }

  private died(how: string): void {
    const now = performance.now()
    const message = `The ${this.system.name} process stopped unexpectedly (${how})`
    this.current = undefined
    this.deaths = [...this.deaths.filter((time) => now - time < 60_000), now]
    if (this.deaths.length >= MAX_DEATHS_A_MINUTE) {
      return this.setStatus('failed', `${message}, ${MAX_DEATHS_A_MINUTE} times in a minute`)
    }
    this.setStatus('restarting', message)
    void this.start(`${message} and was restarted.`)
  }

  private setStatus(state: MachineStatus['state'], message: string): void {
    const processId = state === 'running' ? (this.current?.process.id ?? null) : null
    this.currentStatus = { state, message, processId }
    this.statusChanged.raise(this.currentStatus)
  }
}
