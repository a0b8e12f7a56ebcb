const BYTE_UNITS = ['kB', 'MB', 'GB', 'TB']
const numbers = new Intl.NumberFormat('en')
const dates = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })

export function formatNumber(value: number): string {
  return numbers.format(value)
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  const power = Math.min(Math.floor(Math.log10(bytes) / 3), BYTE_UNITS.length)
  return `${(bytes / 1000 ** power).toFixed(1)} ${BYTE_UNITS[power - 1]}`
}

export function formatTime(time: number): string {
  return new Date(time).toTimeString().slice(0, 'hh:mm:ss'.length)
}

/** The time alone for today; with the date for any other day. */
export function formatMoment(time: number): string {
  const isToday = new Date(time).toDateString() === new Date().toDateString()
  return isToday ? formatTime(time) : dates.format(time)
}

export function formatSeconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(2)} s`
}

/** The last part of a path of any host. */
export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast((part) => part !== '') ?? path
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
