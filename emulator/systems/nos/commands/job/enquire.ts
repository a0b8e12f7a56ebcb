import { hasEnded } from '#protocol/jobs'
import { REGISTER_NAMES, SWITCH_COUNT, switchMask } from '../../ccl/scope'
import { octal } from '../../cpu/word'
import type { FileType, LocalFile } from '../../files/localFile'
import { MODE_NAMES } from '../../files/modes'
import { writeTextRecord } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import { UNLIMITED } from '../../job/limits'
import type { Command, CommandEntry } from '../command'
import { argumentError, fileNameOf, keywordsOf, parametersOf } from '../parameters'
import { pageHead, reportLine } from './reports'

const TYPE_CODES: Record<FileType, string> = {
  local: 'LO',
  input: 'IN',
  queued: 'QF',
  direct: 'PM',
  primary: 'PT',
  library: 'LI',
}

function fileRow(columns: readonly string[]): string {
  return `   ${columns.map((column) => column.padEnd(10)).join('')}`
}

function fileLines(files: readonly LocalFile[]): string[] {
  const rows = files.map(({ name, type, disk, file, mode, isLocked, status }) =>
    fileRow([
      name,
      disk ? `${disk.length}` : file.deviceType,
      `${TYPE_CODES[type]}.${isLocked ? '*' : ''}`,
      file.isAtBoi ? 'BOI' : (file.lastMark ?? ''),
      MODE_NAMES[mode],
      status === 'NAD' ? status : '',
    ]),
  )
  const heading = fileRow(['FILENAME', 'PRUS', 'TYPE', 'STATUS', 'MODE', 'FS'])
  return ['0LOCAL FILE INFORMATION.', heading, ...rows, `   TOTAL = ${files.length}`]
}

function limitText(limit: number): string {
  return limit >= UNLIMITED ? 'UNLIMITED' : `${limit}`
}

function usageLines({ job, limits, usage }: ControlPoint): string[] {
  return [
    '0RESOURCES USED.',
    reportLine('CPU TIME', `${(job.cpuMilliseconds / 1000).toFixed(3)} SECS.`),
    reportLine('MASS STORAGE PRUS', usage.massStorage),
    reportLine('PERMANENT FILE PRUS', usage.permanentFiles),
    reportLine('TAPE BLOCKS', usage.tape),
    reportLine('TIME LIMIT', limitText(limits.stepSeconds)),
    reportLine('JOB STEP SRU LIMIT', limitText(limits.stepUnits)),
    reportLine('ACCOUNT BLOCK SRU LIMIT', limitText(limits.jobUnits)),
  ]
}

/** By option letter. */
const SECTIONS: Record<string, (controlPoint: ControlPoint) => string[]> = {
  B: ({ user, job, site, packName, serviceClass, accessLevel }) => [
    '0SYSTEM ACTIVITY.',
    reportLine('USER NAME', user.name),
    reportLine('JOB SEQUENCE NAME', job.id),
    reportLine('USER JOB NAME', job.name),
    reportLine('FAMILY', site.family),
    reportLine('PACK NAME', packName ?? '*NONE*'),
    reportLine('SERVICE CLASS', serviceClass),
    reportLine('PRIORITY', job.record.priority),
    reportLine('ACCESS LEVEL', site.secured ? `LVL${accessLevel}` : '*NONE*'),
  ],
  J: ({ registers, switches, exitMode }) => [
    '0JOB CONTROL REGISTERS.',
    ...REGISTER_NAMES.map((name) => reportLine(name, registers[name])),
    ...Array.from({ length: SWITCH_COUNT }, (_, index) =>
      reportLine(`SW${index + 1}`, switches & switchMask(index + 1) ? 'ON' : 'OFF'),
    ),
    reportLine('EXIT MODE', exitMode),
  ],
  L: ({ limits }) => [
    '0LOADER INFORMATION.',
    reportLine('RUNNING FIELD LENGTH', `${octal(limits.runningFieldLength)}B`),
    reportLine('MAXIMUM FIELD LENGTH', `${octal(limits.maxFieldLength)}B`),
    reportLine('REDUCE', limits.reduce ? 'YES' : 'NO'),
  ],
  R: usageLines,
  F: ({ files }) => fileLines(files.all),
}
/** NOS parts these figures among four options; here they are one section. */
const SAME_AS_R = /[STU]/g

function jobLines({ machine, user }: ControlPoint, jsn: string | undefined): string[] {
  const rows = machine.jobs.recent
    .filter((job) => job.record.owner === user.name)
    .filter((job) => (jsn ? job.id === jsn : !hasEnded(job.state)))
    .map((job) => fileRow([job.id, job.name, job.state.toUpperCase()]))
  return ['0JOBS.', fileRow(['JSN', 'UJN', 'STATUS']), ...rows]
}

function optionsOf(command: Command): {
  letters: string
  keywords: Map<string, string | undefined>
  file: string
} {
  const parameters = parametersOf(command).map((parameter) =>
    parameter.value === undefined && !['', 'JSN'].includes(parameter.name)
      ? { name: 'OP', value: parameter.name }
      : parameter,
  )
  const keywords = keywordsOf(parameters, ['OP', 'JSN', 'FN', 'O'])
  const all = Object.keys(SECTIONS).join('')
  const fallback = keywords.has('JSN') || keywords.has('FN') ? '' : all
  const letters = (keywords.get('OP') ?? fallback).replace('A', all).replace(SAME_AS_R, 'R')
  const unknown = [...letters].find((letter) => !all.includes(letter))
  if (unknown) throw argumentError(`ENQUIRE HAS NO OPTION ${unknown}`)
  return { letters, keywords, file: fileNameOf(keywords.get('O'), 'OUTPUT') }
}

export const enquire: CommandEntry = {
  name: 'ENQUIRE',
  syntax: 'ENQUIRE,options.  ENQUIRE,OP=options,FN=lfn,JSN=jsn,O=lfn.',
  help: 'Report on the job',
  parameters: [
    {
      name: 'OP',
      help: 'A all, B identity, F local files, J registers, L field length, R resources',
    },
    { name: 'FN', help: 'One local file' },
    { name: 'JSN', help: "One of the user's jobs; alone, all that have not ended" },
    { name: 'O', help: 'The file to write on; OUTPUT if left out' },
  ],
  origin: 'reconstructed',
  check: optionsOf,
  run(controlPoint, command) {
    const { letters, keywords, file } = optionsOf(command)
    const named = controlPoint.files.all.filter(({ name }) => name === keywords.get('FN'))
    return writeTextRecord(controlPoint, file, [
      ...pageHead(controlPoint, 'ENQUIRE'),
      ...[...new Set(letters)].flatMap((letter) => SECTIONS[letter](controlPoint)),
      ...(keywords.has('FN') ? fileLines(named) : []),
      ...(keywords.has('JSN') ? jobLines(controlPoint, keywords.get('JSN')) : []),
    ])
  },
}
