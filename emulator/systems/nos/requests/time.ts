import { stampOf } from '../compass/stamp'
import { bits, type Word } from '../cpu/word'
import type { ControlPoint } from '../job/controlPoint'
import { packedTime } from '../job/packedTime'
import { clockText, dateText } from '../job/timeText'
import { CHARACTERS_PER_WORD, textToWord } from '../text'
import { functionProcessor, type RequestFunction } from './functions'

function timeFunction(
  name: string,
  code: number,
  help: string,
  reply: (controlPoint: ControlPoint, now: number) => Word,
): RequestFunction {
  return {
    name,
    code,
    syntax: `${name} addr`,
    help,
    origin: 'reconstructed',
    serve({ controlPoint, memory, address }) {
      memory.write(address, reply(controlPoint, controlPoint.machine.clock.now()))
    },
  }
}

function processorTime({ job }: ControlPoint): Word {
  const milliseconds = Math.floor(job.cpuMilliseconds)
  const seconds = Math.floor(milliseconds / 1000)
  return bits(35, 12).holding(seconds) | bits(11, 0).holding(milliseconds % 1000)
}

function julianDate(_: ControlPoint, now: number): Word {
  // A colon is code zero.
  return textToWord(stampOf(now).julianDate.padStart(CHARACTERS_PER_WORD, ':'))
}

function realTime({ site }: ControlPoint, now: number): Word {
  const milliseconds = Math.max(0, now - site.startedAt)
  return bits(59, 36).holding(Math.floor(milliseconds / 1000)) | bits(35, 0).holding(milliseconds)
}

export const time = functionProcessor('TIM', 'Time and date functions', [
  timeFunction(
    'TIME',
    0,
    'Processor time used: seconds in 35-12, milliseconds in 11-0',
    processorTime,
  ),
  timeFunction('DATE', 1, 'The date as yy/mm/dd.', (_, now) => textToWord(` ${dateText(now)}`)),
  timeFunction('CLOCK', 2, 'The time as hh.mm.ss.', (_, now) => textToWord(` ${clockText(now)}`)),
  timeFunction('JDATE', 3, 'The date as yyddd, right-justified', julianDate),
  timeFunction(
    'RTIME',
    5,
    'Time since deadstart: seconds in 59-36, milliseconds in 35-0',
    realTime,
  ),
  timeFunction(
    'PDATE',
    6,
    'Year less 1970, month, day, hour, minute and second, six bits each',
    (_, now) => packedTime(now),
  ),
  timeFunction('STIME', 7, 'System resource units used, in thousandths', ({ resourceUnits }) =>
    BigInt(Math.floor(resourceUnits * 1000)),
  ),
])
