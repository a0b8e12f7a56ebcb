// The calls that read the system's own tables: true values where there are any, and zeros elsewhere.
import type { MountedPack } from '#kernel/packDrives'
import { dateText, timeText } from '../../calendar'
import { DAU_BLOCKS, MAX_FILE_BLOCKS } from '../../files/attributes'
import type { JobFiles } from '../../files/jobFiles'
import { WORD_BYTES } from '../../memory/taskMemory'
import { BLOCKS_IN_LARGE_PAGE, MACHINE_BLOCKS } from '../../site/categories'
import { LOCAL_LID } from '../../site/settings'
import { status } from '../../status'
import type { SilCall } from '../silCall'
import type { SilTask, TaskPart } from '../silTask'
import { masterClockText } from './clock'
import { field, microseconds, reporting, requireField, returnFields } from './fields'
import { yesOrNo, zeroFields, type Field } from './fields'
import { INDEX_BUFFER } from './fileIndex'

const LARGE_PAGES = MACHINE_BLOCKS / BLOCKS_IN_LARGE_PAGE
/** A double density 819. */
const DISK_TYPE = 3
const FIRST_LABEL_BLOCK = 0x140

interface Pack {
  files: JobFiles
  mounted: MountedPack
}

const DISK_ENTRY: TaskPart<{ current: number }> = { name: 'disks', create: () => ({ current: 0 }) }

/** That of its drive, and so of its device set. */
export function packNumberOf({ system }: JobFiles, name: string): number {
  return Number(system.deviceSetOf(name).slice(-2))
}

function numberOf({ files, mounted }: Pack): number {
  return packNumberOf(files, mounted.name)
}

const PACK_FIELDS: readonly Field<Pack>[] = [
  field('DAU=', 'the allocation unit, in blocks', () => DAU_BLOCKS),
  field('LABEL=', 'the block of the label', () => FIRST_LABEL_BLOCK),
]

const DISK_FIELDS: readonly Field<Pack>[] = [
  ...PACK_FIELDS,
  field('NPACK=', 'how many packs there are', ({ files }) => files.machine.packs.mounted.length),
  field('PNUM=', 'the pack number', numberOf),
  field('DSNUM=', 'the device set number', numberOf),
  field('DSTDVNO=', 'the device number', numberOf),
  field('DSTPU1=', 'the unit number', numberOf),
  field('DSTUP=', '1 if it is up, or 0', ({ files, mounted }) =>
    Number(!files.system.packsDown.has(mounted.name)),
  ),
  field('DSTDROP=', '1 if it takes drop files, or 0', ({ mounted }) => Number(mounted.resident)),
  field('DSTPRI=', '0 for a resident pack, or 1', ({ mounted }) => Number(!mounted.resident)),
  field('DTYPE=', 'the type of drive', () => DISK_TYPE),
  ...zeroFields('DSTZIP1 ERRS', 'the hardware'),
]

const LABEL_FIELDS: readonly Field<Pack>[] = [
  ...PACK_FIELDS,
  field('VOLN=', 'the name of the pack', ({ mounted }) => mounted.name),
  field('DSET=', 'its device set', ({ files, mounted }) => files.system.deviceSetOf(mounted.name)),
  field('TYPE=', 'the type of pack', () => DISK_TYPE),
  field('PACKLEN=', 'the most blocks that one file on it may have', () => MAX_FILE_BLOCKS),
  field('SERIES=', 'a blank and a 1', () => ' 1'),
  field('BADSFN=', 'blanks: there are no bad sectors', () => ''),
  ...['CREATE=', 'EXPIRE=', 'UPDATE='].map((name) =>
    field(name, '00.00.00: a pack has no dates', () => '00.00.00'),
  ),
  ...zeroFields('PFIE PFIL PFILOC', 'the layout of a real pack'),
]

