// What the BNA host service will not do for a file on another host.
import { deviceClassOf } from './attributes/kinds'
import { Kind, Mode, Organization, SecurityType } from './attributes/mnemonics'
import { FOREIGN_HOSTS } from './equipment'
import type { LogicalFile } from './logicalFile'
import { specifiedFileType, specifiedFrameSize } from './records/describe'
import { FileType } from './records/layout'
import { Refusal, Result } from './results'

const LONGEST_BLOCK_BYTES = 65_485
const SERVED = ['disk', 'tape', 'printer', 'punch', 'reader', 'remote']

/** Fixed records, or unblocked EXTERNAL ones. */
export function crossesNetwork(fileType: number, isBlocked: boolean): boolean {
  return fileType === FileType.fixed || (fileType === FileType.external && !isBlocked)
}

export function checkForeignFile(file: LogicalFile): void {
  const { values, task } = file
  const host = values.text('HOSTNAME')
  if (!FOREIGN_HOSTS.includes(host))
    throw new Refusal(Result.unreachableHost, `HOST ${host} IS NOT REACHABLE`)
  const kind = values.number('KIND')
  const modes = [values.number('INTMODE'), values.number('EXTMODE')]
  const isBlocked =
    values.number('BLOCKSIZE') > values.number('MAXRECSIZE') && values.has('MAXRECSIZE')
  const blockBytes = (values.number('BLOCKSIZE') * specifiedFrameSize(values, modes[0])) / 8
  const restrictions: [boolean, string][] = [
    [!task.usercode, 'A TASK WITHOUT A USERCODE'],
    [file.isDirect, 'DIRECT I/O'],
    [kind === Kind.DONTCARE, 'A FILE WITHOUT A KIND'],
    [!SERVED.includes(deviceClassOf(kind) ?? ''), 'THIS KIND'],
    [values.number('FILEORGANIZATION') !== Organization.NOTRESTRICTED, 'KEYED OR RELATIVE I/O'],
    [values.flag('UPDATEFILE'), 'UPDATE I/O'],
    [values.number('FILETYPE') >= FileType.storedWithMode, 'FILETYPE 7 OR 8'],
    [!crossesNetwork(specifiedFileType(values), isBlocked), 'THIS BLOCKSTRUCTURE'],
    [modes.includes(Mode.HEX) || modes.includes(Mode.BCL), 'HEX OR BCL'],
    [blockBytes > LONGEST_BLOCK_BYTES, 'SO LONG A BLOCK'],
    [values.number('SECURITYTYPE') === SecurityType.CONTROLLED, 'CONTROLLED SECURITY'],
  ]
  const broken = restrictions.find(([isBroken]) => isBroken)
  if (broken) throw new Refusal(Result.openError, `HOST SERVICES DO NOT SUPPORT ${broken[1]}`)
  file.handler ??= { host, mixNumber: task.newMixNumber() }
}
