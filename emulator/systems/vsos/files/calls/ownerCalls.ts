import { findHost } from '../../remote/lids'
import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { withChanges } from '../attributes'
import type { JobFiles, VsosFile } from '../jobFiles'
import { PUBLIC_OWNER, userNumberOf } from '../names'
import { change, findOwned, give, permit, setProduction, type Grantees } from '../ownership'
import { isVariable } from '../tape/settings'
import type { TapeFile } from '../tape/tapeFile'
import { CT } from './creation'
import { dispose, DISPOSITIONS, giveToOutputQueue, OUTPUT_PROCESSOR } from '../disposition'
import { fitsOf, nameCall } from './fitCall'
import { applyKeys, CONVERT } from './fitKeys'
import {
  accessKeyOf,
  ACS,
  AU,
  FORMAT_KEYS,
  formatKeysOf,
  hasAny,
  key,
  LARGEST,
  LPROC,
  MPRU,
  RPB,
  SFO,
  userKeyOf,
  yesOrNo,
} from './keys'

const IC = key('IC=', 'AS with carriage control in column 1, PA for plain text, or BI')
const HIGHEST_OUTPUT_STATUS = 31

const CHANGE_DISK_KEYS = [
  ...[AU, CT, IC, SFO],
  key('ACCOUNT=', 'The account that pays for the file'),
  key('MPN=', 'The master project number'),
  key('DFLEN=', "A controllee's drop file length, in blocks", [0, LARGEST]),
  key('FC=', 'U for a user file, B for batch input, or D for a drop file'),
  key('RP=', 'Days until the file expires', [1, 65_535]),
  key('TYPE=', 'PD for data, or VC for a controllee'),
  key('OSTAT=', 'Privileged: the status of an output file'),
]
const CHANGE_TAPE_KEYS = [CONVERT, LPROC, MPRU, RPB]

function changeTape(file: TapeFile, keys: Keys): void {
  const { name, attributes, request } = file
  file.settings = withChanges(file.settings, {
    converts: yesOrNo(keys, 'CONVERT='),
    labelProcessing: keys.choice('LPROC=', ['R', 'W']),
    maximumBlock: keys.integer('MPRU='),
    recordsPerBlock: keys.integer('RPB='),
  })
  if (keys.has('RPB=') && attributes.blocking !== 'K') keys.warn(status(1470, name))
  if (keys.has('MPRU=') && !isVariable(request.set.settings.format)) keys.warn(status(1471, name))
}

function diskChanges(files: JobFiles, file: VsosFile, keys: Keys): Partial<VsosFile['attributes']> {
  const outputStatus = keys.integer('OSTAT=')
  if (outputStatus !== undefined && !files.user.privileged) throw status(510)
  const isLegal =
    outputStatus !== undefined && outputStatus >= 0 && outputStatus <= HIGHEST_OUTPUT_STATUS
  if (outputStatus !== undefined && !isLegal) keys.warn(status(1802))
  return {
    ...formatKeysOf(keys),
    allocationUnit: keys.integer('AU='),
    communication: keys.choice('CT=', ['NRHF', 'RHF', 'RWF']),
    internalFormat: keys.choice('IC=', ['AS', 'BI', 'PA']),
    account: keys.text('ACCOUNT='),
    project: keys.text('MPN='),
    dropFileBlocks: keys.integer('DFLEN='),
    category: keys.choice('FC=', ['B', 'U', 'D']),
    retentionDays: keys.integer('RP='),
    type: keys.choice('TYPE=', ['PD', 'VC']),
    routing: isLegal ? { ...file.attributes.routing, OSTAT: String(outputStatus) } : undefined,
  }
}

/** This site bars no drop file from restarting, so there is nothing to undo once the checks pass. */
function checkRestart({ files }: SilTask, keys: Keys, name: string): void {
  if (!files.user.securityAdministrator) throw status(517)
  keys.required('RSTDF=')
  yesOrNo(keys, 'RSTDF=')
  const owner = userKeyOf(keys, 'USER=')
  const file =
    (owner ? undefined : files.private.get(name)) ??
    findOwned(files, owner ?? files.user.number, name)
  if (!'SD'.includes(file.attributes.category)) throw status(519)
}

