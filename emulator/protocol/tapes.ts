// What the tape inspector takes and gives. All of it is plain JSON.

export type TapeEncoding =
  'ascii' | 'ebcdic-037' | 'ebcdic-500' | 'ebcdic-1047' | 'display' | 'display-612'

export type BlockViewMode = 'hex' | 'octal' | TapeEncoding

/** `I` is CDC's internal format. `stream` is bytes that hold their own line ends. */
export type RecordFormat = 'F' | 'FB' | 'V' | 'VB' | 'VS' | 'VBS' | 'D' | 'S' | 'U' | 'I' | 'stream'

export type WritableKind = 'simh' | 'e11' | 'aws' | 'het' | 'directory'

export interface TapeDamage {
  /** In the image, after any gzip compression is undone. */
  offset: number
  cause: string
  /** Whole blocks before it. */
  afterBlock: number
  /** Where salvage found blocks again, or null if reading stopped here. */
  resumedAt: number | null
}

/** A block's number, from 1 over the whole reel with labels counted, and where it lies. */
export interface BlockPlace {
  block: number
  offset: number
}

export interface TapeFileMap {
  /** From 1, in tape order. */
  number: number
  /** From HDR1; null without one. */
  name: string | null
  /** The file's first block, which is HDR1 if it has labels. */
  start: BlockPlace
  /** Null for an empty file. */
  firstDataBlock: number | null
  /** Data only, as are the sizes below. */
  blocks: number
  bytes: number
  smallestBlock: number
  largestBlock: number
  /** The first runs of blocks of one length. They may not add up to `blocks`. */
  runs: { length: number; count: number }[]
  flaggedBlocks: number
  /** The numbers of the first few. */
  flagged: number[]
  /** Header and trailer labels as text. */
  labels: string[]
  /** Marks between the data and the next file, those around trailer labels included. */
  marksAfter: number
  /** As `1978-05-17`. */
  created: string | null
  expires: string | null
  /** Which part this is of a file on several reels, from 1. */
  section: number
  continuesOnNextReel: boolean
  /** It follows the double mark at which most systems stop reading. */
  pastLogicalEnd: boolean
  /** From HDR2, or else judged from the first block. */
  recordFormat: RecordFormat
  recordLength: number
  /** Judged from the first block. Null if that is not text. */
  encoding: TapeEncoding | null
  /** Set in place of `encoding` where text is mixed with other bytes. */
  partlyText: TapeEncoding | null
  warnings: string[]
}

export interface ReelMap {
  path: string
  /** An E11 image is `simh` with `unpadded` set. */
  container: 'simh' | 'tpc' | 'aws' | 'het' | 'p7b' | 'directory'
  unpadded: boolean
  gzipped: boolean
  vsn: string | null
  owner: string | null
  labelStandard: 'ansi' | 'ibm' | null
  volumeLabels: string[]
  /** Marks before the first file. */
  leadingMarks: number
  /** These four are for the whole image, labels included. */
  marks: number
  blocks: number
  bytes: number
  flaggedBlocks: number
  /** The name in every HDR1. */
  datasets: string[]
  fileCount: number
  /** The first 10,000. */
  files: TapeFileMap[]
  damage: TapeDamage[]
  notes: string[]
}

export interface MapRequest {
  path: string
  /** After damage, search for whole blocks and go on. */
  salvage?: boolean
}

export interface BlockRequest extends MapRequest {
  block: number
  /** By default, the likely one. */
  mode?: BlockViewMode
  /** A place at or before the block, from the map, to save reading from the load point. */
  from?: BlockPlace
  /** Which part of a long block, from 0. */
  page?: number
}

export interface BlockView {
  block: number
  offset: number
  length: number
  flagged: boolean
  mode: BlockViewMode
  likelyMode: BlockViewMode
  page: number
  pages: number
  /** `at` counts bytes, or six-bit characters in the octal and display code views. */
  rows: { at: number; text: string }[]
}

export interface ExtractRequest {
  /** The reels of a set, in order. */
  paths: string[]
  folder: string
  /** Numbers or names. By default, all. */
  files?: (number | string)[]
  /**
   * `raw` is the blocks end to end, and `records` the same without descriptors or trailers. `auto`,
   * the default, is `text` for what looks like text and `raw` for the rest.
   */
  as?: 'auto' | 'text' | 'raw' | 'records'
  /** These three override what the labels say and the data suggests. */
  encoding?: TapeEncoding
  recordFormat?: RecordFormat
  recordLength?: number
  keepBlanks?: boolean
  overwrite?: boolean
  salvage?: boolean
}

export interface ExtractedFile {
  number: number
  name: string | null
  path: string
  bytes: number
  as: 'text' | 'raw' | 'records'
  encoding: TapeEncoding | null
  recordFormat: RecordFormat
  recordLength: number
  warnings: string[]
}

export interface ExtractResult {
  files: ExtractedFile[]
  damage: (TapeDamage & { path: string })[]
  notes: string[]
}

export interface TapeDestination {
  destination: string
  /** By default, from the destination's name. */
  container?: WritableKind
  overwrite?: boolean
}

export interface ConvertRequest extends MapRequest, TapeDestination {}

export interface CreateRequest extends TapeDestination {
  /** Host files, or folders of them, in tape order. */
  files: string[]
  vsn?: string
  /** By default IBM's for an EBCDIC encoding or an AWS or HET image, and else ANSI's. */
  labels?: 'ansi' | 'ibm' | 'none'
  encoding?: Exclude<TapeEncoding, 'display' | 'display-612'>
  recordFormat?: 'F' | 'FB' | 'V' | 'VB' | 'D' | 'U'
  recordLength?: number
  blockLength?: number
  /** Copy every file byte for byte, even if it is text. */
  binary?: boolean
}

export interface WrittenTape {
  path: string
  container: WritableKind
  vsn: string | null
  blocks: number
  marks: number
  bytes: number
  damage: TapeDamage[]
  notes: string[]
}

/** The names that say that a file is a tape image. */
export const TAPE_IMAGE_NAME = /\.(?:tap|tape|tpc|aws|het|e11|p7b|bcd)(?:\.gz)?$/i
