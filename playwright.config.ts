import { defineConfig } from '@playwright/test'
import { findBrowser } from './build/findBrowser.mjs'

export default defineConfig({
  testDir: 'tests/browser',
  // Each test starts a workstation with a process for every machine.
  workers: 1,
  forbidOnly: true,
  // No test measures time; these only have to end one that hangs, even on a loaded machine.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser() },
  },
})