const q5change = nameCall({
  name: 'Q5CHANGE',
  help: 'Rename a file or change its attributes, in the file index and the FIT',
  parameters: [
    key('NFNAME=', 'The new name'),
    ...[...FORMAT_KEYS, ...CHANGE_DISK_KEYS, ...CHANGE_TAPE_KEYS],
    key('RSTDF=', 'Security administrator: Y lets a drop file be restarted'),
    key('USER=', 'The owner of that drop file'),
  ],
  run(name, keys, task) {
    const { files } = task
    if (keys.which('RSTDF=', 'USER=')) return checkRestart(task, keys, name)
    const file = files.require(name)
    const { device } = file
    const newName = keys.text('NFNAME=')
    const fit = fitsOf(task).named(name)
    if (newName !== undefined && fit && fitsOf(task).named(newName)) throw status(251, newName)
    const tapeChanges = device === 'NT' ? { ...formatKeysOf(keys), organization: undefined } : {}
    change(files, file, device === 'MS' ? diskChanges(files, file, keys) : tapeChanges, newName)
    if (fit) fit.name = file.name
    if (fit && device === 'MS') applyKeys(task, fit, keys)
    if (device === 'NT') changeTape(file, keys)
    else if (hasAny(keys, CHANGE_TAPE_KEYS)) keys.warn(status(1472, name, device))
    const unfit = device === 'TE' ? [...CHANGE_DISK_KEYS, ...FORMAT_KEYS] : CHANGE_DISK_KEYS
    if (device !== 'MS' && hasAny(keys, unfit)) keys.warn(status(1454, device, name))
  },
})

function fileToGive(files: JobFiles, keys: Keys, name: string): VsosFile {
  const text = keys.text('CUSER=')
  if (text === undefined) return files.require(name)
  const owner = userNumberOf(text)
  if (!owner || !files.system.findUser(owner)) throw status(512, text)
  const file = findOwned(files, owner, name)
  if (file.isInUse) throw status(513, name)
  return file
}

const q5give = nameCall({
  name: 'Q5GIVE',
  help: 'Give a file to another user, a pool or the public',
  parameters: [
    key('USER=', 'The new owner; 000006 is the output queue'),
    key('POOL=', 'The pool that is to own the file'),
    key('PUBLIC', 'Privileged: make the file public'),
    ACS,
    key('CUSER=', 'Privileged: the present owner of an unattached file'),
    key('FLAGS=', 'Privileged: SPB or CSPB lets the program make privileged calls; COU'),
    key('FIOUSER=', 'Privileged: the originating user'),
    key('VRI=', "A controllee's variable accounting rate", [0, 255]),
    key('FIJDN=', "Privileged, for the output queue: 0, or the caller's JDN", [0, 2047]),
    key('RJDN=', "Privileged: returns the file's JDN in the output queue"),
  ],
  requiredSets: [['USER=', 'POOL=', 'PUBLIC']],
  exclusiveSets: [
    ['USER=', 'POOL=', 'PUBLIC'],
    ['FIJDN=', 'RJDN='],
  ],
  async run(name, keys, task) {
    const { files, context } = task
    const flags = keys.choice('FLAGS=', ['COU', 'SPB', 'CSPB'])
    if (keys.which('CUSER=', 'FLAGS=', 'FIOUSER=') && !files.user.privileged) throw status(510)
    if (keys.has('FIOUSER=') && flags?.startsWith('C')) throw status(255, name)
    if (![undefined, 0, context.jdn].includes(keys.integer('FIJDN='))) throw status(1814)
    const isOutput = userKeyOf(keys, 'USER=') === OUTPUT_PROCESSOR
    if (keys.which('FIJDN=', 'RJDN=')) {
      if (!isOutput) throw status(1816)
      if (!files.user.privileged) throw status(1815)
      if (keys.has('CUSER=')) throw status(255, name)
    }
    const file = fileToGive(files, keys, name)
    if (isOutput) {
      await giveToOutputQueue(context, file)
      return keys.setInteger('RJDN=', context.jdn)
    }
    if (keys.integer('VRI=') && file.attributes.type !== 'VC') throw status(1689, name)
    const pool = keys.text('POOL=')
    if (pool !== undefined && !files.system.pools.find(pool)) throw status(1644, pool)
    const to = userKeyOf(keys, 'USER=') ?? pool ?? PUBLIC_OWNER
    give(files, file, { to, access: accessKeyOf(keys), privileged: flags?.endsWith('SPB') })
  },
})

