import { Signal } from '#kernel/signal'
import { messageOf } from '#media/errors'
import type { OperatorRequest, WantedTape } from '#protocol/operator'
import type { UnitStatus } from '#protocol/units'
import type { Mounts } from './mounts'
import type { Supervisor } from './supervisor'
import type { TapeLibrary } from './tapeLibrary'

/** Matches one machine's tape requests with the library, and mounts them if the user chose that. */
export class Librarian {
  /** The machine's requests, with what the library knows of each. */
  readonly requestsChanged = new Signal<OperatorRequest[]>()
  readonly newRequest = new Signal<OperatorRequest>()
  private requests: OperatorRequest[] = []
  private units: UnitStatus[] = []
  /** By request: automatic mounts under way or done (no text), and those that failed. */
  private readonly attempts = new Map<number, string | undefined>()

  constructor(
    private readonly machine: Supervisor,
    private readonly library: TapeLibrary,
    private readonly mounts: Mounts,
  ) {
    library.changed.listen(() => this.tryAgain())
    // A new process numbers its requests from the start.
    machine.statusChanged.listen(({ state }) => state !== 'running' && this.take([]))
    machine.events.listen((event) => {
      if (event.type === 'requests') this.take(event.requests)
      if (event.type !== 'units') return
      const freed = reelPaths(event.units).length < reelPaths(this.units).length
      this.units = event.units
      if (freed) this.tryAgain()
    })
  }

  annotate(request: OperatorRequest): OperatorRequest {
    const vsn = request.tape?.vsn
    const reels = vsn === undefined ? [] : this.library.withVsn(vsn)
    if (reels.length > 1) {
      const paths = reels.map((reel) => reel.path).join(', ')
      return { ...request, problem: `The library has ${reels.length} reels named ${vsn}: ${paths}` }
    }
    // A reel that is on a drive already is in use, or lacks its ring; mounting it would not help.
    if (reels.length === 0 || reelPaths(this.units).includes(reels[0].path)) return request
    return { ...request, libraryPath: reels[0].path, problem: this.attempts.get(request.id) }
  }

  private take(requests: OperatorRequest[]): void {
    const fresh = requests.filter(({ id }) => !this.requests.some((old) => old.id === id))
    this.requests = requests
    for (const id of this.attempts.keys()) {
      if (!requests.some((request) => request.id === id)) this.attempts.delete(id)
    }
    this.publish()
    for (const request of fresh) this.newRequest.raise(request)
    // Nothing is mounted on the word of an old scan: the file may be another tape by now.
    if (fresh.some((request) => request.tape?.vsn)) void this.library.scan()
  }

  private publish(): void {
    this.requestsChanged.raise(this.requests.map((request) => this.annotate(request)))
  }

  private tryAgain(): void {
    if (this.requests.length === 0) return
    const started = new Set<string>()
    for (const request of this.requests) {
      const { libraryPath: path, tape, id } = this.annotate(request)
      const isUnderWay = this.attempts.has(id) && this.attempts.get(id) === undefined
      if (!path || !tape || isUnderWay || started.has(path) || !this.mayMount(tape)) continue
      started.add(path)
      void this.mount(id, path, tape)
    }
    this.publish()
  }

  private mayMount({ ring }: WantedTape): boolean {
    const { autoMount } = this.library.settings
    return autoMount === 'always' || (autoMount === 'reading' && !ring)
  }

  private async mount(id: number, path: string, { vsn, ring }: WantedTape): Promise<void> {
    this.attempts.set(id, undefined)
    try {
      const { unit } = await this.mounts.tape(this.machine, { path, vsn, ring })
      const lines = [`Mounted ${path} on ${unit} from the tape library.`]
      await (await this.machine.ready()).writeConsole({ kind: 'message', lines })
    } catch (error) {
      this.attempts.set(id, messageOf(error))
      this.publish()
    }
  }
}

function reelPaths(units: readonly UnitStatus[]): string[] {
  return units.flatMap((unit) => (unit.kind === 'tape' && unit.reel ? unit.reel.path : []))
}
