// Starting a Direct I/O.
import { field, WORD_BYTES } from '../../word'
import { SERIAL } from '../control'
import type { Device } from '../device'
import type { LogicalFile } from '../logicalFile'
import { andThen, type Eventually, shows, State } from '../results'
import { type DirectRequest, type DirectStatement, ErrorType } from './directBuffer'

/** A line printer cannot space further in one operation. */
const GREATEST_SPACING = 2

/** Cards and print lines go through whole and unchanged. */
function passRecord(
  device: Device,
  { direction, buffer, area, bytes, control }: DirectRequest,
): Eventually<void> {
  if (direction === 'write') {
    const space =
      control.space === undefined ? undefined : Math.min(control.space, GREATEST_SPACING)
    device.isEmptyWrite = bytes === 0
    return andThen(device.write(area, bytes, { ...control, space }), (state) =>
      buffer.completeWith(state, bytes),
    )
  }
  return andThen(device.read(bytes, control), (state) => {
    const length = shows(state, State.error) ? 0 : Math.min(bytes, device.recordLength)
    area.set(device.record.subarray(device.recordStart, device.recordStart + length))
    buffer.completeWith(state, length)
  })
}

export function startDirect(
  file: LogicalFile,
  { direction, buffer, length, area, control = SERIAL, event }: DirectStatement,
): Eventually<void> {
  const { device } = file
  if (!file.isDirect || file.isPort)
    throw file.error('I/O', 'DIRECT I/O ON A FILE THAT IS NOT DIRECT')
  if (buffer.pending) throw file.error('I/O', 'THE DIRECT ARRAY IS STILL IN USE')
  buffer.start(event)
  if (!device) return buffer.completeWith(State.endOfFile, 0)
  if (!(length >= 0))
    return buffer.complete({ errorType: ErrorType.descriptor, result: State.error })
  const bytes = Math.min(area.length, field(length, 16, 17) * WORD_BYTES + field(length, 19, 3))
  const request = { direction, buffer, area, bytes, control }
  return device.direct ? device.direct(request) : passRecord(device, request)
}
