import type { SystemManifest } from '#kernel/system'
import { UserError } from '#media/errors'
import { systems } from '#systems/index'

export const SYSTEM_IDS = systems.map((system) => system.id).join(', ')

export function systemWithId(id: string): SystemManifest {
  const system = systems.find((each) => each.id === id.toLowerCase())
  if (!system) throw new UserError(`There is no system "${id}"; the systems are ${SYSTEM_IDS}`)
  return system
}

/** The system that a deck is meant for, when its text leaves no doubt. */
export function systemOfDeck(text: string): SystemManifest | undefined {
  const candidates = systems.filter((system) => system.recognises(text))
  return candidates.length === 1 ? candidates[0] : undefined
}
