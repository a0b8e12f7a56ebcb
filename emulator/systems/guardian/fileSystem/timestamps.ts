/** Guardian counts hundredths of a second, in local time, from the start of this day. */
const EPOCH = Date.UTC(1974, 11, 31)
export const MILLISECONDS_PER_TICK = 10
const MILLISECONDS_PER_MINUTE = 60_000
const WORD = 2 ** 16

/** The three words of a time stamp, for a time from the machine's clock. */
export function timestampWords(time: number): [number, number, number] {
  const local = time - new Date(time).getTimezoneOffset() * MILLISECONDS_PER_MINUTE
  const ticks = Math.max(0, Math.floor((local - EPOCH) / MILLISECONDS_PER_TICK))
  return [Math.floor(ticks / WORD ** 2), Math.floor(ticks / WORD) % WORD, ticks % WORD]
}

/** The local time in a time stamp, held as if it were UTC. */
export function timeOfStamp(words: readonly number[]): Date {
  return new Date(
    EPOCH +
      MILLISECONDS_PER_TICK * words.reduce((ticks, word) => ticks * WORD + (word & 0xffff), 0),
  )
}