function granteesOf(keys: Keys): Grantees {
  const text = keys.text('USER=')
  if (text === undefined || text === 'GENERAL' || text === '*') return text
  return [userKeyOf(keys, 'USER=') ?? text]
}

const q5permit = nameCall({
  name: 'Q5PERMIT',
  help: 'Change who may do what with a file',
  parameters: [
    key('ACS=', 'The new permissions, or NONE'),
    key('USER=', 'A user, GENERAL or *; by default the owner'),
    key('POOL=', 'The pool that owns the file'),
    key('PUBLIC', 'The file is public'),
    key('PRODTN=', 'Security administrator: Y or N gives or takes production status'),
    key('OWNER=', 'The owner of that file'),
  ],
  run(name, keys, { files }) {
    const production = yesOrNo(keys, 'PRODTN=')
    const pool = keys.text('POOL=')
    const isMixed = keys.has('ACS=') && keys.which('PRODTN=', 'OWNER=')
    if (isMixed || (pool !== undefined && keys.has('PUBLIC'))) throw status(264)
    const publicOwner = keys.has('PUBLIC') ? PUBLIC_OWNER : undefined
    const owner = pool === undefined ? publicOwner : files.system.pools.require(pool).name
    if (production !== undefined) {
      if (!files.user.securityAdministrator) throw status(517)
      const holder = owner ?? userKeyOf(keys, 'OWNER=') ?? files.user.number
      return setProduction(files, findOwned(files, holder, name), production)
    }
    keys.required('ACS=')
    const file = owner ? findOwned(files, owner, name) : files.requirePrivate(name)
    permit(files, file, granteesOf(keys), accessKeyOf(keys, 1727) ?? '')
  },
})

const ROUTING_KEYS = [
  key('DC=', 'SC discard at the end of the task, PF store, PR print, PU punch, or IN submit'),
  key('ST=', "The host's LID; by default where the job's output goes"),
  key('OQNAME=', 'The name in the output queue'),
  key('CM=', 'The conversion mode, which is only recorded: BI, DI or EC'),
  key('DI=', 'Text for the banner page, which is only recorded'),
  key('EC=', 'The print or punch code, which is only recorded'),
  key('TID=', 'A remote terminal, which is only recorded'),
]

const q5route = nameCall({
  name: 'Q5ROUTE',
  help: 'Say what is to become of a file, now or later',
  parameters: [...ROUTING_KEYS, IC, key('DEFER', 'Only record the disposition')],
  async run(name, keys, task) {
    const { files, context } = task
    const file = files.requirePrivate(name)
    if (file.device !== 'MS') throw status(file.device === 'TE' ? 1463 : 1724, name)
    if (!files.accessTo(file).includes('R')) throw status(1726, name)
    if (file.attributes.communication === 'RHF') throw status(1723, name)
    keys.choice('CM=', ['BI', 'DI', 'EC'])
    keys.choice('EC=', ['26', '29', '80', 'A4', 'A6', 'A9', 'B4', 'B6'])
    const given = ROUTING_KEYS.map(({ name: each }) => [
      each.slice(0, -1),
      keys.text(each)?.slice(0, 8),
    ])
    const routing: Record<string, string> = withChanges(
      file.attributes.routing,
      Object.fromEntries(given),
    )
    const { DC: code, ST: lid } = routing
    const isDeferred = keys.has('DEFER')
    if (code !== undefined && !DISPOSITIONS.includes(code)) throw status(1701, code)
    if (lid !== undefined && !findHost(context.site, lid)) throw status(1702, lid)
    if (!isDeferred && code === undefined) throw status(1700, name)
    if (!isDeferred && code !== 'SC' && file.openings.size > 0) throw status(1690, name)
    routing.DEFER = isDeferred ? 'Y' : ''
    change(files, file, { routing, internalFormat: keys.choice('IC=', ['AS', 'BI', 'PA']) })
    if (isDeferred) return
    if (code === 'SC') fitsOf(task).scratchFiles.add(name)
    else await dispose(task.context, file)
  },
})

export const ownerCalls = [q5change, q5give, q5permit, q5route]
