// `npm run test:electron`: the same journeys, in real Electron.
import { defineConfig } from '@playwright/test'
import inBrowser from '../../playwright.config'
import { electronProgram } from './support/electron'

process.env.GLASSHOUSE_WINDOW = 'electron'
electronProgram()

export default defineConfig(inBrowser, {
  testDir: '.',
  testMatch: /journey/i,
  // These reach the workstation through its socket, which Electron does not have.
  grepInvert: /@served/,
})
