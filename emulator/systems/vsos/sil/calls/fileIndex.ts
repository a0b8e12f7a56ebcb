// The calls that copy entries of the file index into the buffer that Q5DCDPFI reads.
import { byName } from '#kernel/collections'
import type { JobFiles, VsosFile } from '../../files/jobFiles'
import { isSystemFileName, PUBLIC_OWNER, userNumberOf } from '../../files/names'
import { status } from '../../status'
import type { Keys } from '../keys'
import type { SilCall, SilKey } from '../silCall'
import type { SilTask, TaskPart } from '../silTask'

const MAX_ENTRIES = 4096
const DISPOSITIONS = ['IN', 'LR', 'LS', 'LT', 'PF', 'PR', 'PU', 'P1', 'P2', 'SC']
const EXTERNAL_FORMATS = ['26', '29', '80', 'B4', 'B6', 'A4', 'A6', 'A9']

interface IndexBuffer {
  /** Absent before the first of these calls. */
  entries?: VsosFile[]
  /** The entry that was decoded last. */
  current: number
  showsOwnersAccess: boolean
  /** The pack whose label Q5GETPFI has fetched. */
  pack?: string
}

export const INDEX_BUFFER: TaskPart<IndexBuffer> = {
  name: 'file index',
  create: () => ({ current: 0, showsOwnersAccess: false }),
}

interface Qualifier extends SilKey {
  of(file: VsosFile): string | undefined
  mnemonics?: readonly string[]
}

const ROUTING_QUALIFIERS: readonly Qualifier[] = [
  {
    name: 'DC=',
    help: 'Only files with this disposition code, or * for any',
    mnemonics: DISPOSITIONS,
    of: ({ attributes }) => attributes.routing.DC,
  },
  {
    name: 'EC=',
    help: 'Only files with this external format, or * for any',
    mnemonics: EXTERNAL_FORMATS,
    of: ({ attributes }) => attributes.routing.EC,
  },
  {
    name: 'IC=',
    help: 'Only files with this format: AS, BI, PA or *',
    mnemonics: ['AS', 'BI', 'PA'],
    of: ({ attributes }) => attributes.internalFormat,
  },
  {
    name: 'ST=',
    help: 'Only files routed to this site',
    of: ({ attributes }) => attributes.routing.ST,
  },
]
const ACCOUNT_QUALIFIERS: readonly Qualifier[] = [
  {
    name: 'ACCOUNT=',
    help: 'Only files of this account',
    of: ({ attributes }) => attributes.account,
  },
  {
    name: 'MPN=',
    help: 'Only files of this master project',
    of: ({ attributes }) => attributes.project,
  },
]

const COUNT: SilKey = { name: 'NFILES=', help: 'Returns how many entries were copied' }
const SELECTING_KEYS: readonly SilKey[] = [
  { name: 'LFN=', help: 'Only files with these names, one to a word' },
  { name: 'FNCOUNT=', range: [1, MAX_ENTRIES], help: 'How many names there are; 1 if left out' },
  { name: 'STRING', help: 'The names are only beginnings' },
  { name: 'ZIP=', help: 'Only files with this zip code, which is 0 for all' },
  ...ROUTING_QUALIFIERS,
  COUNT,
]

function namesOf(keys: Keys): string[] | undefined {
  const names = keys.has('LFN=') ? keys.names('LFN=', keys.integer('FNCOUNT=') ?? 1) : undefined
  const invalid = names?.find((name) => !isSystemFileName(name))
  if (invalid !== undefined) throw status(303, invalid)
  return names
}

function qualifying(keys: Keys, candidates: readonly VsosFile[]): VsosFile[] {
  const names = namesOf(keys)
  const isNamed = ({ name }: VsosFile): boolean =>
    names?.some((each) => (keys.has('STRING') ? name.startsWith(each) : name === each)) ?? true
  let chosen = keys.integer('ZIP=') ? [] : [...new Set(candidates)].filter(isNamed)
  for (const { name, mnemonics, of } of [...ROUTING_QUALIFIERS, ...ACCOUNT_QUALIFIERS]) {
    const wanted = keys.text(name)
    if (wanted === undefined) continue
    const isAny = mnemonics !== undefined && wanted === '*'
    if (mnemonics && !isAny && !mnemonics.includes(wanted)) throw status(262)
    chosen = chosen.filter((file) => (isAny ? of(file) !== undefined : of(file) === wanted))
  }
  return chosen
}

function fill(keys: Keys, task: SilTask, found: readonly VsosFile[]): void {
  const entries = found.slice(0, MAX_ENTRIES)
  const showsOwnersAccess = keys.has('OACS')
  Object.assign(task.part(INDEX_BUFFER), {
    entries,
    current: 0,
    showsOwnersAccess,
    pack: undefined,
  })
  keys.setInteger('NFILES=', entries.length)
  if (found.length > entries.length) keys.warn(status(300))
}

