/** The start of a day, in the host's time zone. Years 70 to 99 are of the 1900s. Undefined if no such day. */
export function dayOf(twoDigitYear: number, month: number, day: number): number | undefined {
  const date = new Date(twoDigitYear + (twoDigitYear < 70 ? 2000 : 1900), month - 1, day)
  return date.getMonth() === month - 1 && date.getDate() === day ? date.getTime() : undefined
}

/** The start of the day that is a number of days from now. */
export function dayAfter(now: number, days: number): number {
  const today = new Date(now)
  return new Date(today.getFullYear(), today.getMonth(), today.getDate() + days).getTime()
}

/** The longest term, which stands for no expiry at all. */
export const NO_EXPIRY = 0o7777
