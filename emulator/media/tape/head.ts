import { UserError } from '../errors'
import {
  appendObject,
  type Container,
  END,
  isWritable,
  type Reading,
  type WritableContainer,
} from './containers/container'
import { Label, parseVolumeLabel } from './labels'
import { lengthOf, type RecordedObject, type TapeObject } from './tape'

/** One offset is remembered for each stretch of this many objects, and all within the current one. */
const STRETCH = 1024

/** The serial in the VOL1 label at the load point. */
export function volumeSerialOf(container: Container): string | null {
  const first = container.read(0)
  const isLabelSized = first.kind === 'block' && Label.fits(first.length)
  const label = isLabelSized ? Label.read(container.data(first)) : undefined
  return label?.id === 'VOL1' ? parseVolumeLabel(label).vsn : null
}

/**
 * A place in a container, which moves both ways. Going back uses offsets remembered on the way
 * forward, so it works alike for every container and trusts no back pointer.
 */
export class Head {
  position = 0
  /** Data bytes between the load point and the head. */
  bytes = 0
  private offset = 0
  private readonly stretchOffsets: number[] = []
  /** The offsets of the objects behind the head, back to the start of their stretch. */
  private recentOffsets: number[] = []
  private isAppending = false

  constructor(readonly container: Container) {}

  /** The object that a move passed, with data that the caller may keep. */
  fetch(reading: Reading): TapeObject {
    if (reading.kind === 'end' || reading.kind === 'damage') return reading
    if (reading.kind === 'mark') return { kind: 'mark' }
    const data = new Uint8Array(this.container.data(reading))
    return { kind: 'block', data, flagged: reading.flagged }
  }

  forward(): Reading {
    const reading = this.container.read(this.offset)
    if (reading.kind === 'block' || reading.kind === 'mark') this.pass(reading.next, reading.length)
    return reading
  }

  backward(): Reading {
    if (this.position === 0) return END
    if (this.recentOffsets.length === 0) this.recallStretch()
    const offset = this.recentOffsets.at(-1) ?? 0
    const reading = this.container.read(offset)
    if (reading.kind !== 'block' && reading.kind !== 'mark') return reading
    this.recentOffsets.pop()
    this.offset = offset
    this.position--
    this.bytes -= reading.length
    this.isAppending = false
    return reading
  }

  rewind(): void {
    this.position = this.bytes = this.offset = 0
    this.recentOffsets = []
    this.isAppending = false
  }

  /** Ends the tape at the head. */
  erase(): WritableContainer {
    const { container } = this
    if (!isWritable(container)) throw new Error(`${container.name} images cannot be written`)
    if (this.isAppending) return container
    const last = this.backward()
    if (last.kind === 'damage') throw new UserError(`${container.file.path}: ${last.cause}`)
    if (last.kind !== 'end') this.forward()
    container.endAfter(last.kind === 'end' ? undefined : last)
    this.isAppending = true
    return container
  }

  write(object: RecordedObject): void {
    const container = this.erase()
    appendObject(container, object)
    this.pass(container.file.size, lengthOf(object))
  }

  private pass(next: number, length: number): void {
    if (this.position % STRETCH === 0) {
      this.stretchOffsets[this.position / STRETCH] = this.offset
      this.recentOffsets = []
    }
    this.recentOffsets.push(this.offset)
    this.offset = next
    this.position++
    this.bytes += length
  }

  private recallStretch(): void {
    let offset = this.stretchOffsets[this.position / STRETCH - 1]
    while (this.recentOffsets.length < STRETCH) {
      this.recentOffsets.push(offset)
      const reading = this.container.read(offset)
      if (reading.kind === 'block' || reading.kind === 'mark') offset = reading.next
    }
  }
}
