// A NOS machine with reels on it, and ways to say briefly what is on a reel.
import { Label } from '#media/tape/labels'
import type { RecordedObject } from '#media/tape/tape'
import type { TapeMount } from '#protocol/units'
import { contentsOf, hostFile, simhImage } from '../tape/images'
import type { TestSite } from '../testSite'
import { attendedNosSite, dayfileOf, deck, nosSite } from './decks'
import { codeDeck, type CodeOptions, shownIn } from './programs'

/** Day 69 of 2026. */
const TODAY = new Date(2026, 2, 10, 12)

export class TapeRoom {
  readonly paths: Record<string, string> = {}

  private constructor(readonly site: TestSite) {
    site.machine.clock.set(TODAY.getTime())
  }

  /** With no operator, and a blank reel with its ring in for each VSN. */
  static async with(...vsns: string[]) {
    const room = new TapeRoom(await nosSite())
    for (const vsn of vsns) await room.mount(vsn)
    return room
  }

  static async attended() {
    return new TapeRoom(await attendedNosSite())
  }

  async mount(vsn: string, objects: RecordedObject[] = [], settings: Partial<TapeMount> = {}) {
    this.paths[vsn] = settings.path ?? hostFile(simhImage(objects), 'reel.tap')
    await this.site.machine.tapes.mount({ vsn, ring: true, ...settings, path: this.paths[vsn] })
    return this
  }

  passDays(days: number) {
    this.site.machine.clock.set(this.site.machine.clock.now() + days * 86_400_000)
  }

  async runDeck(text: string) {
    const result = await this.site.run(text)
    const printed = result.output.split(/[\n\f]/).filter((line) => line !== '')
    return { ...result, dayfile: dayfileOf(result.log), printed }
  }

  run(...parts: Parameters<typeof deck>) {
    return this.runDeck(deck(...parts))
  }

  /** Runs a program after some commands. What it shows comes back as words, and as statuses. */
  async runCode(before: string[], code: Parameters<typeof codeDeck>[0], options: CodeOptions) {
    const result = await this.runDeck(codeDeck(code, { before, ...options }))
    const shown = shownIn(result.log)
    const low = shown.map((word) => (word & 0o777777n).toString(8))
    return { ...result, shown, low }
  }

  async blocks(vsn: string) {
    const objects = await contentsOf(this.paths[vsn])
    return objects.flatMap((each) => (each.kind === 'block' ? Buffer.from(each.data) : []))
  }

  async labels(vsn: string) {
    return (await this.blocks(vsn)).flatMap((data) => Label.read(data)?.text.trimEnd() ?? [])
  }

  /** Such as `VOL1 HDR1 * 3846 *`: labels by name, marks, and the lengths of data blocks. */
  async shape(vsn: string) {
    const objects = await contentsOf(this.paths[vsn])
    return objects
      .map((each) =>
        each.kind === 'block' ? (Label.read(each.data)?.id ?? each.data.length) : '*',
      )
      .join(' ')
  }
}

/** Lines of eight characters, so one word each. */
export function numberedLines(count: number, prefix = 'L') {
  return Array.from({ length: count }, (_, index) => prefix + `${index + 1}`.padStart(7, '0'))
}
