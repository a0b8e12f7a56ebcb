import type { SilCall } from '../../sil/silCall'
import { status, StatusError } from '../../status'
import { withChanges } from '../attributes'
import type { NewFile } from '../jobFiles'
import { checkFileName, isPoolName, PUBLIC_OWNER } from '../names'
import { findOwned, give, purge, reduce } from '../ownership'
import { CONT, CT, EXT, newFileOf, returnPlace, RPN, SPACE_KEYS } from './creation'
import { fitsOf, nameCall } from './fitCall'
import { applyKeys } from './fitKeys'
import { attributesInEntry, ENTRY_KEYS, entryOf, FADE, returnAccessDirectory } from './indexEntries'
import {
  accessKeyOf,
  ACS,
  FORMAT_KEYS,
  hasAny,
  key,
  LARGEST,
  LFN,
  ownerInWord,
  RFLUN,
  setYesOrNo,
  SFO,
  SLEV,
  userKeyOf,
  yesOrNo,
} from './keys'

const q5attach: SilCall = {
  name: 'Q5ATTACH',
  syntax: "CALL Q5ATTACH('LFN=',lfn,...)",
  help: 'Attach a permanent file, or all of yours; it does not wait',
  origin: 'manual',
  parameters: [
    LFN,
    key('*', 'All your files'),
    ACS,
    key('USER=', 'The owner, if that is someone else'),
    key('PARTIAL=', 'Y to take what there is of a file, with access R'),
  ],
  requiredSets: [['LFN=', '*']],
  exclusiveSets: ['LFN=', 'ACS=', 'USER='].map((name) => ['*', name]),
  async run(keys, { files }) {
    const options = {
      owner: userKeyOf(keys, 'USER='),
      access: accessKeyOf(keys, 262),
      partial: yesOrNo(keys, 'PARTIAL='),
      wait: false,
    }
    const name = keys.text('LFN=')
    for (const each of name === undefined ? files.unattachedNames() : [name]) {
      try {
        await files.attach(each, options)
      } catch (error) {
        if (!(error instanceof StatusError)) throw error
        keys.warn(error)
      }
    }
  },
}

const NEW_FILE_KEYS = [ACS, SFO, SLEV, ...FORMAT_KEYS, ...SPACE_KEYS, EXT, CT]

const q5define = nameCall({
  name: 'Q5DEFINE',
  help: 'Make a local file permanent, or create a permanent file',
  parameters: [
    ...[...NEW_FILE_KEYS, ...ENTRY_KEYS, FADE, RFLUN, RPN, CONT],
    key('DA=', 'Returns Y if a local file was made permanent, or N for a new file'),
  ],
  async run(name, keys, task) {
    const { files } = task
    const existed = files.private.has(name)
    if (!existed) checkFileName(name)
    const owner = entryOf(keys, task, name)?.owner ?? files.user.number
    const isKnown =
      owner === PUBLIC_OWNER || files.system.findUser(owner) || files.system.pools.find(owner)
    if (!isKnown) throw status(1720, owner, name)
    const fit = fitsOf(task).obtain(name)
    if (!existed) applyKeys(task, fit, keys)
    const file = await files.define(
      name,
      existed
        ? {}
        : withChanges<NewFile>(attributesInEntry(keys, task), {
            ...newFileOf(keys, fit),
            access: fit.access,
          }),
    )
    if (!existed) Object.assign(fit, { format: {}, access: undefined })
    if (owner !== files.user.number) give(files, file, { to: owner })
    returnPlace(keys, fit, file)
    returnAccessDirectory(keys, task, file)
    setYesOrNo(keys, 'DA=', existed)
    if (existed && hasAny(keys, NEW_FILE_KEYS)) keys.warn(status(1804, name))
  },
})

const q5return = nameCall({
  name: 'Q5RETURN',
  help: 'Destroy a local file, detach a permanent file, or give back a tape',
  parameters: [
    key('RETFIT', 'Discard the FIT too'),
    key('DRC', "Give up a tape's drive for the rest of the job"),
    key('UL=', 'Whether to unload the reel, whatever the request said'),
  ],
  run(name, keys, task) {
    const fits = fitsOf(task)
    const fit = fits.named(name) ?? fits.make(name)
    const device = task.files.private.get(name)?.device ?? 'MS'
    task.files.return(name, { unload: yesOrNo(keys, 'UL='), releaseDrive: keys.has('DRC') })
    if (keys.has('RETFIT')) fits.discard(fit)
    if (device !== 'NT' && keys.which('DRC', 'UL=')) keys.warn(status(1472, name, device))
  },
})

const q5purge = nameCall({
  name: 'Q5PURGE',
  help: 'Destroy a permanent file; if it is attached it stays as a local file',
  parameters: [
    key('OCAT=', 'PR for a private file, PO for a pool file, or PU for a public file'),
    key('POOL=', 'The attached pool that owns it'),
    key('OWNER=', "Privileged: a user number as an integer, or a pool's name"),
  ],
  run(name, keys, { files }) {
    const category =
      keys.choice('OCAT=', ['PR', 'PO', 'PU', 'PV']) ?? (keys.has('POOL=') ? 'PO' : 'PR')
    const word = keys.argument('OWNER=')
    let owner = category === 'PR' ? files.user.number : PUBLIC_OWNER
    if (word) {
      if (!files.user.privileged) throw status(1685, name)
      owner = ownerInWord(word.text(), word.declaredLength > 0 ? 0 : word.integer)
    } else if (category === 'PO') {
      keys.required('POOL=')
      owner = keys.text('POOL=') ?? ''
      if (!files.pools.includes(owner)) throw status(isPoolName(owner) ? 301 : 1508, owner)
    }
    const device = owner === files.user.number ? files.private.get(name)?.device : undefined
    if (device === 'TE' || device === 'NT') throw status(device === 'TE' ? 1463 : 1724, name)
    purge(files, findOwned(files, owner, name))
  },
})

const q5reduce = nameCall({
  name: 'Q5REDUCE',
  help: "Release a file's unused space",
  parameters: [
    key('NEWLEN=', 'The new length in blocks; by default that of the data', [0, LARGEST]),
    key('LEN=', 'Returns the new length'),
  ],
  run(name, keys, { files }) {
    const file = files.require(name)
    if (file.device === 'NT') throw status(1724, name)
    if (file.device === 'TE') return
    reduce(files, file, keys.integer('NEWLEN='))
    keys.setInteger('LEN=', file.attributes.blocks)
  },
})

export const permanentFileCalls = [q5attach, q5define, q5return, q5purge, q5reduce]
