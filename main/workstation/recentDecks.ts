import { z } from 'zod'
import { Signal } from '#kernel/signal'
import type { Site } from './site'

const SETTING = 'recentDecks'
const MOST_DECKS = 12

/** The host files that were last opened or saved in the editor, newest first. */
export class RecentDecks {
  readonly changed = new Signal<string[]>()

  private constructor(
    private readonly site: Site,
    public paths: string[],
  ) {}

  static async open(site: Site): Promise<RecentDecks> {
    return new RecentDecks(site, (await site.readSetting(SETTING, z.array(z.string()))) ?? [])
  }

  note(path: string): Promise<void> {
    return this.keep([...new Set([path, ...this.paths])].slice(0, MOST_DECKS))
  }

  clear(): Promise<void> {
    return this.keep([])
  }

  private keep(paths: string[]): Promise<void> {
    this.paths = paths
    this.changed.raise(paths)
    return this.site.writeSetting(SETTING, paths)
  }
}
