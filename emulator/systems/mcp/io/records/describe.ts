// Settles a logical file's description at an open, from its attributes and its physical file.
import { WORD_BITS } from '../../word'
import { ExternalMode, Mode, MyUse, Units, Organization } from '../attributes/mnemonics'
import type { AttributeValues } from '../attributes/values'
import type { Device, Medium } from '../device'
import { asksForStream, recordsInStreamBlock } from '../disk/streams'
import type { LogicalFile } from '../logicalFile'
import { Refusal, Result } from '../results'
import { type Description, RecordFormat, sizeFieldFrames } from './format'
import {
  bitsOfMode,
  FILE_TYPES,
  FileType,
  type Layout,
  structureOfFileType,
  layoutSchema,
} from './layout'
import { chooseTranslation, type Translation } from './translation'

type Sizes = Pick<Description, 'maxRecord' | 'minRecord' | 'block'>
type Shape = Omit<Layout, keyof Sizes>

/** Whether the file takes its structure from the stored one. */
export function isDependent(values: AttributeValues): boolean {
  if (values.has('DEPENDENTSPECS')) return values.flag('DEPENDENTSPECS')
  return !values.has('BLOCKSTRUCTURE') && values.number('FILETYPE') >= FileType.storedWithMode
}

export function specifiedFileType(values: AttributeValues): number {
  if (values.has('BLOCKSTRUCTURE')) return FILE_TYPES[values.number('BLOCKSTRUCTURE')]
  const fileType = values.number('FILETYPE')
  if (fileType !== FileType.fixed && fileType < FileType.storedWithMode) return fileType
  const minimum = values.number('MINRECSIZE')
  return minimum > 0 && minimum < values.number('MAXRECSIZE') ? FileType.external : FileType.fixed
}

export function specifiedFrameSize(values: AttributeValues, internalMode: number): number {
  const characterSize = internalMode === Mode.SINGLE ? WORD_BITS : bitsOfMode(internalMode)
  if (!values.has('FRAMESIZE'))
    return values.number('UNITS') === Units.CHARACTERS ? characterSize : WORD_BITS
  const size = values.number('FRAMESIZE')
  if (size === WORD_BITS || size === characterSize) return size
  throw new Refusal(Result.openError, 'FRAMESIZE/INTMODE CONFLICT')
}

function externalModeOf(
  values: AttributeValues,
  { stored, modes }: Medium,
  internalMode: number,
): number {
  if (stored) return stored.mode
  const wanted = values.has('EXTMODE') ? values.number('EXTMODE') : internalMode
  if (modes) return modes.includes(wanted) ? wanted : modes[0]
  return wanted === ExternalMode.BINARY ? Mode.SINGLE : wanted
}

function hiddenFrames(
  values: AttributeValues,
  shape: Shape,
  internalMode: number,
  frameSize: number,
): number {
  const hidesSize = shape.fileType === FileType.decimalSize && !values.flag('SIZEVISIBLE')
  if (!hidesSize && shape.fileType !== FileType.linked) return 0
  if (frameSize === WORD_BITS && internalMode !== Mode.SINGLE && shape.mode !== Mode.SINGLE) {
    throw new Refusal(Result.openError, 'SIZEVISIBLE/FRAMESIZE/INTMODE CONFLICT')
  }
  return sizeFieldFrames(shape, internalMode, frameSize)
}

function isStream(file: LogicalFile): boolean {
  return file.deviceClass === 'disk' && asksForStream(file.values)
}

/** The sizes that the program gave, with defaults for the rest and corrections where they clash. */
function specifiedSizes(
  file: LogicalFile,
  medium: Medium,
  shape: Shape,
  frameSize: number,
  hidden: number,
): Sizes {
  const { values } = file
  // FILETYPE 8 on a new file asks for the defaults, whatever was given.
  const isNew = values.has('NEWFILE')
    ? values.flag('NEWFILE')
    : values.number('MYUSE') === MyUse.OUT
  const resets =
    isNew &&
    isDependent(values) &&
    !values.has('DEPENDENTSPECS') &&
    values.number('FILETYPE') === FileType.stored
  const given = (name: string): number => (resets ? 0 : values.number(name))
  const limit = (shape.inWords ? medium.limit?.words : medium.limit?.characters) ?? Infinity
  const usual = Math.min(limit, (medium.defaultWords * WORD_BITS) / frameSize)

  let maxRecord = (given('MAXRECSIZE') || given('BLOCKSIZE') || usual) + hidden
  let block = Math.max(given('BLOCKSIZE'), maxRecord)
  if (block > limit + hidden) {
    file.reportAttributeError('BLOCKSIZE', block)
    maxRecord = Math.min(maxRecord, limit + hidden)
    block = shape.fileType === FileType.fixed ? limit - (limit % maxRecord) : limit + hidden
  }
  if (shape.fileType !== FileType.fixed) {
    return { maxRecord, block, minRecord: Math.min(given('MINRECSIZE') + hidden, maxRecord) }
  }
  if (isStream(file)) {
    block = maxRecord * recordsInStreamBlock(Math.ceil((maxRecord * frameSize) / 8))
  } else if (block === maxRecord && values.number('FILEORGANIZATION') === Organization.RELATIVE) {
    // The extra frame is where a relative file marks its record as present.
    block++
  } else if (block % maxRecord !== 0) {
    file.reportAttributeError('BLOCKSIZE', block)
    block -= block % maxRecord
  }
  return { maxRecord, block, minRecord: maxRecord }
}

