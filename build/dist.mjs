// Makes this platform's installers. Further arguments go to electron-builder.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'

// A deb must name a home page. Until package.json has one, it is the checkout that was built.
const { homepage = pathToFileURL('.').href } = JSON.parse(readFileSync('package.json', 'utf8'))
const builder = createRequire(import.meta.url).resolve('electron-builder/cli.js')
const options = [`-c.extraMetadata.homepage=${process.env.GLASSHOUSE_HOMEPAGE ?? homepage}`]
const { status } = spawnSync(process.execPath, [builder, ...options, ...process.argv.slice(2)], {
  stdio: 'inherit',
})
process.exit(status ?? 1)