const MISCELLANEOUS_FIELDS: readonly Field<SilTask>[] = [
  field('ATIME=', 'the time, as hh.mm.ss', ({ files }) => timeText(files.now)),
  field('DATE=', 'the date, as mm/dd/yy', ({ files }) => dateText(files.now)),
  field('MCLOCK=', 'yymmddhhmmsspppp, in two words', ({ files }) => masterClockText(files.now), {
    words: 2,
  }),
  field('MILLSEC=', 'milliseconds since the machine started', () => Math.floor(performance.now())),
  field('TIME=', 'microseconds since the machine started', () => microseconds(performance.now())),
  field('MACHID=', "the machine's LID", () => LOCAL_LID),
  field('MACHINE=', '5, for a model 205', () => 5),
  field('OSVERS=', '3, for version 2.3', () => 3),
  field('RVER=', "the resident system's version", () => '2.3.7'),
  field('VVER=', "the virtual system's version", () => '2.3.7'),
  field('SYSID=', 'the system pool, or VSOS2', ({ files }) => files.system.systemPool ?? 'VSOS2'),
  field('SYSPOOL=', 'Y if there is a system pool, or N', ({ files }) =>
    yesOrNo(files.system.systemPool !== undefined),
  ),
  field('SYSUSER=', "the system user's number", ({ context }) =>
    Number(context.site.settings.users.find((user) => user.systemUser)?.number ?? 0),
  ),
  field('RERUN=', 'Y: jobs are rerun after a stop', () => 'Y'),
  field('SLWSN=', 'the shared library', () => 'SHRLIB'),
  field('LPP=', 'the lines on a page', () => 60),
  field('SMBKS=', 'the blocks in a small page', () => 1),
  field('SMPLG=', 'the blocks in a large page', () => BLOCKS_IN_LARGE_PAGE),
  field('SHPAR=', 'the same as a power of two', () => Math.log2(BLOCKS_IN_LARGE_PAGE)),
  field('MLPG=', 'the large pages in memory', () => LARGE_PAGES),
  field('HILGBLK=', 'one less than that', () => LARGE_PAGES - 1),
  field('MAXPAGE=', 'the highest small page', () => MACHINE_BLOCKS - 1),
  field('NOPAGE=', 'the small pages in memory', () => MACHINE_BLOCKS),
  field('P=', "this task's descriptor block number", ({ level }) => level),
  field('TLSBU=', '0: time limits are in system seconds', () => 0),
  field('SDFCOM=', '0: comments stay out of the system dayfile', () => 0),
  field('SLWSO=', '0: the shared library is public', () => 0),
  field('CEUSRNO=', 'blanks: no user runs diagnostics', () => ''),
  ...zeroFields('A AA DBLOCK LASTALT NPIPES PP VPTI MARKER', 'the hardware'),
  ...zeroFields('OCCPA PFADDR PFLEN PFUNIT SLWS', 'paging'),
  ...zeroFields('IQMN MXBYCNT MXMO MXRR OPRID', "the real scheduler's tuning and users"),
  ...zeroFields('OPZIP PFZIP HISTZIP VSSZIP WSZIP', 'the stations'),
  ...zeroFields('CALDLAY HISTBET HISTEXT HISTOFF HISTSAV HISTSIZ HISTWRT', 'the history file'),
  ...zeroFields('RECOVFG RSRTFN VSSADDR VSSLEN VSSUNIT', 'recovery of the system'),
  ...zeroFields(
    'OPTB2 OPTCKSM OPTHBIT OPTLKVS OPTNODM OPTSPRG OPTTSBI OPTTYOT',
    'autoload options',
  ),
]

function emptyTableCall(key: string, table: string, words: number): SilCall {
  return {
    name: `Q5LST${key}`,
    syntax: `CALL Q5LST${key}('${key}=',array)`,
    help: `Get the ${table}, which is empty here`,
    origin: 'manual',
    parameters: [{ name: `${key}=`, required: true, help: `Returns ${words} words of zero` }],
    run: (keys) =>
      void keys
        .required(`${key}=`)
        .bytes(words * WORD_BYTES)
        .fill(0),
  }
}

export const SYSTEM_TABLE_CALLS: readonly SilCall[] = [
  {
    name: 'Q5DCDDST',
    syntax: "CALL Q5DCDDST('NPACK=',n,...)",
    help: 'Decode an entry of the disk status table',
    origin: 'manual',
    parameters: [
      { name: 'ENTRY=', range: [1, 128], help: 'Which pack, from 1; the next if left out' },
      ...DISK_FIELDS,
    ],
    run(keys, task) {
      const { files } = task
      const place = task.part(DISK_ENTRY)
      const number = keys.integer('ENTRY=') ?? place.current + 1
      const mounted = files.machine.packs.mounted.at(number - 1)
      requireField(keys, DISK_FIELDS)
      if (!mounted) throw status(505)
      place.current = number
      returnFields(keys, DISK_FIELDS, { files, mounted })
    },
  },
  {
    name: 'Q5DCDMSC',
    syntax: "CALL Q5DCDMSC('DATE=',date,...)",
    help: 'Decode the miscellaneous table: the clock, the machine and the system',
    origin: 'manual',
    ...reporting(MISCELLANEOUS_FIELDS),
  },
  {
    name: 'Q5DCDPLB',
    syntax: "CALL Q5DCDPLB('PN=',pack,'VOLN=',name,...)",
    help: 'Decode the pack label that Q5GETPFI has copied',
    origin: 'manual',
    parameters: [{ name: 'PN=', required: true, help: 'The pack' }, ...LABEL_FIELDS],
    run(keys, task) {
      const { files } = task
      const mounted = files.machine.packs.find(keys.text('PN=') ?? '')
      requireField(keys, LABEL_FIELDS)
      if (!mounted || task.part(INDEX_BUFFER).pack !== mounted.name) throw status(505)
      returnFields(keys, LABEL_FIELDS, { files, mounted })
    },
  },
  emptyTableCall('BUT', 'bank update table', 32),
  emptyTableCall('STB', 'statistics buffer', 100),
  emptyTableCall('TCB', 'timecard buffer', 512),
]
