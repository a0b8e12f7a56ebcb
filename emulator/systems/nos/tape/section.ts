// A section is the part of a labelled file that lies on one reel.
import { findLabel, Label, type LabelCode, parseVolumeLabel, volumeLabel } from '#media/tape/labels'
import type { Tape } from '#media/tape/tape'
import type { CodeSet } from '../text'
import { readLabels } from './motion'

const NEXT_REEL = { system: [5, 10], vsn: [11, 16] } as const
const OUR_SYSTEM = 'NOS'
const OWNER_FAMILY_LENGTH = 7

/** User header labels of our own, which tell how a directory's text file was put in words. */
export const SIX_TWELVE_LABEL = new Label('UHL1CODE=6/12', 'ascii')
export const FOLDED_LABEL = new Label('UHL1LOWER CASE FOLDED', 'ascii')

export interface Section {
  /** From VOL1, or from HDR1 after the first file, up to the mark. None on an unlabelled reel. */
  labels: readonly Label[]
  /** Where the first of them, and the first data block, lie on the reel. */
  labelStart: number
  dataStart: number
  /** A blank reel acts as if it had these labels. They are put on it when it is first written. */
  isPending: boolean
}

export const NO_LABELS: Section = { labels: [], labelStart: 0, dataStart: 0, isPending: false }

/** The section whose labels, if it has any, are at the head. */
export function readSection(tape: Tape): Section {
  const labelStart = tape.position
  const labels = readLabels(tape)
  return { labels, labelStart, dataStart: tape.position, isPending: false }
}

export function hasLabel(labels: readonly Label[], wanted: Label): boolean {
  return labels.some(({ text }) => text === wanted.text)
}

export function codeSetOfLabels(labels: readonly Label[]): CodeSet {
  return hasLabel(labels, SIX_TWELVE_LABEL) ? '6/12' : 'display'
}

export function headerOf(section: Section): Label | undefined {
  return findLabel(section.labels, 'HDR1')
}

export function isVolumeLabel(label: Label): boolean {
  return /^(VOL|UVL)/.test(label.id)
}

/** As VOL1 holds it: the family, and then the user. */
export function ownerText(family: string, user: string): string {
  return (family.padEnd(OWNER_FAMILY_LENGTH) + user).trimEnd()
}

export function newVolumeLabel(code: LabelCode, vsn: string, owner: string, access = ''): Label {
  return volumeLabel(code, { vsn, owner, access, standard: '1' })
}

export function ownerOf(volume: Label | undefined): string {
  return volume ? parseVolumeLabel(volume).owner : ''
}

/** The EOV2 with which NOS names a file's next reel. */
export function nextReelLabel(code: LabelCode, vsn: string): Label {
  return new Label('EOV2', code).with(NEXT_REEL.system, OUR_SYSTEM).with(NEXT_REEL.vsn, vsn)
}

export function nextReelNamedBy(trailer: readonly Label[]): string | undefined {
  const label = findLabel(trailer, 'EOV2')
  if (label?.field(NEXT_REEL.system) !== OUR_SYSTEM) return undefined
  return label.field(NEXT_REEL.vsn) || undefined
}
