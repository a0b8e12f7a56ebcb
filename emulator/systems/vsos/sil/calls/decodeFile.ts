import { dayOfYear, secondsOfDay } from '#media/calendar'
import { DISPLAY_CHARACTERS } from '#media/charsets/displayCode'
import { changesFile } from '../../files/access'
import type { FileAttributes } from '../../files/attributes'
import { ENTRY_WORDS, fileOfEntry } from '../../files/calls/indexEntries'
import type { DiskFile } from '../../files/diskFile'
import type { JobFiles, VsosFile } from '../../files/jobFiles'
import { isPoolName } from '../../files/names'
import type { TapeFile } from '../../files/tape/tapeFile'
import { WORD_BYTES } from '../../memory/taskMemory'
import { status } from '../../status'
import type { Keys } from '../keys'
import type { SilCall } from '../silCall'
import type { SilTask } from '../silTask'
import { field, requireField, returnFields, yesOrNo, zeroFields, type Field } from './fields'
import { INDEX_BUFFER } from './fileIndex'
import { packNumberOf } from './systemTables'

const SEGMENTS = 4
/** A packed date has nine bits for the day of the year, below the year. */
const DAY_VALUES = 2 ** 9
const LOCAL_POINTER = 0xffff
const DUPLICATE = 0xd

interface Entry<File = VsosFile> {
  file: File
  attributes: FileAttributes
  files: JobFiles
  showsOwnersAccess: boolean
}

function packedDate(time: number): number {
  return (new Date(time).getFullYear() % 100) * DAY_VALUES + dayOfYear(time)
}

function inDisplayCode(text: string = ''): bigint {
  const codes = [...text.slice(0, WORD_BYTES)].map((each) => DISPLAY_CHARACTERS.indexOf(each))
  return codes.reduce((word, code) => word * 64n + BigInt(Math.max(code, 0)), 0n)
}

function accessOf({ file, attributes, files, showsOwnersAccess }: Entry): string {
  if (files.ownershipOf(file) === 'pool' || showsOwnersAccess) return attributes.access
  return files.private.get(file.name) === file ? files.accessTo(file) : files.permissionsOn(file)
}

function holdersOf(file: VsosFile): [JobFiles, string][] {
  if (file.device === 'MS' && file.attachments.size > 0) return [...file.attachments]
  return [...file.openings].map(({ job, access }) => [job, access])
}

function isLocal({ file, files }: Entry): boolean {
  return files.ownershipOf(file) === 'local'
}

function hasNamesake({ file, files }: Entry): boolean {
  const others = [files.private.get(file.name), files.system.index.find(file.owner, file.name)]
  return others.some((other) => other !== undefined && other !== file)
}

function ownerNumber({ file }: Entry): number {
  return Number(file.owner) || 0
}

/** One that is an attribute as it stands. */
function attribute(name: string, help: string, key: keyof FileAttributes): Field<Entry> {
  return field(name, help, ({ attributes }) => {
    const value = attributes[key] ?? ''
    return typeof value === 'boolean' ? yesOrNo(value) : typeof value === 'object' ? '' : value
  })
}

function routing(key: string, help: string, otherwise: string): Field<Entry> {
  return field(`${key}=`, help, ({ attributes }) => attributes.routing[key] ?? otherwise)
}

