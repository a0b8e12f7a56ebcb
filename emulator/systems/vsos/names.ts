const NAME = /^[A-Z][A-Z0-9]{0,7}$/
const USER_DIGITS = 6

/** One to eight letters and digits, a letter first: a job, procedure, pool or category. */
export function isName(text: string): boolean {
  return NAME.test(text)
}

/** One to six digits, as the six-digit form in which user numbers are kept. */
export function userNumberOf(text: string): string | undefined {
  return /^\d{1,6}$/.test(text) ? text.padStart(USER_DIGITS, '0') : undefined
}
