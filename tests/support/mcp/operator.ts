import { expect } from 'vitest'
import type { TestSite } from '../testSite'
import { attended, compile, job, withSummary } from './site'

export const LOOP = 'BEGIN INTEGER N; WHILE TRUE DO N := 1 END.'

/** WFL that puts cards in a disk file, with no program to compile. */
export function textFile(title: string, ...cards: string[]) {
  return `RUN *SYSTEM/CARDLINE; FILE LINE(KIND=DISK, MAXRECSIZE=14, TITLE=${title});\nDATA\n${cards.join('\n')}\n?\n`
}

export const program = (title: string, source: string) => compile(source, 'LIBRARY', title)

/** A job on a site with an operator. */
export async function submitted(statements: string, given?: TestSite) {
  const site = given ?? (await attended())
  const started = await site.submit(job(statements))
  return {
    site,
    job: started,
    /** Waits for an RSVP, and answers it after its mix number. */
    async reply(pattern: RegExp, text: string) {
      return site.enter((await site.request(pattern)).replyPrefix + text)
    },
    async sees(pattern: RegExp) {
      await site.until(() =>
        pattern.test(started.spool.readWhole('log').split('S U M M A R Y').at(-1)!),
      )
    },
    async end(status = 'completed') {
      const result = withSummary(await site.result(started))
      expect(result.status, result.log).toBe(status)
      return result
    },
  }
}