function convertSizes(
  { maxRecord, minRecord, block }: Sizes,
  fileType: number,
  ratio: number,
): Sizes {
  const record = Math.ceil(maxRecord * ratio)
  const blocked =
    fileType === FileType.fixed
      ? record * Math.max(1, Math.floor(block / maxRecord))
      : Math.ceil(block * ratio)
  return { maxRecord: record, minRecord: Math.ceil(minRecord * ratio), block: blocked }
}

/** Stored frames for each of the program's. */
function frameRatio(shape: Shape, frameSize: number, translation: Translation | undefined): number {
  const scale = translation ? translation.externalBits / translation.internalBits : 1
  return (frameSize * scale) / (shape.inWords ? WORD_BITS : bitsOfMode(shape.mode))
}

function publish(values: AttributeValues, format: RecordFormat): void {
  const { layout, hidden, frameSize, fileType } = format
  values.use({
    MAXRECSIZE: format.maxRecord - hidden,
    MINRECSIZE: format.minRecord - hidden,
    BLOCKSIZE: format.block,
    FILETYPE: fileType,
    BLOCKSTRUCTURE: structureOfFileType(fileType) ?? 0,
    FRAMESIZE: frameSize,
    UNITS: frameSize === WORD_BITS ? Units.WORDS : Units.CHARACTERS,
    INTMODE: format.internalMode,
    EXTMODE: layout.mode,
    SIZEMODE: layout.sizeMode,
    SIZEOFFSET: layout.sizeOffset,
    SIZE2: layout.sizeLength,
  })
}

/** RESIDENT shows a dependent file the stored structure without opening it. */
export function previewLayout(values: AttributeValues, stored: Layout): void {
  const { maxRecord, minRecord, block, mode, inWords, sizeMode, sizeOffset, sizeLength } = stored
  values.use({ MAXRECSIZE: maxRecord, MINRECSIZE: minRecord, BLOCKSIZE: block, EXTMODE: mode })
  values.use({ SIZEMODE: sizeMode, SIZEOFFSET: sizeOffset, SIZE2: sizeLength })
  values.use({ UNITS: inWords ? Units.WORDS : Units.CHARACTERS })
}

export function describeRecords(device: Device): RecordFormat {
  const { file, medium } = device
  const { values } = file
  const adopted = isDependent(values) ? medium.stored : undefined
  const fileType = adopted?.fileType ?? specifiedFileType(values)

  let internalMode = values.number('INTMODE')
  const adoptsMode =
    !values.has('DEPENDENTSPECS') && values.number('FILETYPE') === FileType.storedWithMode
  if (adopted && adoptsMode) internalMode = adopted.mode
  if (medium.stored && values.flag('DEPENDENTINTMODE')) internalMode = medium.stored.mode
  if (fileType === FileType.linked) internalMode = Mode.SINGLE
  const mode = externalModeOf(values, medium, internalMode)
  if ((internalMode === Mode.BCL || mode === Mode.BCL) && !file.io.options.BCL) {
    throw new Refusal(Result.bcl, 'BCL NOT ALLOWED ON THIS MACHINE')
  }

  let frameSize: number = WORD_BITS
  if (adopted && !adopted.inWords && internalMode !== Mode.SINGLE)
    frameSize = bitsOfMode(internalMode)
  if (!adopted && fileType !== FileType.linked) frameSize = specifiedFrameSize(values, internalMode)
  const shape: Shape = adopted ?? {
    fileType,
    mode,
    inWords: frameSize === WORD_BITS,
    sizeMode: values.number('SIZEMODE'),
    sizeOffset: values.number('SIZEOFFSET'),
    sizeLength: values.number('SIZE2'),
  }
  const hidden = hiddenFrames(values, shape, internalMode, frameSize)
  const translation = chooseTranslation(device, internalMode, mode, fileType)
  const ratio = frameRatio(shape, frameSize, translation)
  const sizes = adopted
    ? convertSizes(adopted, fileType, 1 / ratio)
    : specifiedSizes(file, medium, shape, frameSize, hidden)

  const sizeField = sizeFieldFrames(shape, internalMode, frameSize)
  const hasNoDigits =
    fileType === FileType.sizeField && shape.sizeMode !== Mode.SINGLE && shape.sizeLength === 0
  if (sizeField > sizes.maxRecord || hasNoDigits)
    throw new Refusal(Result.openError, 'THE SIZE FIELD DOES NOT FIT THE RECORD')
  sizes.minRecord = Math.max(sizes.minRecord, sizeField)
  if (adopted && values.has('DEPENDENTSPECS') && structureOfFileType(fileType) === undefined) {
    file.reportAttributeError('BLOCKSTRUCTURE', fileType)
  }

  const layout = adopted ?? { ...shape, ...convertSizes(sizes, fileType, ratio) }
  const format = new RecordFormat(
    { fileType, frameSize, internalMode, hidden, ...sizes },
    layout,
    translation,
  )
  if (isStream(file) && !layoutSchema.safeParse(layout).success)
    throw new Refusal(Result.openError, 'MAXRECSIZE IS TOO LARGE FOR A STREAM FILE')
  publish(values, format)
  return format
}
