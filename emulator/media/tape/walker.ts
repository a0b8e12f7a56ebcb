import type { Container, Damage, Frame } from './containers/container'
import { Label } from './labels'

/** Which part of the tape's layout an object is. `spare` belongs to no file: VOL1, or an extra mark. */
export type Role = 'spare' | 'header' | 'data' | 'trailer'

type State = 'between files' | 'header' | 'data' | 'after data' | 'trailer'

export interface Step {
  frame: Frame
  role: Role
  /** The object is the first of a new file. */
  startsFile: boolean
  label?: Label
}

/** Several times what the standards allow. A longer run of look-alikes is data. */
const MAX_GROUP_LABELS = 64
/** So many are passed within a time slice. */
const MOST_PASSED = 1024

/**
 * Goes through a reel once and divides it into files, labelled or not. The mark after header labels
 * has the role `header`; the marks after data and after trailer labels have the role `trailer`.
 */
export class Walker {
  /** Objects passed. */
  position = 0
  /** Set if the walk ended at damage. Move `offset` to go on beyond it. */
  damage: Damage | undefined
  private state: State = 'between files'
  private groupLabels = 0

  constructor(
    private readonly container: Container,
    public offset: number = 0,
  ) {}

  next(): Step | undefined {
    const frame = this.container.read(this.offset)
    this.damage = frame.kind === 'damage' ? frame : undefined
    if (frame.kind === 'end' || frame.kind === 'damage') return undefined
    this.offset = frame.next
    this.position++
    if (frame.kind === 'mark') return { frame, role: this.placeMark(), startsFile: false }
    if (this.state === 'data') return { frame, role: 'data', startsFile: false }
    const mayBeLabel = Label.fits(frame.length) && ++this.groupLabels <= MAX_GROUP_LABELS
    return this.placeBlock(frame, mayBeLabel ? Label.read(this.container.data(frame)) : undefined)
  }

  /** Passes the blocks that are just like the data block last given, and says how many they were. */
  passLike(block: Frame): number {
    const count = this.container.countLike?.(block, MOST_PASSED) ?? 0
    this.offset += count * (block.next - block.offset)
    this.position += count
    return count
  }

  private placeMark(): Role {
    const { state } = this
    this.groupLabels = 0
    if (state === 'header') this.state = 'data'
    else this.state = state === 'data' ? 'after data' : 'between files'
    if (state === 'header') return 'header'
    return state === 'data' || state === 'trailer' ? 'trailer' : 'spare'
  }

  private placeBlock(frame: Frame, label: Label | undefined): Step {
    const { state } = this
    const id = label?.id ?? ''
    const isAfterData = state === 'after data' || state === 'trailer'
    if (id === 'HDR1' || (state === 'header' && /^(?:HDR|UHL)/.test(id))) {
      this.state = 'header'
      return { frame, role: 'header', startsFile: id === 'HDR1', label }
    }
    if (isAfterData && /^(?:EOF|EOV|UTL)/.test(id)) {
      this.state = 'trailer'
      return { frame, role: 'trailer', startsFile: false, label }
    }
    if (state !== 'header' && /^(?:VOL|UVL)/.test(id)) {
      this.state = 'between files'
      return { frame, role: 'spare', startsFile: false, label }
    }
    this.state = 'data'
    return { frame, role: 'data', startsFile: state !== 'header' }
  }
}

/** The data of `count` blocks from an offset on. Each is the caller's to keep. */
export function* blocksAt(
  container: Container,
  offset: number,
  count: number,
): Generator<Uint8Array> {
  for (let next = offset, left = count; left > 0; left--) {
    const frame = container.read(next)
    if (frame.kind !== 'block') return
    next = frame.next
    yield new Uint8Array(container.data(frame))
  }
}
