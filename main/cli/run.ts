import { existsSync } from 'node:fs'
import { readJobCards } from '#kernel/jobCards'
import type { Machine } from '#kernel/machine'
import type { SystemManifest } from '#kernel/system'
import { UserError } from '#media/errors'
import { readDeckFile } from '../workstation/hostFiles'
import { Site, siteFolder } from '../workstation/site'
import { SYSTEM_IDS, systemOfDeck, systemWithId } from '../workstation/systems'
import { EXIT } from './exitCodes'
import { printJob, printJobAsJson } from './printJob'
import { UnattendedMachines } from './unattendedMachines'

export interface NamedPath {
  name: string
  path: string
}

export interface RunOptions {
  site?: string
  system?: string
  tape?: NamedPath[]
  tapeRw?: NamedPath[]
  pack?: NamedPath[]
  reply?: string[]
  json?: boolean
}

interface Deck {
  path: string
  text: string
}

/** Decks in a row for one machine, which stays up, with its tapes, from the first to the last. */
interface Batch {
  manifest: SystemManifest
  decks: Deck[]
}

/** Reads and checks every deck before any runs. */
async function readBatches(paths: string[], chosen: string | undefined): Promise<Batch[]> {
  const batches: Batch[] = []
  for (const path of paths) {
    const { text } = readDeckFile(path)
    if (text.trim() === '') throw new UserError(`${path}: the deck is empty`)
    const manifest = chosen === undefined ? systemOfDeck(text) : systemWithId(chosen)
    if (!manifest) {
      throw new UserError(
        `${path}: cannot tell which system this deck is for. Add --system with one of ${SYSTEM_IDS}`,
      )
    }
    readJobCards(await manifest.load(), text, path)
    if (batches.at(-1)?.manifest !== manifest) batches.push({ manifest, decks: [] })
    batches.at(-1)?.decks.push({ path, text })
  }
  return batches
}

async function mountVolumes({ tapes, packs }: Machine, options: RunOptions): Promise<void> {
  const { pack = [], tape = [], tapeRw = [] } = options
  const vsns = [...tape, ...tapeRw].map(({ name }) => name.toUpperCase())
  const repeated = vsns.find((vsn, index) => vsns.indexOf(vsn) !== index)
  if (repeated) throw new UserError(`Two tapes are given the VSN ${repeated}`)

  // Blank tapes come last, so that none is made for a command line that is then refused.
  for (const { name, path } of pack) packs.mount({ name, path })
  const mountTape = async ({ name, path }: NamedPath, ring: boolean): Promise<void> => {
    const { created, notes } = await tapes.mount({ vsn: name, path, ring, create: ring })
    if (created) console.error(`glasshouse: made a blank tape ${name} at ${path}`)
    for (const note of notes) console.error(`glasshouse: ${path}: ${note}`)
  }
  for (const each of tape) await mountTape(each, false)
  const blanksLast = tapeRw.toSorted(
    (one, other) => Number(existsSync(other.path)) - Number(existsSync(one.path)),
  )
  for (const each of blanksLast) await mountTape(each, true)
}

/** `glasshouse run`. Returns the exit code. */
export async function run(paths: string[], options: RunOptions): Promise<number> {
  const batches = await readBatches(paths, options.system)
  const replies = [...(options.reply ?? [])]
  const print = options.json ? printJobAsJson : printJob
  let exitCode: number = EXIT.completed

  const site = await Site.open(siteFolder(options.site))
  try {
    for (const { manifest, decks } of batches) {
      const machines = new UnattendedMachines(site, replies)
      try {
        const machine = await machines.get(manifest.id)
        await mountVolumes(machine, options)
        for (const deck of decks) {
          await machine.jobs.submit(deck.text, deck.path)
          for await (const { job, origin } of machines.endedJobs()) {
            await print(job, origin)
            if (job.loss) console.error(`glasshouse: ${job.loss}`)
            if (job.state === 'aborted') exitCode = EXIT.aborted
          }
        }
      } finally {
        await machines.stop()
      }
    }
  } finally {
    await site.close()
  }
  for (const reply of replies) console.error(`glasshouse: no request took the reply "${reply}"`)
  return exitCode
}
