import type { Reel } from '#kernel/tapeDrives'
import { writeLabelGroup } from '#media/tape/labelGroups'
import { trailerLabels } from '#media/tape/labels'
import { newHeaderLabel, newVolumeLabel } from './labels'

export interface BlankFields {
  vsn: string
  /** The accessibility character. */
  access?: string
  owner?: string
  code?: 'AS' | 'EB'
}

/** Gives a reel new labels and one empty file. Without a write ring it throws a UserError. */
export function blankLabel({ tape }: Reel, { vsn, access, owner, code }: BlankFields): void {
  const labelCode = code === 'EB' ? 'ebcdic' : 'ascii'
  const header = newHeaderLabel(labelCode, { sequence: 1 })
  tape.rewind()
  writeLabelGroup(tape, [newVolumeLabel(labelCode, vsn, access, owner), header])
  tape.writeMark()
  writeLabelGroup(tape, trailerLabels([header], 'EOF', 0))
  tape.writeMark()
  tape.rewind()
}
