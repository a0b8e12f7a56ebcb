import type { Call } from '../../statements/call'
import type { Parameter, Statement } from '../../statements/statement'
import { checkFileName } from '../names'
import { TAPE_FORMATS } from '../tape/settings'
import {
  BLOCK_PARAMETERS,
  blockingOf,
  CONVERT,
  DENSITY,
  densityOf,
  LAYOUT_PARAMETERS,
  newFileOf,
  RECORD_PARAMETERS,
  recordFormatOf,
  SECURITY,
  securityOf,
  SPACE_PARAMETERS,
  tapeFileOf,
} from './attributeParameters'
import { accessOf, accessParameter, fieldOf, through } from './values'

const DISK_PARAMETERS = [...LAYOUT_PARAMETERS, ...SPACE_PARAMETERS]

const TAPE_PARAMETERS: Parameter[] = [
  { name: 'VSN', kind: 'list', help: 'The reels, in order; without it the operator is asked' },
  { name: 'TF', help: 'Tape format: LB (the default), V, NV, I or SI' },
  { name: 'LT', help: 'AN for ANSI labels (the default), or U for none' },
  { name: 'CM', help: 'Character set of the labels and of converted data: AS or EB' },
  { name: 'VA', help: 'The accessibility character in the volume label' },
  ...BLOCK_PARAMETERS,
  CONVERT,
  DENSITY,
  { name: 'IU', kind: 'flag', help: 'The reel stays on its drive when the file is returned' },
  { name: 'RA', kind: 'flag', help: 'Take write access too if the reel has its ring in' },
  { name: 'NEOI', kind: 'flag', help: 'Two tape marks do not end an unlabelled NV tape' },
  { name: 'NS', aliases: ['NOS'], help: 'Blocks of up to this many bytes are noise' },
  { name: 'RETRY', help: 'N takes a block with a parity error as it is' },
  { name: 'RU', kind: 'flag', help: 'Read past the end-of-tape marker, as images always allow' },
  { name: 'HEC', kind: 'flag', help: 'Hardware error correction, which images do not need' },
  { name: 'MESSAGE', help: 'Up to 64 characters for the operator, in quotes' },
]

async function requestTape({ context, parameters }: Call, name: string): Promise<void> {
  const format = parameters.choice('TF', TAPE_FORMATS)
  const labelType = parameters.choice('LT', ['AN', 'NS', 'U', 'UL'])
  const ignoresEndOfInformation = parameters.flag('NEOI')
  if (parameters.flag('RA') && parameters.has('ACCESS')) throw parameters.invalid('RA')
  if (ignoresEndOfInformation && (format !== 'NV' || !labelType?.startsWith('U'))) {
    throw parameters.invalid('NEOI')
  }
  await context.files.tapes.request(name, {
    attributes: {
      ...recordFormatOf(parameters),
      blocking: blockingOf(parameters),
      access: accessOf(parameters),
      securityLevel: securityOf(parameters),
    },
    file: { ...tapeFileOf(parameters), converts: parameters.flag('CONVERT') },
    set: {
      vsns: parameters.list('VSN'),
      format,
      labelType: labelType === 'UL' ? 'U' : labelType,
      density: densityOf(parameters),
      code: parameters.choice('CM', ['AS', 'EB']),
      volumeAccess: fieldOf(parameters, 'VA', 1),
      inhibitsUnload: parameters.flag('IU'),
      ignoresEndOfInformation,
      noiseSize: parameters.number('NS', { max: 31 }),
      recoversErrors: parameters.flag('RETRY'),
      message: fieldOf(parameters, 'MESSAGE', 64),
    },
    takesRing: parameters.flag('RA'),
  })
}

export const request: Statement = {
  name: 'REQUEST',
  syntax: 'REQUEST,lfn/len,DEVICE=dev,ACCESS=acs,RT=rt,VSN=list.',
  help: 'Create a local file on disk or tape, or one connected to the terminal',
  origin: 'manual',
  parameters: [
    { name: 'lfn', kind: 'position', required: true, help: 'The name, and a length in blocks' },
    { name: 'DEVICE', help: 'MS for disk (the default), NT for tape, or TE for the terminal' },
    accessParameter('What may be done with the file'),
    SECURITY,
    ...RECORD_PARAMETERS,
    ...DISK_PARAMETERS,
    ...TAPE_PARAMETERS,
  ],
  run: (call) =>
    through('Q5RQUEST', async () => {
      const { parameters, context } = call
      const [{ name, length }] = parameters.files('lfn')
      const device = parameters.choice('DEVICE', ['MS', 'NT', 'TE']) ?? 'MS'
      checkFileName(name)
      if (device === 'NT') await requestTape(call, name)
      else if (device === 'MS') context.files.create(name, newFileOf(parameters))
      else {
        const access = accessOf(parameters)
        context.files.connect(name, { access, securityLevel: securityOf(parameters) })
      }

      const hasAny = (family: Parameter[]): boolean =>
        family.some((each) => parameters.has(each.name))
      const ignore = (what: string): void => {
        const kind = { MS: 'DISK', NT: 'TAPE', TE: 'CONNECTED' }[device]
        call.warn(`WARNING - ${what} PARAMETERS IGNORED FOR ${kind} FILE`)
      }
      if (device !== 'NT' && hasAny(TAPE_PARAMETERS)) ignore('TAPE')
      if (device !== 'MS' && (length !== undefined || hasAny(DISK_PARAMETERS))) ignore('DISK')
      if (device === 'TE' && hasAny(RECORD_PARAMETERS)) ignore('RECORD')
    }),
}
