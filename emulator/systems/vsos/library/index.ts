// SYSLIB: every routine that a program can call without loading it, but for FORTRAN's own.
import { Table } from '#kernel/table'
import type { Library, LibraryRoutine } from '../object/calling'
import { q9scr } from '../screen/q9scr'
import { SIL_IO, SIL_TASKS } from '../sil/index'
import type { Controllee } from '../tasks/controllee'
import { chkpnt } from './chkpnt'
import { CONVERSION_ROUTINES } from './conversions'
import { EXECUTE_LINE_ROUTINES } from './executeLine'
import { FORMATTING_ROUTINES } from './formatting'

export const LIBRARY_TABLES: readonly Table<LibraryRoutine<Controllee>>[] = [
  SIL_TASKS,
  SIL_IO,
  new Table('syslib', 'Other library routines', [
    chkpnt,
    q9scr,
    ...EXECUTE_LINE_ROUTINES,
    ...FORMATTING_ROUTINES,
    ...CONVERSION_ROUTINES,
  ]),
]

export const SYSTEM_LIBRARY: Library<Controllee> = new Table(
  'library',
  'System library',
  LIBRARY_TABLES.flatMap(({ entries }) => entries),
)
