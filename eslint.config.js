import { readdirSync } from 'node:fs'
import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import { importX } from 'eslint-plugin-import-x'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const TESTS = ['**/*.test.ts', 'tests/**']

const systems = readdirSync(new URL('emulator/systems', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => `emulator/systems/${entry.name}`)

/** What each layer must not import. docs/architecture.md gives the reasons. */
const layers = [
  ['emulator', ['main', 'renderer']],
  ['emulator/protocol', ['emulator/media', 'emulator/kernel', 'emulator/compiler']],
  ['emulator/media', ['emulator/kernel', 'emulator/compiler']],
  ['emulator/kernel', ['emulator/compiler']],
  ['emulator/compiler', ['emulator/kernel']],
  ['emulator/!(systems)/**', ['emulator/systems']],
  ...systems.map((system) => [system, systems.filter((other) => other !== system)]),
  ['main', ['renderer', ...systems]],
  ['main/workstation', ['main/electron', 'main/web', 'main/cli']],
  ['renderer', ['main', 'emulator/media', 'emulator/kernel', 'emulator/compiler']],
  ['renderer', ['emulator/systems']],
]

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      // `void promise` and `(): void` say what is meant; the rule objects to `Signal<void>` too.
      '@typescript-eslint/no-invalid-void-type': 'off',
      'vue/no-v-html': 'error',
    },
  },
  {
    files: ['renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['{emulator,main,renderer}/**/*.{ts,vue}'],
    ignores: TESTS,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.vue'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'], 'vue-eslint-parser': ['.vue'] },
      'import-x/resolver-next': [createTypeScriptImportResolver({ project: 'tsconfig.node.json' })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', { max: 400, skipBlankLines: true, skipComments: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        {
          basePath: import.meta.dirname,
          zones: layers.map(([target, from]) => ({ target, from })),
        },
      ],
      'no-restricted-imports': ['error', { paths: ['electron'], patterns: ['#tests/*'] }],
    },
  },
  {
    files: ['main/electron/**'],
    rules: { 'no-restricted-imports': 'off' },
  },
  {
    files: ['{renderer,emulator/protocol}/**/*.{ts,vue}'],
    ignores: TESTS,
    rules: { 'import-x/no-nodejs-modules': 'error' },
  },
  {
    files: TESTS,
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
)
