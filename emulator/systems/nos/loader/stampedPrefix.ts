import type { Prefix } from '../binary/prefix'
import type { ControlPoint } from '../job/controlPoint'
import { clockText, dateText } from '../job/timeText'

/** The prefix table of a record that is being made now. */
export function stampedPrefix({ machine }: ControlPoint, name: string, processor: string): Prefix {
  const now = machine.clock.now()
  return { name, date: dateText(now), time: clockText(now), processor, comment: '' }
}
