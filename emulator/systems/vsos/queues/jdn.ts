export const HIGHEST_JDN = 2047

/** A job descriptor number. After the highest they start again from 1. */
export function jdnOf(jobNumber: number): string {
  return String(((jobNumber - 1) % HIGHEST_JDN) + 1)
}