const COMMON_FIELDS: readonly Field<Entry>[] = [
  field('LFN=', 'the name', ({ file }) => file.name),
  field('DT=', 'the device: MS, NT or TE', ({ file }) => file.device),
  field('USER=', "the owner's number", ownerNumber),
  field('LOCAL=', 'Y for a local file, or N', (entry) => yesOrNo(isLocal(entry))),
  field('ACS=', "the caller's permissions, or NONE", (entry) => accessOf(entry) || 'NONE'),
  field('APF=', '1 if single users have permissions', ({ attributes }) =>
    Math.sign(Object.keys(attributes.userAccess).length),
  ),
  field('ATT=', 'how many jobs hold it', (entry) =>
    isLocal(entry) ? 1 : holdersOf(entry.file).length,
  ),
  field('XCL=', '1 if a job holds it for writing', ({ file }) =>
    Number(holdersOf(file).some(([, access]) => changesFile(access))),
  ),
  field('DUP=', '#D if another file has its name, or 1', (entry) =>
    hasNamesake(entry) ? DUPLICATE : 1,
  ),
  field('PTRPFIL=', '#FFFF for a local file, or 0', (entry) =>
    isLocal(entry) ? LOCAL_POINTER : 0,
  ),
  field('DORG=', 'the date of creation, as yy*512+ddd', ({ attributes }) =>
    packedDate(attributes.created),
  ),
  field('DOLA=', 'the date of the last opening', ({ attributes }) =>
    packedDate(attributes.accessed),
  ),
  field('DOLM=', 'the date of the last change', ({ attributes }) =>
    packedDate(attributes.modified),
  ),
  field('TORG=', 'the time of creation, in seconds of the day', ({ attributes }) =>
    secondsOfDay(attributes.created),
  ),
  field('TLR=', 'the time of the last opening', ({ attributes }) =>
    secondsOfDay(attributes.accessed),
  ),
  field('TOLM=', 'the time of the last change', ({ attributes }) =>
    secondsOfDay(attributes.modified),
  ),
  field('PC=', 'the padding character', ({ attributes }) =>
    String.fromCharCode(attributes.padding),
  ),
  field('RMK=', 'the record mark', ({ attributes }) => String.fromCharCode(attributes.recordMark)),
  attribute('AU=', 'the allocation unit, in blocks', 'allocationUnit'),
  attribute('BT=', 'the blocking type', 'blocking'),
  attribute('FACT=', 'the account', 'account'),
  attribute('FC=', 'the category: U, B, S or D', 'category'),
  attribute('FI=', 'Y for a privileged task, or N', 'privileged'),
  attribute('MNR=', 'the least record length', 'minimumLength'),
  attribute('MPN=', 'the master project number', 'project'),
  attribute('MXR=', 'the greatest record length', 'maximumLength'),
  attribute('PRODTN=', 'Y for a production file, or N', 'production'),
  attribute('RCT=', 'the front-end communication type', 'communication'),
  attribute('RP=', 'the retention period, in days', 'retentionDays'),
  attribute('RT=', 'the record type', 'recordType'),
  attribute('SFO=', 'S for sequential, or D for direct', 'organization'),
  attribute('SLEV=', 'the security level', 'securityLevel'),
  attribute('TYPE=', 'PD for data, or VC for code', 'type'),
  attribute('WLEN=', 'the allocated length, in blocks', 'blocks'),
  routing('ST', 'the site that it is routed to', ''),
  field('FG=', 'Y: a file that was given counts as created', () => 'Y'),
  field('PURGE=', 'N: no file is purge-only', () => 'N'),
  ...zeroFields('OSTAT REF VRI ZIP', 'what the file index here does not keep'),
]

const DISK_FIELDS: readonly Field<Entry<DiskFile>>[] = [
  field('HBW=', 'the highest byte written', ({ file }) => file.length),
  field('ACT=', 'how many openings it has', ({ file }) => file.openings.size),
  field('ATJDN=', 'the job that holds it', (entry) =>
    Number((isLocal(entry) ? entry.files : holdersOf(entry.file).at(0)?.[0])?.job.id ?? 0),
  ),
  field('FIJDN=', 'the job of a batch input file', ({ attributes, files }) =>
    attributes.category === 'B' ? Number(files.job.id) : 0,
  ),
  field('RERUN=', 'Y for the input of a job that may be rerun', ({ attributes, files }) =>
    yesOrNo(attributes.category === 'B' && files.job.record.rerunnable),
  ),
  field(
    'GACS=',
    "everyone's permissions, or NONE",
    ({ file, attributes, files }) =>
      (attributes.generalAccess ?? (/pool|public/.test(files.ownershipOf(file)) ? 'RX' : '')) ||
      'NONE',
  ),
  field('POOL=', 'the pool that owns it', ({ file }) => (isPoolName(file.owner) ? file.owner : '')),
  field('ORGOWNR=', "the owner's number", ownerNumber),
  field('PNUM=', 'the number of its pack', ({ file, files }) => packNumberOf(files, file.packName)),
  field('CONT=', 'Y if it may not be segmented, or N', ({ attributes }) =>
    yesOrNo(!attributes.segmentable),
  ),
  field('DUMP=', '1 if it is unchanged since it was dumped', ({ attributes }) =>
    Number(attributes.dumped),
  ),
  field('FO=', 'B for binary, or U for text', ({ attributes }) =>
    attributes.internalFormat === 'BI' ? 'B' : 'U',
  ),
  field('DI=', 'the routed job name, in display code', ({ attributes }) =>
    inDisplayCode(attributes.routing.DI),
  ),
  field('TID=', 'the routed terminal, in display code', ({ attributes }) =>
    inDisplayCode(attributes.routing.TID),
  ),
  field('FISTID=', 'its first two characters', ({ attributes }) =>
    inDisplayCode(attributes.routing.TID?.slice(0, 2)),
  ),
  attribute('EXT=', 'Y if it can be extended, or N', 'extendable'),
  attribute('IC=', 'the format: AS, BI or PA', 'internalFormat'),
  attribute('LODLEN=', 'the length of its drop file, in blocks', 'dropFileBlocks'),
  routing('CM', 'the conversion mode for routing', ''),
  routing('DC', 'the disposition code', 'NONE'),
  routing('EC', 'the external format', 'NONE'),
  routing('OT', 'the origin type', 'B'),
  field('OSVERS=', '2, for version 2.2 or later', () => 2),
  field('OVFL=', 'N: a file lies on one pack', () => 'N'),
  field('PARTIAL=', 'Y if its pack is down, or N', ({ file, files }) =>
    yesOrNo(files.system.packsDown.has(file.packName)),
  ),
  ...zeroFields('CKJDN GIVETU1 SADDR', 'what the file index here does not keep'),
]