function list(keys: Keys, task: SilTask, candidates: readonly VsosFile[]): void {
  const found = qualifying(
    keys,
    candidates.filter((file) => task.files.maySee(file)),
  )
  fill(keys, task, found.sort(byName))
  if (found.length === 0) throw status(304)
}

function privateFiles(keys: Keys, files: JobFiles): VsosFile[] {
  const { index } = files.system
  const given = keys.text('USER=')
  if (given === undefined) return [...files.private.values(), ...index.filesOf(files.user.number)]
  const owner = userNumberOf(given)
  if (!owner || !files.system.findUser(owner)) throw status(308)
  return index
    .filesOf(owner)
    .filter((file) => owner === files.user.number || files.permissionsOn(file))
}

export const FILE_INDEX_CALLS: readonly SilCall[] = [
  {
    name: 'Q5GETPFI',
    syntax: "CALL Q5GETPFI('PN=',pack,'NFILES=',n)",
    help: "Copy a pack's label and entries; for a privileged user, or an account's master user",
    origin: 'manual',
    parameters: [{ name: 'PN=', required: true, help: 'The pack' }, COUNT],
    run(keys, task) {
      const { user, system, machine } = task.files
      const pack = keys.text('PN=') ?? ''
      if (!user.privileged && user.masterOf.length === 0) throw status(310)
      if (!machine.packs.find(pack)) throw status(312, pack)
      if (system.packsDown.has(pack)) throw status(311, pack)
      const found = [...new Set([PUBLIC_OWNER, ...system.index.owners()])]
        .flatMap((owner) => system.index.filesOf(owner))
        .filter(({ packName }) => packName === pack)
        .filter(({ attributes }) => user.privileged || user.masterOf.includes(attributes.account))
      fill(keys, task, [...new Set(found)])
      task.part(INDEX_BUFFER).pack = pack
    },
  },
  {
    name: 'Q5LFIHIR',
    syntax: "CALL Q5LFIHIR('LFN=',lfn,...)",
    help: 'Copy the entries of the files that the search order finds',
    origin: 'manual',
    parameters: SELECTING_KEYS,
    run(keys, task) {
      const { files } = task
      const { index } = files.system
      const pooled = files.pools.flatMap((pool) => index.filesOf(pool))
      const all = [...files.private.values(), ...pooled, ...files.system.publicFiles()]
      list(
        keys,
        task,
        all.flatMap(({ name }) => files.find(name) ?? []),
      )
    },
  },
  {
    name: 'Q5LFIPOL',
    syntax: "CALL Q5LFIPOL('POOL=',pool,...)",
    help: "Copy the entries of an attached pool's files",
    origin: 'manual',
    parameters: [
      { name: 'POOL=', required: true, help: 'The pool' },
      ...SELECTING_KEYS,
      ...ACCOUNT_QUALIFIERS,
    ],
    run(keys, task) {
      const pool = keys.text('POOL=') ?? ''
      if (!task.files.pools.includes(pool)) throw status(301, pool)
      list(keys, task, task.files.system.index.filesOf(pool))
    },
  },
  {
    name: 'Q5LFIPRI',
    syntax: "CALL Q5LFIPRI('NFILES=',n,...)",
    help: "Copy the entries of the user's own and attached files",
    origin: 'manual',
    parameters: [
      ...SELECTING_KEYS,
      ...ACCOUNT_QUALIFIERS,
      { name: 'USER=', help: "Instead, those of this user's files that the caller may attach" },
      { name: 'ATTACHED', help: 'Only local and attached files' },
      { name: 'BATCH', help: 'Only batch input files' },
      { name: 'QF', help: 'Only batch input files that have not been queued' },
      { name: 'OACS', help: "Make Q5DCDPFI's ACS= the owner's permissions, even if attached" },
    ],
    run(keys, task) {
      const { files } = task
      const candidates = privateFiles(keys, files)
        .filter((file) => !keys.has('ATTACHED') || files.private.get(file.name) === file)
        .filter((file) => !keys.which('BATCH', 'QF') || file.attributes.category === 'B')
        .filter((file) => !keys.has('QF') || !files.spared.has(file.name))
      list(keys, task, candidates)
    },
  },
  {
    name: 'Q5LFIPUB',
    syntax: "CALL Q5LFIPUB('NFILES=',n,...)",
    help: 'Copy the entries of public files',
    origin: 'manual',
    parameters: [...SELECTING_KEYS, ...ACCOUNT_QUALIFIERS],
    run: (keys, task) => list(keys, task, task.files.system.publicFiles()),
  },
]
