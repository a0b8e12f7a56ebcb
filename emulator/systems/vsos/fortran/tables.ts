import type { ReferenceTable } from '#protocol/reference'
import { INTRINSICS } from './intrinsics'
import { FORTRAN_LIBRARY } from './library'
import { STATEMENTS } from './statements'

export const FORTRAN_TABLES: readonly ReferenceTable[] = [STATEMENTS, INTRINSICS, FORTRAN_LIBRARY]
