import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{emulator,main,renderer,tests}/**/*.test.ts'],
    setupFiles: ['tests/support/setup.ts'],
    // No test measures time; this only has to end one that hangs, even on a loaded machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Loading a whole operating system again for every file would be most of the run.
    isolate: false,
    maxWorkers: '100%',
    experimental: { fsModuleCache: true },
  },
})
