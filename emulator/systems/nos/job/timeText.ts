function pairs(values: number[], separator: string): string {
  return values.map((value) => `${value % 100}`.padStart(2, '0')).join(separator)
}

export const CLOCK_TEXT_LENGTH = 'hh.mm.ss.'.length

/** `hh.mm.ss.` */
export function clockText(time: number): string {
  const date = new Date(time)
  return `${pairs([date.getHours(), date.getMinutes(), date.getSeconds()], '.')}.`
}

/** `yy/mm/dd.` */
export function dateText(time: number): string {
  const date = new Date(time)
  return `${pairs([date.getFullYear(), date.getMonth() + 1, date.getDate()], '/')}.`
}