const TAPE_FIELDS: readonly Field<Entry<TapeFile>>[] = [
  field('TF=', 'the tape format', ({ file }) => file.request.set.settings.format),
  field('DEN=', 'the density: PE or GE', ({ file }) => file.request.set.settings.density),
  field(
    'CCS=',
    'the character set: AS or EB',
    ({ file }) => file.request.set.settings.code ?? 'AS',
  ),
  field('CONVERT=', 'Y if characters are converted, or N', ({ file }) =>
    yesOrNo(file.settings.converts),
  ),
  field('ADO=', 'BW for CYBER 170 records, or BI', ({ attributes }) =>
    attributes.recordType === 'L' ? 'BW' : 'BI',
  ),
  field(
    'LPROC=',
    'R if labels are read, or W if written',
    ({ file }) => file.settings.labelProcessing ?? (file.request.access === 'W' ? 'W' : 'R'),
  ),
  field(
    'MFN=',
    'the name of its multifile set',
    ({ file }) => [...file.request.members].at(0)?.name ?? '',
  ),
  field('MPRU=', 'the longest block, in bytes', ({ file }) => file.settings.maximumBlock),
  field('RPB=', 'the records in a block', ({ file }) => file.settings.recordsPerBlock),
  field('REEL=', 'the number of the current reel', ({ file }) => file.request.set.reel + 1),
]

const SEGMENT_KEYS = [
  { name: 'SEGADR=', help: 'Returns four zeros' },
  { name: 'SEGLEN=', aliases: ['SEGLN='], help: 'Returns four zeros' },
]
const DEVICE_KEYS = [...DISK_FIELDS, ...TAPE_FIELDS, ...SEGMENT_KEYS]

function chosenFile(keys: Keys, task: SilTask): VsosFile {
  if (keys.has('MYFILE=')) {
    if (keys.required('MYLEN=').integer !== ENTRY_WORDS) throw status(508)
    const file = fileOfEntry(keys.required('MYFILE='), task)
    if (!file) throw status(504)
    return file
  }
  const buffer = task.part(INDEX_BUFFER)
  if (!buffer.entries) throw status(505)
  const number = keys.integer('ENTRY=') ?? buffer.current + 1
  if (number < 1 || number > buffer.entries.length) throw status(504)
  buffer.current = number
  return buffer.entries[number - 1]
}

function returnSegments(keys: Keys): void {
  for (const { name } of SEGMENT_KEYS.filter((key) => keys.has(key.name))) {
    if (keys.required('STLEN=').integer !== SEGMENTS) throw status(506)
    keys
      .required(name)
      .bytes(SEGMENTS * WORD_BYTES)
      .fill(0)
    keys.warn(status(507, name))
  }
}

export const decodeFileCall: SilCall = {
  name: 'Q5DCDPFI',
  syntax: "CALL Q5DCDPFI('LFN=',lfn,...)",
  help: 'Decode one of the entries that Q5GETPFI or a Q5LFI call has copied',
  origin: 'manual',
  parameters: [
    { name: 'ENTRY=', help: 'Which one, from 1; the next if left out' },
    {
      name: 'MYFILE=',
      help: 'Instead, an entry from FITE=, or 16 words that start with a file name',
    },
    { name: 'MYLEN=', help: 'With MYFILE=: 16' },
    { name: 'STLEN=', help: 'With SEGADR= or SEGLEN=: 4' },
    ...COMMON_FIELDS,
    ...DEVICE_KEYS,
  ],
  exclusiveSets: [['ENTRY=', 'MYFILE=']],
  run(keys, task) {
    requireField(keys, [...COMMON_FIELDS, ...DEVICE_KEYS])
    const file = chosenFile(keys, task)
    const { showsOwnersAccess } = task.part(INDEX_BUFFER)
    const entry = { file, attributes: file.attributes, files: task.files, showsOwnersAccess }
    returnFields(keys, COMMON_FIELDS, entry)
    if (file.device === 'MS') returnFields(keys, DISK_FIELDS, { ...entry, file })
    else if (file.device === 'NT') returnFields(keys, TAPE_FIELDS, { ...entry, file })
    else if (DEVICE_KEYS.some(({ name }) => keys.has(name))) throw status(263, file.name)
    returnSegments(keys)
  },
}
