// Jobs that build several small programs and run them.
import { vi } from 'vitest'
import type { TestSite } from '../testSite'
import { attendedSite, deck, messagesOf, unattendedSite, type JobOptions } from './decks'
import { fixedForm } from './files'

type Sources = Record<string, string>

/** Under `runOn`, a statement that costs ten seconds of processor time and takes none. */
export const USE_UP_TIME = `CALL Q5SNDMOP('MSG=','/TEN SECONDS/')`

/** One statement to a line, however it is indented. The first is line 1. */
function cards(source: string) {
  const statements = source.trim().split(/\s*\n\s*/)
  return statements.flatMap(fixedForm).join('\n')
}

/** Each of `programs` becomes a controllee of that name, and each of `objects` an object file. */
export function taskDeck(
  statements: string,
  {
    programs = {},
    objects = {},
    ...options
  }: JobOptions & { programs?: Sources; objects?: Sources } = {},
) {
  const steps = [
    ...Object.keys(objects).map((name) => `FTN200,L=0,B=${name}.`),
    ...Object.keys(programs).map((name) => `FTN200,L=0.\nLOAD,L=0,CN=${name}.`),
  ]
  const sources = [...Object.values(objects), ...Object.values(programs)].map(cards)
  return deck([...steps, 'COMMENT.BUILT', statements.trim()].join('\n'), {
    ...options,
    groups: [...sources, ...(options.groups ?? [])],
  })
}

/** What the job printed, with blanks squeezed, and its dayfile from the first of its own statements. */
export async function runOn(site: TestSite, ...parts: Parameters<typeof taskDeck>) {
  const { console, jobs } = site.machine
  const write = console.write.bind(console)
  const spy = vi.spyOn(console, 'write').mockImplementation((text, kind) => {
    const [job] = jobs.executing
    if (text.endsWith('TEN SECONDS'))
      job.advance({ cpuMilliseconds: job.record.cpuMilliseconds + 10_000 })
    write(text, kind)
  })
  const { status, output, log } = await site.run(taskDeck(...parts))
  spy.mockRestore()
  const messages = messagesOf(log)
  const start = messages.indexOf('COMMENT.BUILT')
  if (start < 0) throw new Error(`The programs were not built:\n${log}${output}`)
  const lines = output.split('\n').map((line) => line.replace(/\s+/g, ' ').trim())
  const said = messages.slice(start + 1, -1).join('\n')
  const codes = [...said.matchAll(/^R\d=#(\w+)$/gm)].map(([, digits]) => parseInt(digits, 16))
  return { status, printed: lines.filter(Boolean), output, said, codes }
}

export async function runTasks(...parts: Parameters<typeof taskDeck>) {
  return runOn(await unattendedSite(), ...parts)
}

export function runProgram(source: string, statements = 'GO.', options: JobOptions = {}) {
  return runTasks(statements, { ...options, programs: { GO: source } })
}

/** A session with the program attached as GO, and a function that types at its terminal. */
export async function sessionWith(source: string) {
  const site = await attendedSite()
  await runOn(site, 'DEFINE,GO.\nDEFINE,BINARY.', { programs: { GO: source } })
  const { name } = site.machine.terminals[0]
  const type = (text: string) => site.type(name, text)
  await type('LOGIN,012306,MINE,ACCT1')
  await type('ATTACH,GO,BINARY')
  return {
    site,
    type,
    /** For a task that will not be blocked: types, and waits for some text to follow. */
    async typeUntil(text: string, awaited: string) {
      const before = (await site.screen(name)).length
      site.machine.terminal(name).type(text)
      const shown = async () => (await site.screen(name)).slice(before)
      await site.until(async () => (await shown()).includes(awaited))
      return shown()
    },
  }
}
