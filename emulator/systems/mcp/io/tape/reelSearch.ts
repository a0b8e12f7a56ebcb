// Choosing a reel: one that has the file, or one that may be written on.
import type { Reel } from '#kernel/tapeDrives'
import type { Work } from '#kernel/work'
import { formatTitle } from '../../titles'
import { LabelType } from '../attributes/mnemonics'
import type { LogicalFile } from '../logicalFile'
import { Result } from '../results'
import {
  genealogyMatches,
  noFile,
  Obstacle,
  type Search,
  unmatchedGenealogy,
  unmatchedSerial,
} from '../search'
import type { TapeHeader, Volume } from './labels'
import { findHeader } from './motion'
import type { ReelSurvey } from './tapeUnits'

export interface ReelSearch extends Search {
  section: number
  /** The reels that hold the file's earlier sections. */
  passed?: ReadonlySet<Reel>
}

export interface ChosenReel {
  survey: ReelSurvey
  /** The labelled file that is to be read. */
  header?: TapeHeader
}

/** A label keeps only the first and the last node. */
export function tapeNodesOf(file: LogicalFile): string[] {
  const { nodes } = file.title
  return nodes.length > 1 ? [nodes[0], ...nodes.slice(-1)] : [...nodes]
}

export function isUnlabelled(file: LogicalFile): boolean {
  return (
    file.values.number('LABEL') !== LabelType.STANDARD || file.deviceClassOfKind === 'paper tape'
  )
}

/** A name of one node can also be asked for under its reel's serial number. */
export function isNamed({ nodes }: TapeHeader, volume: Volume, wanted: readonly string[]): boolean {
  const names = nodes.length === 1 ? [nodes, [volume.serial, ...nodes]] : [nodes]
  return names.some(
    (name) => name.length === wanted.length && name.every((node, index) => node === wanted[index]),
  )
}

function hasSerial({ serial, reel }: ReelSurvey, wanted: string): boolean {
  return serial === wanted || reel.vsn === wanted
}

function freeReels({ file, section, unit, fetches, passed }: ReelSearch): ReelSurvey[] {
  const serial = file.serials[section - 1]
  if (serial && fetches) file.io.machine.tapes.find(serial)
  return file.io.tapes.free.filter(({ drive, reel }) =>
    unit ? drive.name === unit : !passed?.has(reel) && file.io.isAssociated(drive.name),
  )
}

export function chooseOutputReel(search: ReelSearch): ChosenReel | Obstacle {
  const { file, section, unit } = search
  const serial = file.serials[section - 1]
  const suits = (survey: ReelSurvey): boolean => {
    if (serial && hasSerial(survey, serial)) return survey.reel.tape.ring
    return survey.isScratch && (unit !== undefined || (!serial && !file.io.options.SERIALNUMBER))
  }
  const survey = freeReels(search).find(suits)
  if (survey) return { survey }
  const text = `${formatTitle({ nodes: tapeNodesOf(file) })} REQUIRES MT${serial ? ` [${serial}]` : ''} #${section}`
  return new Obstacle(Result.noTape, text, {
    replies: ['OK', 'OU', 'FA'],
    tape: { vsn: serial || undefined, ring: true },
  })
}

/** The files of one reel that have the name and section, up to the first of the right genealogy. */
function* namesakesOn(survey: ReelSurvey, { file, section }: ReelSearch): Work<TapeHeader[]> {
  const { volume, reel, drive } = survey
  const nodes = tapeNodesOf(file)
  if (
    !volume ||
    survey.isScratch ||
    (volume.firstNode !== undefined && volume.firstNode !== nodes[0])
  )
    return []
  const found: TapeHeader[] = []
  file.io.tapes.take(survey)
  try {
    yield* findHeader(reel.tape, volume, (header) => {
      if (header.section !== section || !isNamed(header, volume, nodes)) return false
      found.push(header)
      return genealogyMatches(file, header)
    })
    return found
  } finally {
    file.io.tapes.giveBack(drive)
    if (drive.reel === reel) reel.tape.rewind()
  }
}

export function* chooseInputReel(search: ReelSearch): Work<ChosenReel | Obstacle> {
  const { file, section, unit, ignoresLabels } = search
  const serial = file.serials[section - 1]
  const name = formatTitle({ nodes: tapeNodesOf(file) }) + (section > 1 ? ` #${section}` : '')
  const wanted = { vsn: serial || undefined, ring: false }
  const reels = freeReels(search)
  if (ignoresLabels || isUnlabelled(file)) {
    const survey = reels.find((each) => unit !== undefined || (serial && hasSerial(each, serial)))
    return survey ? { survey } : noFile(`${name} (UNLABELED)`, wanted)
  }
  const found: Required<ChosenReel>[] = []
  for (const survey of reels) {
    // Another task may have taken the reel while an earlier one was being searched.
    if (survey.drive.job || survey.drive.reel !== survey.reel) continue
    for (const header of yield* namesakesOn(survey, search)) found.push({ survey, header })
  }
  if (unit)
    return (
      found.at(-1) ??
      (reels[0] ? { survey: reels[0], header: reels[0].first } : noFile(name, wanted))
    )
  if (found.length === 0) return noFile(name, wanted)

  const ofGeneration = found.filter(({ header }) => genealogyMatches(file, header))
  if (ofGeneration.length === 0) return unmatchedGenealogy(name)
  const rank = ({ header }: Required<ChosenReel>): number => header.cycle * 100 + header.version
  const [best, next] = ofGeneration
    .filter(({ survey }) => !serial || hasSerial(survey, serial))
    .sort((one, other) => rank(other) - rank(one))
  if (!best) return unmatchedSerial(name, serial ?? '', wanted)
  if (!next || rank(next) < rank(best)) return best
  return new Obstacle(Result.noFile, `DUP FILE ${name}`, {
    replies: ['IL', 'UL', 'FA'],
    alwaysWaits: true,
  })
}
