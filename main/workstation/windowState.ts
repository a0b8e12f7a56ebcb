import type { Handlers } from '#protocol/call'
import { keptText, type KeptText, type windowCalls } from '#protocol/windowCalls'
import type { Site } from './site'

const SETTING_PREFIX = 'window '

export function windowHandlers(site: Site): Handlers<typeof windowCalls> {
  return {
    async readWindowState() {
      const state = new Map<string, KeptText>()
      for (const setting of await site.settingsStarting(SETTING_PREFIX)) {
        const kept = await site.readSetting(setting, keptText)
        if (kept) state.set(setting.slice(SETTING_PREFIX.length), kept)
      }
      return Object.fromEntries(state)
    },
    keepWindowState: ({ key, kept }) => site.writeSetting(SETTING_PREFIX + key, kept),
  }
}
