import { isoLabelDate } from '#media/tape/labelDates'
import { type Label, parseFileLabel, parseFormatLabel, parseVolumeLabel } from '#media/tape/labels'
import { StepAbort } from '../../job/stepAbort'
import { mismatchOf, type StatedHeader } from '../../tape/fileHeader'
import { fileNotFound, requireHeader, toNextFile } from '../../tape/labelling'
import { readNextReel } from '../../tape/reelSwitch'
import { nextReelNamedBy } from '../../tape/section'
import { tapeOf } from '../../tape/tapeFile'
import { trailerAhead } from '../../tape/trailer'
import type { Transport } from '../../tape/transport'
import type { Command, CommandEntry } from '../command'
import { startListing } from '../inspect/listing'
import { choiceOf, fileNameOf, keywordsOf, numberOf, parametersOf, spell } from '../parameters'

/** LO's letters, and the labels that each lists. */
const KINDS: Record<string, RegExp> = {
  A: /^/,
  R: /^(VOL|HDR|EOF|EOV)1/,
  O: /^(U|...[2-9])/,
  V: /^VOL/,
  H: /^HDR/,
  F: /^EOF/,
  E: /^EOV/,
  U: /^U/,
}
const TITLE_WIDTH = 22

interface LabelListing {
  subject: string
  listing: string
  stated: StatedHeader
  kinds: RegExp[]
}

function check(command: Command): LabelListing {
  const [file, ...others] = parametersOf(command)
  const given = keywordsOf(others, ['SI', 'QN', 'LO', 'L'])
  return {
    subject: fileNameOf(file && spell(file), 'TAPE'),
    listing: fileNameOf(given.get('L'), 'OUTPUT'),
    stated: {
      setId: given.get('SI'),
      sequence: numberOf(given.get('QN'), { fallback: 0 }) || undefined,
    },
    kinds: [...(given.get('LO') || 'A')].map(
      (letter) => KINDS[choiceOf(letter, Object.keys(KINDS))],
    ),
  }
}

/** The fields of a label that has them, by title. Those that are blank are left out. */
function fieldsOf(label: Label): Record<string, string | number | null> {
  if (label.id === 'VOL1') {
    const { vsn, owner } = parseVolumeLabel(label)
    return { 'VOLUME SERIAL NUMBER': vsn, OWNER: owner, CODE: label.code.toUpperCase() }
  }
  if (label.id === 'HDR1') {
    const fields = parseFileLabel(label)
    return {
      'FILE IDENTIFIER': fields.name,
      'SET IDENTIFIER': fields.setId,
      'SECTION NUMBER': fields.section,
      'SEQUENCE NUMBER': fields.sequence,
      CREATED: isoLabelDate(fields.created),
      EXPIRES: isoLabelDate(fields.expires),
      SYSTEM: fields.system,
    }
  }
  if (label.id === 'HDR2') {
    const { recordFormat, blocking, recordLength, blockLength } = parseFormatLabel(label)
    if (blockLength === 0) return {}
    return {
      'RECORD FORMAT': recordFormat + blocking,
      'RECORD LENGTH': recordLength,
      'BLOCK LENGTH': blockLength,
    }
  }
  if (/^EO[FV]1/.test(label.id)) return { 'BLOCK COUNT': parseFileLabel(label).blockCount }
  return { 'NEXT REEL': nextReelNamedBy([label]) ?? null }
}

function linesOf(label: Label): string[] {
  const fields = Object.entries(fieldsOf(label)).filter(
    ([, value]) => value !== '' && value !== null,
  )
  return [
    ` ${label.text}`.trimEnd(),
    ...fields.map(([title, value]) => `      ${title.padEnd(TITLE_WIDTH)}${value}`),
  ]
}

/** Each group of labels in turn, with the HDR1 of its file. It follows only reels that the job named. */
async function* labelGroups(transport: Transport): AsyncGenerator<[Label, readonly Label[]]> {
  await transport.toFirstFile()
  for (;;) {
    const header = requireHeader(transport)
    yield [header, transport.section.labels]
    const end = await transport.skipReel()
    yield [header, trailerAhead(transport)]
    const goesOn = end === 'endOfReel'
    if (goesOn ? transport.reels.nextVsn === undefined : !(await toNextFile(transport))) return
    if (goesOn) await readNextReel(transport)
  }
}

export const listlb: CommandEntry = {
  name: 'LISTLB',
  syntax: 'LISTLB,lfn,SI=set,QN=n,LO=letters,L=lfn.',
  help: "List a tape's labels, and then go back to the start of the current file",
  parameters: [
    { name: 'lfn', help: 'A tape with standard labels; TAPE by default' },
    { name: 'SI', help: 'Only files of this set' },
    { name: 'QN', help: 'Only the file with this sequence number' },
    {
      name: 'LO',
      help: 'A all (the default), R required, O optional, V VOL, H HDR, F EOF, E EOV, U user',
    },
    { name: 'L', help: 'The file to list on; OUTPUT by default' },
  ],
  origin: 'reconstructed',
  check,
  async run(controlPoint, command) {
    const request = check(command)
    const local = controlPoint.files.find(request.subject)
    const tape = tapeOf(local)
    if (!local || tape?.options.labels !== 'standard') {
      throw new StepAbort(`${request.subject} IS NOT A LABELED TAPE.\nASSIGN IT WITH LABEL FIRST.`)
    }
    local.beginRead()
    const { transport } = tape
    const { start } = transport
    const writer = await startListing(controlPoint, request, 'LABELS OF')
    let isFound = false
    for await (const [header, labels] of labelGroups(transport)) {
      if (mismatchOf(request.stated, header)) continue
      isFound = true
      const listed = labels.filter((label) => request.kinds.some((kind) => kind.test(label.id)))
      if (listed.length > 0) await writer.writeLines([...listed.flatMap(linesOf), ' '])
    }
    await writer.endRecord()
    const failure = isFound ? undefined : new StepAbort(fileNotFound(transport))
    transport.start = start
    await tape.rewind()
    if (failure) throw failure
  },
}
