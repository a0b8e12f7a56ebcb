function twoDigits(...values: number[]): string[] {
  return values.map((value) => String(value % 100).padStart(2, '0'))
}

/** `hh.mm.ss` */
export function timeText(time: number): string {
  const date = new Date(time)
  return twoDigits(date.getHours(), date.getMinutes(), date.getSeconds()).join('.')
}

/** `mm/dd/yy` */
export function dateText(time: number): string {
  const date = new Date(time)
  return twoDigits(date.getMonth() + 1, date.getDate(), date.getFullYear()).join('/')
}
