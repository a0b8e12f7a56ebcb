import type { MountedPack } from '#kernel/packDrives'
import { UserError } from '#media/errors'
import type { PackFile } from '#protocol/units'
import { formatFileName } from '../../titles'
import { FileKind } from '../attributes/fileKinds'
import { mnemonicOf, SecurityType, SecurityUse } from '../attributes/mnemonics'
import type { IoSubsystem } from '../subsystem'
import { DirectoryEntry } from './entry'
import { MAX_DEPTH } from './hostFolder'
import { nameOfHostFile } from './hostNames'

function attributesOf({ header, record }: DirectoryEntry): Record<string, string> {
  const { maxRecord, block, inWords } = header.layout
  const sizes = `${maxRecord}/${block} ${inWords ? 'words' : 'characters'}`
  return {
    'File kind': mnemonicOf(FileKind, header.fileKind),
    'Record/block': record && record.hostBytes >= 0 ? sizes : 'from the host',
    Security: `${mnemonicOf(SecurityType, header.securityType)} ${mnemonicOf(SecurityUse, header.securityUse)}`,
  }
}

/** Every host file on a pack, with its title or the reason why jobs cannot see it. */
export function listPack(io: IoSubsystem, mounted: MountedPack): PackFile[] {
  const family = io.disk.familyOn(mounted)
  const firstOfName = new Map<string, string>()
  return mounted.pack.walk(MAX_DEPTH).map((host) => {
    const { hostName, bytes, modified } = host
    const unseen = (problem: string | undefined): PackFile => ({
      hostName,
      bytes,
      modified,
      name: null,
      problem,
      attributes: {},
    })
    if (host.kind !== 'file') return unseen(host.problem ?? 'it is too many folders deep')
    const name = nameOfHostFile(hostName)
    if (typeof name === 'string') return unseen(name)
    const title = formatFileName(name)
    if (firstOfName.has(title))
      return unseen(`${firstOfName.get(title)} already has the name ${title}`)
    firstOfName.set(title, hostName)
    try {
      return {
        hostName,
        bytes,
        modified,
        name: title,
        attributes: attributesOf(new DirectoryEntry(family, name, host)),
      }
    } catch (error) {
      if (error instanceof UserError) return unseen(error.message)
      throw error
    }
  })
}
