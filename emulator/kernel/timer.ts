/** The longest delay that the host's timers take: about 25 days. A longer one would end at once. */
const LONGEST_DELAY = 2 ** 31 - 1

/** As `setTimeout`, for a delay that a job chose. */
export function startTimer(expire: () => void, milliseconds: number): NodeJS.Timeout {
  return setTimeout(expire, Math.min(milliseconds, LONGEST_DELAY))
}
