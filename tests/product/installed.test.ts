// What would be shipped runs by itself, outside the checkout.
import { execFileSync, execSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { extractAll } from '@electron/asar'
import { build, Platform } from 'electron-builder'
import { expect, test } from 'vitest'
import { systems } from '#systems/index'
import { serveWorkstation } from '../support/builtProduct'
import { scratchFolder } from '../support/scratch'

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url))
const SQLITE = 'node_modules/sqlite3/build/Release/node_sqlite3.node'

async function expectToWork(installed: string) {
  const cli = join(installed, 'out/main/cli.js')
  const { address, machine } = await serveWorkstation(undefined, undefined, cli)
  const page = await (await fetch(address)).text()
  expect(page).toMatch(/<script type="module"[^>]* src="[^"]*assets\//)
  expect(readdirSync(join(installed, 'out/renderer/assets')).join()).toMatch(/worker/i)
  for (const { id, load } of systems) {
    const [{ text }] = (await load()).samples
    expect((await machine(id).result(await machine(id).submit(text))).state, id).toBe('completed')
  }
}

test("npm's tarball runs a sample on each machine, and serves the workstation", async () => {
  const folder = scratchFolder()
  const env = { ...process.env, GLASSHOUSE_SKIP_PREPARE: '1' }
  const npm = (command: string, cwd: string) =>
    execSync(`npm ${command}`, { cwd, env, encoding: 'utf8' })
  npm(`pack --silent --pack-destination "${folder}"`, CHECKOUT)
  const [tarball] = readdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{}')
  // Compiling sqlite3 again would take minutes, so the checkout's build stands in for it.
  npm(`install --ignore-scripts --prefer-offline --no-audit --no-fund ./${tarball}`, folder)
  cpSync(join(CHECKOUT, SQLITE), join(folder, SQLITE))

  const decks = systems.map(
    ({ id }) => `"${join(CHECKOUT, 'assets/samples', id, 'first-job.job')}"`,
  )
  const results = npm(`exec --no -- glasshouse run --json --site site ${decks.join(' ')}`, folder)
  const ran = results
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).system)
  expect([...new Set(ran)]).toEqual(systems.map(({ id }) => id))
  await expectToWork(join(folder, 'node_modules/glasshouse'))
})

test.runIf(process.platform === 'linux')(
  'the archive that electron-builder packs is complete',
  async () => {
    // It checks the configuration and packs for real, around an empty file in place of Electron.
    const [electronDist, output, unpacked] = [scratchFolder(), scratchFolder(), scratchFolder()]
    mkdirSync(join(electronDist, 'resources'))
    writeFileSync(join(electronDist, 'electron'), '')
    const config = {
      extends: 'electron-builder.yml',
      electronDist,
      electronFuses: null,
      directories: { output },
    }
    await build({ projectDir: CHECKOUT, targets: Platform.LINUX.createTarget('dir'), config })

    const resources = join(
      output,
      readdirSync(output).find((name) => name.endsWith('unpacked'))!,
      'resources',
    )
    expect(existsSync(join(resources, 'app.asar.unpacked', SQLITE))).toBe(true)
    extractAll(join(resources, 'app.asar'), unpacked)
    for (const entry of ['main/electron.js', 'main/electronMachine.js', 'preload/preload.cjs']) {
      execFileSync(process.execPath, ['--check', join(unpacked, 'out', entry)])
    }
    await expectToWork(unpacked)
  },
)
