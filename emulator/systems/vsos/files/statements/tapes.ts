import { numberOf } from '../../statements/parameters'
import type { Statement } from '../../statements/statement'
import { StatusError } from '../../status'
import { checkFileName } from '../names'
import { APPEND, IDENTIFIER_LENGTH } from '../tape/settings'
import { skipTape } from '../tape/systemBlocks'
import { using } from '../wholeFiles'
import {
  BLOCK_PARAMETERS,
  blockingOf,
  CONVERT,
  DENSITY,
  densityOf,
  RECORD_PARAMETERS,
  recordFormatOf,
  tapeFileOf,
} from './attributeParameters'
import { accessOf, fieldOf, forEach, through } from './values'

const label: Statement = {
  name: 'LABEL',
  syntax: 'LABEL,lfn,MFN=mfn,FID=fid,FSN=fsn,RP=rp,LPROC=lp.',
  help: "Give a tape file's label, or name one file of a multifile set",
  origin: 'manual',
  parameters: [
    { name: 'lfn', kind: 'position', required: true, help: 'The name that the job will use' },
    { name: 'MFN', help: 'The name on the REQUEST statement, if that differs' },
    { name: 'FID', help: 'The file identifier, of up to 17 characters' },
    { name: 'FSN', help: "The file's place in the set; 9999 adds one at the end" },
    { name: 'RP', help: 'Days for which the file cannot be written over; by default 30' },
    { name: 'FA', help: 'The accessibility character' },
    { name: 'OFA', help: 'The accessibility character of the label to be replaced' },
    { name: 'ACCESS', help: 'R, W or RW' },
    ...RECORD_PARAMETERS,
    ...BLOCK_PARAMETERS,
    CONVERT,
  ],
  run: (call) =>
    through('Q5LABEL', () => {
      const { parameters, context } = call
      const [{ name }] = parameters.files('lfn')
      const identifier = fieldOf(parameters, 'FID', Infinity)
      checkFileName(name)
      const given = {
        identifier: identifier?.slice(0, IDENTIFIER_LENGTH).trimEnd(),
        sequence: parameters.number('FSN', { max: APPEND }),
        retentionDays: parameters.number('RP', { max: 65_535 }),
        access: fieldOf(parameters, 'FA', 1),
        originalAccess: fieldOf(parameters, 'OFA', 1),
      }
      const blocking = blockingOf(parameters)
      context.files.tapes.label(name, parameters.text('MFN') ?? name, given, {
        attributes: { ...recordFormatOf(parameters), blocking, access: accessOf(parameters) },
        file: { ...tapeFileOf(parameters), converts: parameters.flag('CONVERT') },
      })
      if (identifier !== given.identifier) {
        throw new StatusError('W', 7400, 'FID IS LONGER THAN 17 CHARACTERS').from('LABEL')
      }
    }),
}

const rewind: Statement = {
  name: 'REWIND',
  syntax: 'REWIND,lfn-list.',
  help: 'Move tape files to their beginning; other files are left alone',
  origin: 'manual',
  parameters: [{ name: 'lfn', kind: 'positions', required: true, help: 'The files' }],
  run(call) {
    const { files } = call.context
    return forEach(call, 'Q5REWIND', call.parameters.files('lfn'), async ({ name }) => {
      const file = files.require(name)
      if (file.device === 'NT') await file.rewind()
    })
  },
}

const skip: Statement = {
  name: 'SKIP',
  syntax: 'SKIP,lfn,PARTITION=part,NUMBER=n.',
  help: 'Move a tape file forward or backward; other files are left alone',
  origin: 'manual',
  parameters: [
    { name: 'lfn', kind: 'position', required: true, help: 'The file' },
    { name: 'PARTITION', help: 'L for logical record units (the default), G for groups, or F' },
    { name: 'NUMBER', help: 'How many; a negative number goes backward' },
  ],
  run: (call) =>
    through('Q5SKIP', async () => {
      const { parameters } = call
      const { files } = call.context
      const part = parameters.choice('PARTITION', ['L', 'G', 'F']) ?? 'L'
      const text = parameters.text('NUMBER') ?? '1'
      const size = numberOf(text.replace(/^[-+]/, ''))
      if (size === undefined) throw parameters.invalid('NUMBER')
      const count = text.startsWith('-') ? -size : size
      const file = files.require(parameters.files('lfn')[0].name)
      if (file.device !== 'NT') return
      // F and U records have no groups of their own, so the tape's are used.
      const recordType = 'FU'.includes(file.attributes.recordType) ? 'B' : undefined
      await using(files.open(file, { access: 'R', recordType }), async (opened) => {
        if (part === 'L') await skipTape(opened, count, 'unit')
        else if (part === 'G') await opened.skip(count, 'group')
        else if (count < 0) await opened.rewind()
        else await opened.skip(count, 'file')
      })
    }),
}

const blank: Statement = {
  name: 'BLANK',
  syntax: 'BLANK,VSN=vsn,VA=va,OWNER=owner,DENSITY=den,CM=cm.',
  help: 'Give a reel new labels and no files (privileged users only)',
  origin: 'reconstructed',
  parameters: [
    { name: 'VSN', required: true, help: 'The reel, and the serial for its label' },
    { name: 'VA', help: 'The character that later requests must give' },
    { name: 'OWNER', help: 'The owner, of up to 14 characters' },
    DENSITY,
    { name: 'CM', help: 'AS for ASCII labels, or EB for EBCDIC' },
  ],
  run: (call) =>
    through('Q5RQUEST', async () => {
      const { parameters, context } = call
      const fields = {
        vsn: parameters.text('VSN') ?? '',
        access: fieldOf(parameters, 'VA', 1),
        owner: fieldOf(parameters, 'OWNER', 14),
        code: parameters.choice('CM', ['AS', 'EB']),
      }
      await context.files.tapes.blank(fields, densityOf(parameters))
      call.say(`VSN ${fields.vsn} BLANK LABELED`)
    }),
}

export const tapeStatements = [blank, label, rewind, skip]
