import { existsSync, mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { Signal } from '#kernel/signal'
import { messageOf, onHostPath, UserError } from '#media/errors'
import type { Handlers } from '#protocol/call'
import type { HopperSettings } from '#protocol/editorCalls'
import type { JobSummary } from '#protocol/jobs'
import type { machineCalls } from '#protocol/machineCalls'
import { freePath, readDeckFile, stampFile } from './hostFiles'
import { systemWithId } from './systems'

export type HopperMachines = Pick<Handlers<typeof machineCalls>, 'submit' | 'snapshot'>

/** A deck waits here, named `TIME-NAME`, from before it is submitted until the outcome is known. */
const READING = '.reading'
const SUBMITTED = 'submitted'
const REFUSED = 'refused'
const CLAIMED_NAME = /^(\d+)-(.+)$/s
/** Hidden files, and the names under which editors and downloads write before they rename. */
const NOT_A_DECK = /^[.~#]|~$|\.(?:tmp|part|partial|crdownload|swp)$|^(?:desktop\.ini|thumbs\.db)$/i

/** A watched folder. Each deck leaves it as it is read, which is what makes that happen once. */
export class Hopper {
  readonly news = new Signal<{ text: string; isTrouble: boolean }>()
  private stamps = new Map<string, string | null>()
  private lastTrouble = ''
  private isStopped = false

  constructor(
    readonly settings: HopperSettings,
    private readonly machines: HopperMachines,
  ) {}

  stop(): void {
    this.isStopped = true
  }

  /** Submits the decks that have not changed since the last look. One look at a time. */
  async look(): Promise<void> {
    try {
      for (const claimed of this.leftClaimed()) await this.read(claimed, { isRetry: true })
      for (const name of this.settledDecks()) {
        if (!this.isStopped) await this.read(this.claim(name), { isRetry: false })
      }
      this.lastTrouble = ''
    } catch (error) {
      const text = `The hopper is waiting. ${messageOf(error)}`
      if (text !== this.lastTrouble && !this.isStopped) this.news.raise({ text, isTrouble: true })
      this.lastTrouble = text
    }
  }

  private leftClaimed(): string[] {
    const folder = join(this.settings.folder, READING)
    const names = existsSync(folder) ? readdirSync(folder) : []
    return names.filter((name) => CLAIMED_NAME.test(name)).map((name) => join(folder, name))
  }

  /** In name order, up to the first that is still being written. */
  private settledDecks(): string[] {
    const { folder } = this.settings
    const hasText = (name: string): boolean => {
      const status = statSync(join(folder, name), { throwIfNoEntry: false })
      return status !== undefined && status.isFile() && status.size > 0
    }
    const names = onHostPath(folder, () => readdirSync(folder))
      .filter((name) => !NOT_A_DECK.test(name) && hasText(name))
      .sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
    const before = this.stamps
    this.stamps = new Map(names.map((name) => [name, stampFile(join(folder, name))]))
    const unsettled = names.findIndex((name) => before.get(name) !== this.stamps.get(name))
    return unsettled < 0 ? names : names.slice(0, unsettled)
  }

  private claim(name: string): string {
    return this.move(join(this.settings.folder, name), READING, `${Date.now()}-${name}`)
  }

  private async read(path: string, { isRetry }: { isRetry: boolean }): Promise<void> {
    const [, time, source] = CLAIMED_NAME.exec(basename(path)) ?? []
    let deck: { system: string; text: string }
    try {
      deck = this.deckAt(path)
    } catch (error) {
      return this.refuse(path, source, error)
    }
    const { system } = deck
    // If the machine cannot answer this, the deck stays claimed and is tried again.
    const jobsMade = async (): Promise<JobSummary[]> =>
      (await this.machines.snapshot({ system })).jobs.filter(
        (job) => job.source === source && job.submitted >= Number(time),
      )
    let jobs = isRetry ? await jobsMade() : []
    try {
      if (jobs.length === 0) jobs = await this.machines.submit({ ...deck, source })
    } catch (error) {
      // A machine that died may have stored the jobs first.
      jobs = await jobsMade()
      if (jobs.length === 0) return this.refuse(path, source, error)
    }
    this.move(path, SUBMITTED, source)
    const ids = jobs.map((job) => job.id).join(', ')
    const text = `${source} went from the hopper to ${systemWithId(system).name} as ${ids}`
    this.news.raise({ text, isTrouble: false })
  }

  private deckAt(path: string): { system: string; text: string } {
    const { text, system: recognised } = readDeckFile(path)
    const system = recognised ?? this.settings.system
    if (system === null) throw new UserError('its text does not tell which machine it is for')
    return { system, text }
  }

  private refuse(path: string, source: string, error: unknown): void {
    const reason = `${source}: ${messageOf(error).replace(`${path}: `, '').replace(`${source}: `, '')}`
    const kept = this.move(path, REFUSED, source)
    writeFileSync(`${kept}.why.txt`, `${reason}\n`)
    this.news.raise({ text: `The hopper refused ${reason}\nIt is now ${kept}`, isTrouble: true })
  }

  /** Nothing is overwritten: a name that is taken gets a number. */
  private move(from: string, subfolder: string, wanted: string): string {
    const folder = join(this.settings.folder, subfolder)
    const to = freePath(join(folder, wanted))
    onHostPath(from, () => {
      mkdirSync(folder, { recursive: true })
      renameSync(from, to)
    })
    return to
  }
}
