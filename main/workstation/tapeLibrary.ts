import type { Stats } from 'node:fs'
import { readdir, realpath, stat } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { Signal } from '#kernel/signal'
import { errorCode, messageOf } from '#media/errors'
import { stampOfStatus } from '#media/hostFile'
import { MANIFEST_NAME } from '#media/tape/directory/manifest'
import { readVolumeSerial } from '#media/tape/volumeSerial'
import {
  librarySettings,
  type Library,
  type LibraryReel,
  type LibrarySettings,
} from '#protocol/tapeCalls'
import { TAPE_IMAGE_NAME } from '#protocol/tapes'
import type { Site } from './site'

const SETTING = 'library'
/** These keep a scan short if the user names a whole disk. */
const MAX_DEPTH = 5
const MAX_FILES = 20_000

type Finding = { reel: LibraryReel } | { problem: string } | Record<string, never>

/** The tapes in the folders that the user has named, by VSN. */
export class TapeLibrary {
  readonly changed = new Signal()
  private reels: LibraryReel[] = []
  /** By path, with the state of the file when it was read. */
  private readonly findings = new Map<string, { stamp: string; finding: Finding }>()
  private lastScan: Promise<unknown> = Promise.resolve()

  private constructor(
    private readonly site: Site,
    private current: LibrarySettings,
  ) {}

  static async open(site: Site): Promise<TapeLibrary> {
    const settings = await site.readSetting(SETTING, librarySettings)
    return new TapeLibrary(site, settings ?? { folders: [], autoMount: 'never' })
  }

  get settings(): LibrarySettings {
    return this.current
  }

  /** As of the last scan. */
  withVsn(vsn: string): LibraryReel[] {
    return this.reels.filter((reel) => reel.vsn === vsn)
  }

  async configure(settings: LibrarySettings): Promise<Library> {
    await this.site.writeSetting(SETTING, settings)
    this.current = settings
    return this.scan()
  }

  /** Only files that have changed are read again. */
  scan(): Promise<Library> {
    const scan = this.lastScan.then(() => this.scanNow())
    this.lastScan = scan
    return scan
  }

  private async scanNow(): Promise<Library> {
    const settings = this.current
    const found = new Map<string, Finding>()
    for (const folder of settings.folders) await this.visit(folder, 0, found)
    const findings = [...found.values()]
    const problems = findings.flatMap((finding) => ('problem' in finding ? finding.problem : []))
    if (found.size >= MAX_FILES) problems.push(`Only the first ${MAX_FILES} files were looked at`)
    this.reels = findings
      .flatMap((finding) => ('reel' in finding ? finding.reel : []))
      .sort((one, other) => one.vsn.localeCompare(other.vsn))
    this.changed.raise()
    return { ...settings, reels: this.reels, problems }
  }

  private async visit(entry: string, depth: number, found: Map<string, Finding>): Promise<void> {
    if (found.size >= MAX_FILES) return
    try {
      const path = await realpath(entry)
      if (found.has(path)) return
      const status = await stat(path)
      const names = status.isDirectory() ? await readdir(path) : undefined
      if (!names) return void found.set(path, await this.examine(path, status))
      if (names.includes(MANIFEST_NAME)) {
        return void found.set(path, await this.examine(path, await stat(join(path, MANIFEST_NAME))))
      }
      found.set(path, {})
      for (const name of depth < MAX_DEPTH ? names : []) {
        if (!name.startsWith('.')) await this.visit(join(path, name), depth + 1, found)
      }
    } catch (error) {
      found.set(entry, { problem: `${entry}: ${messageOf(error)}` })
    }
  }

  private async examine(path: string, status: Stats): Promise<Finding> {
    const stamp = stampOfStatus(status)
    const known = this.findings.get(path)
    const finding = known?.stamp === stamp ? known.finding : await identify(path, status.size)
    this.findings.set(path, { stamp, finding })
    return finding
  }
}

/** Any file may be a tape. One that is not is worth a word only if its name says it is. */
async function identify(path: string, bytes: number): Promise<Finding> {
  const isNamedAsImage = TAPE_IMAGE_NAME.test(path)
  if (bytes === 0 && !isNamedAsImage) return {}
  try {
    const serial = await readVolumeSerial(path)
    const vsn = serial ?? basename(path).split('.')[0].toUpperCase()
    return { reel: { path, vsn, labelled: serial !== null, bytes } }
  } catch (error) {
    const isUnreadable = error instanceof Error && errorCode(error.cause) !== undefined
    return isNamedAsImage || isUnreadable ? { problem: messageOf(error) } : {}
  }
}
