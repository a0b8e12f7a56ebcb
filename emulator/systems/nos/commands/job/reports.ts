import { MAX_FIELD_LENGTH } from '../../cpu/memory'
import { octal } from '../../cpu/word'
import { writeTextRecord } from '../../files/writer'
import { MAX_LOCAL_FILES } from '../../files/localFiles'
import { MAX_FILE_PRUS } from '../../files/pruStore'
import type { ControlPoint } from '../../job/controlPoint'
import { MESSAGE_LIMIT } from '../../job/limits'
import { clockText, dateText } from '../../job/timeText'
import type { Command, CommandEntry } from '../command'
import { fileNameOf, positionalsOf } from '../parameters'
import { plainCommand } from './control'

/** The top of a report's page. */
export function pageHead({ machine, jsn }: ControlPoint, title: string): string[] {
  const now = machine.clock.now()
  return [`1${title.padEnd(40)}${jsn}   ${dateText(now)} ${clockText(now)}`, '']
}

export function reportLine(label: string, value: string | number): string {
  return `   ${label.padEnd(28)}${value}`
}

function limitsFile(command: Command): string {
  return fileNameOf(positionalsOf(command, 1)[0]?.replace(/^L=/, ''), 'OUTPUT')
}

function timeCommand(
  name: string,
  help: string,
  label: string,
  read: (controlPoint: ControlPoint) => number,
  unit: string = 'SECS',
): CommandEntry {
  return plainCommand(name, help, (controlPoint) =>
    controlPoint.dayfile.message(`${label} ${read(controlPoint).toFixed(3).padStart(10)} ${unit}.`),
  )
}

export const REPORT_COMMANDS: readonly CommandEntry[] = [
  {
    name: 'LIMITS',
    syntax: 'LIMITS,L=lfn.',
    help: 'List what the user is validated for',
    origin: 'reconstructed',
    check: limitsFile,
    run(controlPoint, command) {
      const { user, site } = controlPoint
      return writeTextRecord(controlPoint, limitsFile(command), [
        ...pageHead(controlPoint, 'LIMITS'),
        reportLine('USER NAME', user.name),
        reportLine('USER INDEX', `${octal(user.index)}B`),
        reportLine('FAMILY', site.family),
        reportLine('CENTRAL MEMORY', `${octal(MAX_FIELD_LENGTH)}B`),
        reportLine('CPU TIME', 'UNLIMITED'),
        reportLine('LOCAL FILES', MAX_LOCAL_FILES),
        reportLine('PRUS IN A FILE', MAX_FILE_PRUS),
        reportLine('DAYFILE MESSAGES', MESSAGE_LIMIT),
        reportLine('ACCESS LEVELS', user.levels.join(' ')),
        reportLine('ACCESS CATEGORIES', user.categories.join(' ')),
        reportLine('SECURITY COUNT', user.securityCount),
      ])
    },
  },
  timeCommand(
    'CTIME',
    "Put the job's processor time in the dayfile",
    'CPU TIME',
    ({ job }) => job.cpuMilliseconds / 1000,
  ),
  timeCommand(
    'RTIME',
    'Put the time since deadstart in the dayfile',
    'REAL TIME',
    ({ machine, site }) => (machine.clock.now() - site.startedAt) / 1000,
  ),
  timeCommand(
    'STIME',
    "Put the job's system resource units in the dayfile",
    'SRU ACCUMULATOR',
    ({ resourceUnits }) => resourceUnits,
    'UNTS',
  ),
]
