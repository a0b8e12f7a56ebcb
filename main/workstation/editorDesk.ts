import { readdirSync } from 'node:fs'
import { Signal } from '#kernel/signal'
import { onHostPath } from '#media/errors'
import type { Handlers } from '#protocol/call'
import {
  hopperSettings,
  type editorCalls,
  type EditorEvent,
  type HopperSettings,
} from '#protocol/editorCalls'
import { Hopper, type HopperMachines } from './hopper'
import { decodeDeck, stampFile, typedPath } from './hostFiles'
import { RecentDecks } from './recentDecks'
import type { Site } from './site'
import { systemOfDeck, systemWithId } from './systems'

const HOPPER_SETTING = 'hopper'
/** Looking, unlike the host's change events, also works on a network share. */
const LOOK_MILLISECONDS = 1000

/** The workstation's side of the editor: recent decks, dropped ones, and the hopper. */
export class EditorDesk {
  readonly events = new Signal<EditorEvent>()
  private hopper: Hopper | undefined
  private timer: NodeJS.Timeout | undefined

  private constructor(
    private readonly site: Site,
    private readonly recent: RecentDecks,
    private settings: HopperSettings | null,
  ) {
    recent.changed.listen((paths) => this.events.raise({ type: 'recent-decks', paths }))
  }

  static async open(site: Site): Promise<EditorDesk> {
    const settings = await site.readSetting(HOPPER_SETTING, hopperSettings.nullable())
    return new EditorDesk(site, await RecentDecks.open(site), settings ?? null)
  }

  get calls(): Handlers<typeof editorCalls> {
    return {
      stampFile: ({ path }) => stampFile(typedPath(path)),
      decodeDeck: ({ name, base64 }) => decodeDeck(name, Buffer.from(base64, 'base64')),
      recogniseDeck: ({ text }) => systemOfDeck(text)?.id ?? null,
      listRecentDecks: () => this.recent.paths,
      noteRecentDeck: ({ path }) => this.recent.note(typedPath(path)),
      clearRecentDecks: () => this.recent.clear(),
      readHopper: () => this.settings,
      setHopper: ({ settings }) => this.setHopper(settings && checked(settings)),
    }
  }

  /** Looks in the hopper, whichever folder that is by then, until `stop`. */
  watch(machines: HopperMachines): void {
    let looking: Promise<void> | undefined
    this.timer = setInterval(() => {
      if (looking || !this.settings) return
      if (this.hopper?.settings !== this.settings) {
        this.hopper = new Hopper(this.settings, machines)
        this.hopper.news.listen((news) => this.events.raise({ type: 'hopper-news', ...news }))
      }
      looking = this.hopper.look().finally(() => (looking = undefined))
    }, LOOK_MILLISECONDS)
  }

  stop(): void {
    clearInterval(this.timer)
    this.hopper?.stop()
  }

  private async setHopper(settings: HopperSettings | null): Promise<void> {
    await this.site.writeSetting(HOPPER_SETTING, settings)
    this.hopper?.stop()
    this.settings = settings
    this.events.raise({ type: 'hopper', settings })
  }
}

function checked(settings: HopperSettings): HopperSettings {
  const folder = typedPath(settings.folder)
  onHostPath(folder, () => readdirSync(folder))
  return { folder, system: settings.system && systemWithId(settings.system).id }
}
