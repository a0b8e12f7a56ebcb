import type { MapRequest, ReelMap } from '#protocol/tapes'
import { FILE_COLUMNS, type Label, parseVolumeLabel } from '../labels'
import type { WorkOptions } from '../pace'
import { FileSurvey, printable } from './fileSurvey'
import { type Source, withSource } from './source'

/** More than a label can number. Files beyond are counted, but not described. */
const MAX_MAPPED_FILES = 10_000
const MAX_DATASETS = 1_000_000
const MAX_VOLUME_LABELS = 32

function noteLabel(map: ReelMap, label: Label): void {
  map.labelStandard ??= label.code === 'ascii' ? 'ansi' : 'ibm'
  if (label.id === 'HDR1' && map.datasets.length < MAX_DATASETS) {
    map.datasets.push(label.field(FILE_COLUMNS.name))
  }
  if (map.fileCount > 0 || map.volumeLabels.length === MAX_VOLUME_LABELS) return
  map.volumeLabels.push(printable(label.text))
  if (label.id === 'VOL1' && map.vsn === null) {
    const { vsn, owner } = parseVolumeLabel(label)
    map.vsn = vsn
    map.owner = printable(owner) || null
  }
}

async function mapSource(source: Source, path: string): Promise<ReelMap> {
  const map: ReelMap = {
    path,
    container: 'directory',
    unpadded: false,
    gzipped: source.image.gzipped,
    vsn: null,
    owner: null,
    labelStandard: null,
    volumeLabels: [],
    leadingMarks: 0,
    marks: 0,
    blocks: 0,
    bytes: 0,
    flaggedBlocks: 0,
    datasets: [],
    fileCount: 0,
    files: [],
    damage: source.damage,
    notes: source.image.notes,
  }
  let file: FileSurvey | undefined
  let isPastEnd = false
  let hasMetEnd = false
  await source.walk(
    (step) => {
      const { frame, label } = step
      if (step.startsFile) {
        if (file) map.files.push(file.toMap(isPastEnd))
        const start = { block: source.blocks, offset: frame.offset }
        const isMapped = ++map.fileCount <= MAX_MAPPED_FILES
        file = isMapped ? new FileSurvey(source.container, map.fileCount, start) : undefined
        isPastEnd = hasMetEnd
      }
      file?.add(step, source.blocks)
      if (label) noteLabel(map, label)
      map.bytes += frame.length
      if (frame.flagged) map.flaggedBlocks++
      if (frame.kind === 'block') return
      map.marks++
      if (map.fileCount === 0) map.leadingMarks++
      else hasMetEnd ||= step.role === 'spare'
    },
    {
      onDamage: (damage) => file?.addDamage(damage),
      onRepeats({ length }, count) {
        map.bytes += count * length
        file?.addBlocks(length, count)
      },
    },
  )
  if (file) map.files.push(file.toMap(isPastEnd))
  map.blocks = source.blocks
  const { name } = source.container
  if (!source.isDirectory) map.container = name === 'e11' ? 'simh' : name
  map.unpadded = name === 'e11'
  return map
}

/** Everything on a reel, in one pass. Damage is part of the result, not an error. */
export function mapReel(request: MapRequest, options: WorkOptions = {}): Promise<ReelMap> {
  return withSource(request, options, (source) => mapSource(source, request.path))
}
