import type { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { directives } from './assembler/directives'
import { macroLanguage } from './assembler/macroLanguage'
import { checkoutDirectives } from './checkout/directives'
import { controlStatements } from './controlLanguage/statements'
import { instructionSet } from './cpu/instructionSet'
import { dataErrors } from './dataManagement/dataError'
import { serviceRequests } from './macros/serviceRequests'
import { systemMacros } from './macros/systemMacros'
import { systemPrograms } from './programs/systemPrograms'

/** Every table but the operator's commands, in the order of the reference. */
export const languageTables: readonly Table<ReferenceEntry>[] = [
  controlStatements,
  systemPrograms,
  systemMacros,
  dataErrors,
  checkoutDirectives,
  instructionSet,
  directives,
  macroLanguage,
  serviceRequests,
]
