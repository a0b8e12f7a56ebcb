const NAME = /^[A-Z][A-Z0-9]{0,7}$/
export const MAX_NAME_LENGTH = 8

/** One to eight letters and digits, a letter first: a job, procedure, pool or category. */
export function isName(text: string): boolean {
  return NAME.test(text)
}
