#!/usr/bin/env node
// The command line. Each command loads its code only when chosen, so that `run` starts quickly.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander'
import { messageOf } from '#media/errors'
import { SYSTEM_IDS } from '../workstation/systems'
import { VERSION } from '../workstation/version'
import { EXIT } from './exitCodes'
import type { NamedPath, RunOptions } from './run'
import type { ServeOptions } from './serve'
import { addTapeCommands } from './tape'

function collectNamedPath(text: string, earlier: NamedPath[] = []): NamedPath[] {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(text) ?? []
  if (!name) throw new InvalidArgumentError('Write it as a name, "=" and a path.')
  return [...earlier, { name, path }]
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text)
  throw new InvalidArgumentError('A port is a number from 0 to 65535.')
}

function siteOption(): Option {
  return new Option('--site <dir>', "the folder that holds the machines' jobs and files")
}

const program = new Command('glasshouse')
  .description('An operator workstation for mainframe operating systems')
  .version(VERSION)
  .enablePositionalOptions()
  .exitOverride()
  .argument('[deck...]', 'decks to open in the editor, or tape images to look into')
  .addOption(siteOption())
  .action(async (decks: string[], options: { site?: string }) => {
    await (await import('./launch')).launch(decks, options.site)
  })

/** `--site` may stand before the command's name as well as after it. */
function withSite<Options extends { site?: string }>(options: Options): Options {
  return { ...options, site: options.site ?? program.opts<{ site?: string }>().site }
}

program
  .command('serve')
  .description('serve the workstation to a browser on this computer, and print its address')
  .option('--port <n>', 'the port; 0 takes any free one', parsePort)
  .addOption(siteOption())
  .action(async (options: ServeOptions) => {
    await (await import('./serve')).serve(withSite(options))
  })

program
  .command('run')
  .description('run decks in order, with no window and no operator')
  .argument('<deck...>')
  .option('--system <id>', `${SYSTEM_IDS}; needed only where the deck does not tell`)
  .option('--tape <vsn=path>', 'mount a tape image or folder, read-only', collectNamedPath)
  .option('--tape-rw <vsn=path>', 'the same, ring in; blank if it is not there', collectNamedPath)
  .option('--pack <name=dir>', 'mount a folder as a pack', collectNamedPath)
  .option('--reply <text>', 'answer the next request', (text, earlier: string[] = []) => [
    ...earlier,
    text,
  ])
  .option('--json', 'print one line of JSON for each job')
  .addOption(siteOption())
  .action(async (decks: string[], options: RunOptions) => {
    process.exitCode = await (await import('./run')).run(decks, withSite(options))
  })

addTapeCommands(program)

// A reader that has seen enough, such as `head`, is no reason to abandon the jobs.
process.stdout.on('error', () => {})

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.completed : EXIT.couldNotRun
    return
  }
  console.error(`glasshouse: ${messageOf(error)}`)
  process.exitCode = EXIT.couldNotRun
})
