import { StatusError } from '../../status'
import type { JobFiles } from '../jobFiles'
import type { OpenFile } from '../openFile'
import { decodeBlock, LARGE_BLOCK_BYTES } from '../tape/blockFormats'
import { APPEND, type LabelSettings, type SetSettings } from '../tape/settings'
import type { TapeFile } from '../tape/tapeFile'
import { using } from '../wholeFiles'
import { MEMBER_NAME, type Archive, type MemberUse } from './archive'

const SET_NAME = 'Q5ARCSET'
const ARCHIVE_BLOCK_BYTES = 8192
const END_OF_SET = [1482, 1485]

export interface TapeArchiveOptions {
  settings: Partial<SetSettings>
  writes: boolean
  retentionDays?: number
}

/** A labelled multifile set, with one tape file for each archived file. */
export class TapeArchive implements Archive {
  private count = 0

  private constructor(
    private readonly files: JobFiles,
    private readonly set: TapeFile,
    private readonly options: TapeArchiveOptions,
  ) {}

  static async open(files: JobFiles, options: TapeArchiveOptions): Promise<TapeArchive> {
    const { settings, writes } = options
    const set = await files.tapes.request(SET_NAME, {
      attributes: { access: writes ? 'RW' : 'R', recordType: 'U' },
      file: { maximumBlock: writes ? ARCHIVE_BLOCK_BYTES : 2 * LARGE_BLOCK_BYTES },
      set: { ...settings, format: settings.format ?? 'V' },
    })
    return new TapeArchive(files, set, options)
  }

  get volume(): string {
    return this.set.request.set.vsn
  }

  add(identifier: string, write: MemberUse): Promise<void> {
    const { retentionDays } = this.options
    const sequence = this.count++ === 0 ? 1 : APPEND
    return this.withMember({ identifier, sequence, retentionDays }, 'W', write)
  }

  async each(read: MemberUse): Promise<void> {
    let sequence = 1
    try {
      if (!this.options.settings.format) {
        await this.withMember({ sequence }, 'R', (member) => this.adoptFormat(member))
      }
      for (; sequence < APPEND; sequence++) await this.withMember({ sequence }, 'R', read)
    } catch (error) {
      const isEnd = error instanceof StatusError && END_OF_SET.includes(error.code)
      if (!isEnd || sequence === 1) throw error
    }
  }

  close(): void {
    this.files.return(SET_NAME)
  }

  /** An LB tape reads as V too, but each block then ends in a terminator. */
  private async adoptFormat(member: OpenFile): Promise<void> {
    member.format = { ...member.format, recordType: 'B' }
    const block = await member.read()
    const isLarge =
      typeof block !== 'string' && block.length !== ARCHIVE_BLOCK_BYTES && decodeBlock('LB', block)
    if (isLarge) this.set.request.set.settings.format = 'LB'
  }

  private async withMember(
    label: Partial<LabelSettings>,
    access: 'R' | 'W',
    use: MemberUse,
  ): Promise<void> {
    const { files } = this
    const member = files.tapes.label(MEMBER_NAME, SET_NAME, label, { attributes: { access } })
    try {
      await using(files.open(member), use)
    } finally {
      files.return(MEMBER_NAME)
    }
  }
}
