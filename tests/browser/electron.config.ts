// `npm run test:electron`: the same journeys, in real Electron.
import { defineConfig } from '@playwright/test'
import inBrowser from '../../playwright.config'

process.env.GLASSHOUSE_WINDOW = 'electron'

export default defineConfig(inBrowser, {
  testDir: '.',
  globalSetup: './support/electron.ts',
  testMatch: /journey/i,
  // These reach the workstation through its socket, which Electron does not have.
  grepInvert: /@served/,
})
