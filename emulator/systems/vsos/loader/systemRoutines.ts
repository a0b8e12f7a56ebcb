import { FORTRAN_LIBRARY } from '../fortran/library/index'
import { SYSTEM_LIBRARY } from '../library/index'

/** Whether SYSLIB has it. */
export function isSystemRoutine(name: string): boolean {
  return (SYSTEM_LIBRARY.find(name) ?? FORTRAN_LIBRARY.find(name)) !== undefined
}
