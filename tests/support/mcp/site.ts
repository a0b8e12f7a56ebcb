import { join } from 'node:path'
import { expect } from 'vitest'
import { mcpSystem } from '#systems/mcp/index'
import { scratchFolder } from '../scratch'
import { TestSite } from '../testSite'

export const unattended = (...replies: string[]) => TestSite.unattended(mcpSystem, { replies })
export const attended = () => TestSite.attended(mcpSystem)

/** A whole job around some WFL, which starts on line 2. */
export function job(statements: string, name = 'TEST') {
  return `?BEGIN JOB ${name};\n${statements}\n?END JOB\n`
}

/** A COMPILE statement with its source deck. Equations or more statements may follow it. */
export function compile(source: string, disposition = 'GO', title = 'OBJECT/TEST') {
  return `COMPILE ${title} ALGOL ${disposition};\nALGOL DATA\n${source}\n?\n`
}

/** `summary` is the log without the listing of the WFL; `displays` are the texts of DISPLAY. */
export function withSummary<Result extends { log: string }>(result: Result) {
  const summary = result.log.slice(result.log.lastIndexOf('J O B   S U M M A R Y'))
  const displays = [...summary.matchAll(/ DISPLAY:(.*)\.$/gm)].map(([, text]) => text)
  return { ...result, summary, displays }
}

export async function run(deck: string, site?: TestSite) {
  return withSummary(await (site ?? (await unattended())).run(deck))
}

/** Runs WFL that must reach EOJ. */
export async function completed(statements: string, site?: TestSite) {
  const result = await run(job(statements), site)
  expect(result.status, result.log).toBe('completed')
  return result
}

/** The summary of WFL that must not. */
export async function aborted(statements: string, site?: TestSite) {
  const { status, summary, log } = await run(job(statements), site)
  expect(status, log).toBe('aborted')
  return summary
}

/** Compiles and runs an ALGOL program. `equations` may hold FILE equations and DATA decks. */
export function runAlgol(source: string, equations = '', site?: TestSite) {
  return run(job(compile(source) + equations), site)
}

/** Mounts a blank tape with a write ring, unless the options say otherwise, and gives its path. */
export async function mountTape(
  site: TestSite,
  vsn: string,
  options: { path?: string; ring?: boolean; capacity?: number } = {},
) {
  const { path = join(scratchFolder(), `${vsn}.tap`) } = options
  await site.machine.tapes.mount({ path, vsn, ring: true, create: !options.path, ...options })
  return path
}
