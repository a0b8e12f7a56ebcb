import type { ReferenceTable } from '#protocol/reference'
import { COMMON_DECKS, SYSTEM_MACROS } from '../texts/reference'
import { INSTRUCTIONS } from './instructionSet'
import { PSEUDO_OPERATIONS } from './pseudo'

export const COMPASS_REFERENCE: readonly ReferenceTable[] = [
  INSTRUCTIONS,
  PSEUDO_OPERATIONS,
  SYSTEM_MACROS,
  COMMON_DECKS,
]
