import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'

/** The source is ES modules, but Node starts CommonJS sooner, by half of its own start-up time. */
const markedAsCommonJs: Plugin = {
  name: 'marked-as-commonjs',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' })
  },
}

// Everything but `dependencies` (sqlite3 and open, which bring files of their own) is bundled, so start-up reads few files.
export default defineConfig({
  main: {
    plugins: [markedAsCommonJs],
    build: {
      // The command line and the browser host run under plain Node, not Electron's.
      target: 'node20',
      rolldownOptions: {
        input: {
          cli: 'main/cli/index.ts',
          electron: 'main/electron/index.ts',
          electronMachine: 'main/electron/machineEntry.ts',
          webMachine: 'main/web/machineEntry.ts',
        },
        // Optional native speed-ups of `ws`, which works without them.
        external: ['bufferutil', 'utf-8-validate'],
        output: {
          format: 'cjs',
          strict: true,
          externalLiveBindings: false,
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          // The engine folds a module's `const`, but not a `var`; the emulated CPUs depend on it.
          topLevelVar: false,
        },
      },
    },
  },
  preload: {
    build: {
      rolldownOptions: {
        input: { preload: 'main/electron/preload.ts' },
        // A sandboxed preload script cannot be an ES module.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    build: {
      minify: true,
      // The content security policy takes fonts and workers only as files.
      assetsInlineLimit: 0,
      // Monaco is large, and is read from the local disk.
      chunkSizeWarningLimit: 8192,
      rolldownOptions: {
        input: 'renderer/index.html',
        output: {
          // This part of Monaco makes an Error as it loads, for whose trace the engine parses the
          // whole of its chunk a second time.
          codeSplitting: { groups: [{ name: 'contextKeys', test: /common[\\/]contextkey\.js$/ }] },
        },
      },
    },
  },
})
