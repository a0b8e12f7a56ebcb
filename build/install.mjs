// Installs the packages unless they are current, and with --browser a browser for the tests.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { findBrowser } from './findBrowser.mjs'

const STAMP = 'node_modules/.glasshouse-installed'

/** Through the shell, because on Windows npm and npx are batch files. */
function succeeds(command) {
  // JOBS lets node-gyp use every core if sqlite3 has to be compiled.
  const settings = { JOBS: 'max', DEBIAN_FRONTEND: 'noninteractive', GLASSHOUSE_SKIP_PREPARE: '1' }
  const env = { ...settings, ...process.env }
  return spawnSync(command, { shell: true, stdio: 'inherit', env }).status === 0
}

function fail(message) {
  console.error(message)
  process.exit(1)
}

function installPackages() {
  const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex')
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted) return
  console.log('Installing packages. Compiling sqlite3, where that is needed, takes a few minutes.')
  if (!succeeds('npm ci --include=dev')) {
    fail('The packages did not install. Glasshouse needs Node 20.19 or later and a C++ compiler.')
  }
  writeFileSync(STAMP, wanted)
}

function installBrowser() {
  if (findBrowser()) return
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version')
  if (canUseApt && succeeds('apt-get update -qq && apt-get install -y -qq chromium')) return
  if (succeeds('npx playwright install chromium')) return
  fail('The tests need Chrome or Chromium. Install one, or set GLASSHOUSE_BROWSER to its path.')
}

installPackages()
if (process.argv.includes('--browser')) installBrowser()
