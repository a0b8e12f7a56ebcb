// Tells a container from a file's contents. Extensions mislead, so they count only for a blank tape.
import { extname } from 'node:path'
import { UserError } from '../../errors'
import { AwsContainer } from './aws'
import type { Container, Damage, WritableContainer } from './container'
import { describeSignature, isText } from './foreign'
import type { ImageFile } from './imageFile'
import { P7bContainer } from './p7b'
import { SimhContainer } from './simh'
import { TpcContainer } from './tpc'

const WRITABLE_CONTAINERS = ['simh', 'e11', 'aws', 'het'] as const
type WritableName = (typeof WRITABLE_CONTAINERS)[number]

/** Enough to make a chance match unthinkable. */
const PROBE_BLOCKS = 256
/** More than any real tape starts with. A longer run is a file of zeros, such as a disk image. */
const PROBE_MARKS = 4096
const PROBE_BYTES = 4 * 1024 * 1024
const HEAD_BYTES = 4096

export function containerOfExtension(path: string): WritableName {
  const extension = extname(path).slice(1).toLowerCase()
  return WRITABLE_CONTAINERS.find((name) => name === extension) ?? 'simh'
}

export function writableContainer(file: ImageFile, name: WritableName): WritableContainer {
  const isAws = name === 'aws' || name === 'het'
  return isAws ? new AwsContainer(file, name) : new SimhContainer(file, name)
}

/** How the start of a file reads in one container. */
interface Probe {
  container: Container
  lengths: number[]
  marks: number
  flagged: number
  /** The objects filled the file, but for an end-of-medium word. */
  isComplete: boolean
  damage?: Damage
}

function probe(container: Container): Probe {
  const found: Probe = { container, lengths: [], marks: 0, flagged: 0, isComplete: false }
  let bytes = 0
  let offset = 0
  while (found.lengths.length < PROBE_BLOCKS && found.marks < PROBE_MARKS && bytes < PROBE_BYTES) {
    const object = container.read(offset)
    if (object.kind === 'damage') return { ...found, damage: object }
    if (object.kind === 'end') return { ...found, isComplete: container.file.size - offset <= 4 }
    if (object.kind === 'mark') found.marks++
    else found.lengths.push(object.length)
    if (object.flagged) found.flagged++
    bytes += object.length
    offset = object.next
  }
  return found
}

/** SIMH and AWS check their own framing, so one whole block is good evidence. */
function framingScore({ lengths, marks, isComplete, damage }: Probe): number {
  if (lengths.length === 0 && !isComplete) return 0
  return 1 + lengths.length + marks + (damage ? 0 : PROBE_BLOCKS + PROBE_MARKS)
}

/** In other files, high bytes make short blocks, and longer ones have both parities. */
function isP7b({ lengths, marks, flagged, damage }: Probe, isLikelyText: boolean): boolean {
  const frames = lengths.reduce((sum, length) => sum + length, 0)
  if (damage) return false
  if (flagged === 0) return marks > 0 || frames > lengths.length + (isLikelyText ? 24 : 6)
  return !isLikelyText && frames >= 6 * lengths.length && flagged <= lengths.length / 2
}

/** Any bytes read as TPC. Real ones fill the file exactly, or repeat their lengths. */
function isTpc({ lengths, isComplete }: Probe): boolean {
  const repeats = lengths.length - new Set(lengths).size
  return lengths.length > 0 && (isComplete || (repeats >= 2 && repeats >= lengths.length / 2))
}

/**
 * Throws a UserError that says what the file is instead. For `salvage`, a file that nothing
 * recognises is taken at its extension's word, as its very first block may be the damaged one.
 */
export function detectContainer(file: ImageFile, salvage: boolean = false): Container {
  if (file.size === 0) return writableContainer(file, containerOfExtension(file.path))
  const simh = probe(new SimhContainer(file))
  const aws = probe(new AwsContainer(file))
  const best = framingScore(aws) > framingScore(simh) ? aws : simh
  // A whole AWS chunk is a weaker sign than SIMH's pair of lengths, until a second one follows.
  const isSure = !best.damage || best === simh || best.lengths.length + best.marks > 1
  if (framingScore(best) > 0 && isSure) return best.container

  const head = Buffer.from(file.view(0, HEAD_BYTES))
  const foreign = describeSignature(head)
  if (foreign) throw new UserError(`${file.path} is ${foreign}`)
  const isLikelyText = isText(head)
  const tpc = probe(new TpcContainer(file))
  if (isTpc(tpc) && tpc.isComplete && tpc.marks > 0) return tpc.container
  const p7b = probe(new P7bContainer(file))
  if (isP7b(p7b, isLikelyText)) return p7b.container
  if (isTpc(tpc) && !(isLikelyText && tpc.marks === 0)) return tpc.container
  if (framingScore(best) > 0) return best.container
  if (isLikelyText) {
    const advice = 'to put it on a tape, use "glasshouse tape create"'
    throw new UserError(`${file.path} is a text file, not a tape image; ${advice}`)
  }
  const named = /\.(?:aws|het)(?:\.gz)?$/i.test(file.path) ? aws : simh
  if (salvage && named.damage) return named.container
  throw unrecognised(file, named)
}

function unrecognised(file: ImageFile, { container, damage }: Probe): UserError {
  const name = container.name.toUpperCase()
  const detail = damage
    ? `Read as ${name}, it fails at offset ${damage.offset}: ${damage.cause}. ` +
      'If only its start is damaged, "glasshouse tape list --salvage" may find the rest'
    : 'No block is at its start'
  const known = 'SIMH, E11, TPC, AWS, HET or P7B'
  return new UserError(`${file.path} is not a tape image in ${known} format. ${detail}`)
}
