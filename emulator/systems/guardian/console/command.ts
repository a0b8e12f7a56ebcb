import type { ReferenceEntry } from '#protocol/reference'
import type { Site } from '../site'

export interface ConsoleCommand extends ReferenceEntry {
  /** Gives the lines of its answer. */
  run(site: Site, operands: string): string[] | Promise<string[]>
}
