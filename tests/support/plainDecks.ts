// For the systems whose log lines start with `hh:mm:ss`, and whose tests need little else.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import type { SystemDefinition } from '#kernel/system'
import type { Charset } from '#media/charsets/charset'
import { scratchFolder } from './scratch'
import { awsImage, block, MARK } from './tape/images'
import { TestSite } from './testSite'

export const LABEL_START = /^(VOL|HDR|EO[FV])\d/

export function deckRunner(system: SystemDefinition) {
  const unattended = (...replies: string[]) => TestSite.unattended(system, { replies })

  async function run(deck: string, site?: TestSite) {
    const result = await (site ?? (await unattended())).run(deck)
    return { ...result, log: result.log.replace(/^\d\d:\d\d:\d\d /gm, '') }
  }

  /** The lines that a job prints. It must complete. */
  async function printed(deck: string, site?: TestSite) {
    const { status, output, log } = await run(deck, site)
    expect(status, log).toBe('completed')
    return output.split('\n').slice(0, -1)
  }

  /** The log of a job that must abort. */
  async function failure(deck: string, site?: TestSite) {
    const { status, log } = await run(deck, site)
    expect(status, log).toBe('aborted')
    return log
  }

  return { unattended, attended: () => TestSite.attended(system), run, printed, failure }
}

export function tapesIn(charset: Charset) {
  /** `*` is a mark, and text is a block, filled to 80 bytes if it is a label. */
  function tapeImage(...objects: (string | Uint8Array)[]) {
    const path = join(scratchFolder(), 'reel.aws')
    const recorded = objects.map((each) => {
      if (each === '*') return MARK
      if (typeof each !== 'string') return block(each)
      return block(charset.encode(each, LABEL_START.test(each) ? 80 : 0))
    })
    writeFileSync(path, awsImage(recorded))
    return path
  }

  async function mountTape(site: TestSite, vsn: string, path = tapeImage(), options = {}) {
    await site.machine.tapes.mount({ path, vsn, ring: true, ...options })
    return path
  }

  return { tapeImage, mountTape }
}
