import type { Parameter, Statement } from '../../statements/statement'
import { status } from '../../status'
import { withChanges } from '../attributes'
import { change } from '../ownership'
import {
  BLOCK_PARAMETERS,
  blockingOf,
  LAYOUT_PARAMETERS,
  layoutOf,
  RECORD_PARAMETERS,
  recordFormatOf,
  tapeFileOf,
} from './attributeParameters'
import { through } from './values'

const DISK_ONLY = ['TYPE', 'AU', 'RETENTION', 'IC']
const TAPE_ONLY = BLOCK_PARAMETERS.map(({ name }) => name)

const ATTRIBUTES: Parameter[] = [
  { name: 'ACCOUNT', help: 'The account that pays for the file' },
  { name: 'MPN', help: 'The master project number' },
  { name: 'IC', help: 'AS with carriage control in column 1, PA for plain text, or BI' },
  { name: 'RETENTION', help: 'Days until the file expires, up to 1023' },
  ...RECORD_PARAMETERS,
  ...LAYOUT_PARAMETERS,
  ...BLOCK_PARAMETERS,
]

export const switchFile: Statement = {
  name: 'SWITCH',
  syntax: 'SWITCH,olfn,nlfn,RT=rt,TYPE=type,IC=ic,RETENTION=days.',
  help: 'Rename a file, or change its attributes',
  origin: 'manual',
  parameters: [
    { name: 'olfn', kind: 'position', required: true, help: 'The file' },
    { name: 'nlfn', kind: 'position', help: 'Its new name' },
    ...ATTRIBUTES,
  ],
  run: (call) =>
    through('Q5CHANGE', () => {
      const { parameters } = call
      const { files } = call.context
      const [{ name }] = parameters.files('olfn')
      const newName = parameters.text('nlfn')
      const given = ATTRIBUTES.map((each) => each.name).filter((key) => parameters.has(key))
      if (given.length === 0 && newName === undefined) {
        return call.warn('NO SWITCH PARAMETERS FOUND, FILE NOT ALTERED.')
      }
      const file = files.require(name)
      const isDisk = file.device === 'MS'
      if (file.device === 'NT' && given.some((key) => DISK_ONLY.includes(key))) {
        throw status(1586, name)
      }
      const tape = tapeFileOf(parameters)
      const changes = {
        ...recordFormatOf(parameters),
        ...layoutOf(parameters),
        blocking: isDisk ? undefined : blockingOf(parameters),
        account: parameters.text('ACCOUNT'),
        project: parameters.text('MPN'),
        internalFormat: parameters.choice('IC', ['AS', 'BI', 'PA']),
        retentionDays: parameters.number('RETENTION', { max: 1023 }),
      }
      change(files, file, file.device === 'TE' ? {} : changes, newName)
      if (file.device === 'NT') file.settings = withChanges(file.settings, tape)

      const ignored = given.filter(
        (key) => file.device === 'TE' || (isDisk && TAPE_ONLY.includes(key)),
      )
      for (const key of given.filter((each) => !ignored.includes(each))) {
        call.say(`FILE ${name} ${key}=${parameters.text(key)}`)
      }
      if (newName !== undefined) call.say(`FILE ${name} HAS BEEN RENAMED FILE ${newName}`)
      if (ignored.length > 0) throw isDisk ? status(1472, name, 'MS') : status(1454, 'TE', name)
    }),
}
