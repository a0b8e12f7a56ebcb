import type { ReferenceTable } from '#protocol/reference'
import { declarations } from './compiler/declarations'
import { intrinsics } from './compiler/intrinsics'
import { statements } from './compiler/statements'
import { formatPhrases } from './runtime/editing/fields'
import { compilerOptions } from './source/options'

export const algolTables: readonly ReferenceTable[] = [
  declarations,
  statements,
  intrinsics,
  formatPhrases,
  compilerOptions,
]
