import type { Tape } from '#media/tape/tape'
import { zeroFilled } from '#media/text/fields'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { checkVolumeName } from '../site/equipment'
import { type LoadedDrive, obtainReel } from './mountRequest'
import { SCRATCH, type TapeOptions } from './options'

/** The reels of one tape file, of which the job holds one at a time. */
export class ReelSet {
  /** Which reel is held, from 0. */
  index = 0
  /** As the job named them, and then as they turned out to be. */
  private readonly vsns: (string | undefined)[]
  private held: LoadedDrive | undefined

  constructor(
    private readonly controlPoint: ControlPoint,
    readonly options: TapeOptions,
    /** The local file, whose name is for messages. */
    public file: { readonly name: string },
  ) {
    this.vsns = [...options.vsns]
  }

  /** False after a wait for another reel was cut short. */
  get isLoaded(): boolean {
    return this.held !== undefined
  }

  get tape(): Tape {
    return this.loaded.reel.tape
  }

  get unit(): string {
    return this.loaded.drive.name
  }

  get vsn(): string {
    return this.vsns[this.index] ?? ''
  }

  /** Undefined if the operator will have to choose it. */
  get nextVsn(): string | undefined {
    const vsn = this.vsns.at(this.index + 1)
    return vsn === SCRATCH ? undefined : vsn
  }

  set nextVsn(vsn: string) {
    this.vsns[this.index + 1] = vsn
  }

  /** The image says no more than that it ends here, so a reel mounted with no length may be full. */
  get mayBeFull(): boolean {
    return this.tape.pastEndOfReel || this.loaded.reel.mount.capacity === undefined
  }

  /** Gives up the reel that is held, and waits for this one. It comes at its load point. */
  async load(index: number, purpose: 'read' | 'label' | 'write'): Promise<void> {
    const { controlPoint, options, held: previous } = this
    this.release()
    const vsn = this.vsns.at(index)
    const loaded = await obtainReel(controlPoint, {
      fileName: this.file.name,
      options,
      vsn,
      unit: index === 0 && vsn === undefined ? options.unit : undefined,
      needsRing: purpose === 'write' || options.processing.has('ringIn'),
      expectsToWrite: purpose !== 'read',
      previous,
    })
    this.held = loaded
    this.index = index
    this.vsns[index] = this.nameOf(loaded)
    loaded.reel.tape.rewind()
    controlPoint.dayfile.write(`${this.unit}, ASSIGNED TO ${this.file.name}, VSN=${this.vsn}.`)
  }

  /** From now on the reel goes by this name, whatever becomes of its label. */
  rename(vsn: string): void {
    this.vsns[this.index] = vsn
    const isUsable = checkVolumeName('tape', vsn) === undefined
    if (isUsable) this.controlPoint.machine.tapes.nameReel(this.unit, vsn)
  }

  /** The reel stays on line, unless the job asked for it to be taken off. */
  release(): void {
    const { held, controlPoint, options } = this
    if (!held) return
    this.held = undefined
    const { tapes } = controlPoint.machine
    tapes.release(held.drive)
    if (options.processing.has('forceUnload')) tapes.unload(held.drive.name)
  }

  private get loaded(): LoadedDrive {
    if (this.held) return this.held
    throw new StepAbort(`NO REEL IS MOUNTED FOR ${this.file.name}.\nREWIND OR RETURN IT.`, 'PPE')
  }

  /** A reel with no name is given one, so that it can be labelled and found again. */
  private nameOf({ drive, reel }: LoadedDrive): string {
    const { jsn, machine } = this.controlPoint
    if (reel.vsn !== null) return reel.vsn
    for (let number = 1; ; number++) {
      const vsn = jsn + zeroFilled(number, 2)
      if (machine.tapes.find(vsn)) continue
      machine.tapes.nameReel(drive.name, vsn)
      return vsn
    }
  }
}
