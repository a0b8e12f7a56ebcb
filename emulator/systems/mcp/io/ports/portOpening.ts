// Opening and closing one subfile.
import { formatFileName } from '../../titles'
import { FileState, Mode, SubfileError, Translate } from '../attributes/mnemonics'
import type { OpenOption } from '../control'
import { FOREIGN_HOSTS, HOST_GROUP, LOCAL_HOST } from '../equipment'
import { specifiedFileType } from '../records/describe'
import { FileType } from '../records/layout'
import { Refusal, Result } from '../results'
import { askOperator } from '../rsvp'
import type { Subfile } from './subfile'

const PORT_NAME = /^[A-Z0-9]+$/
const ERRORS_OF_RESULTS = new Map<number, number>([
  [Result.noFile, SubfileError.NOFILEFOUND],
  [Result.unreachableHost, SubfileError.UNREACHABLEHOST],
  [Result.hostNotInGroup, SubfileError.HOSTNOTINHOSTGROUP],
  [Result.applicationGroup, SubfileError.UNAUTHORIZEDFORAPPLICATIONGROUP],
  [Result.badAttributes, SubfileError.BADATTRIBUTESFOROPEN],
  [Result.unsupportedMode, SubfileError.UNSUPPORTEDINTMODE],
  [Result.openError, SubfileError.UNSUPPORTEDFUNCTION],
])

function checkDescription(subfile: Subfile): void {
  const { values, title, task } = subfile.port.file
  const fileType = specifiedFileType(values)
  const hidesSize = fileType === FileType.decimalSize && !values.flag('SIZEVISIBLE')
  const modes = [values.number('INTMODE'), values.number('EXTMODE')]
  const group = subfile.text('YOURHOSTGROUP')
  if (!PORT_NAME.test(formatFileName(title).replace(/[-_]/g, '')))
    throw new Refusal(Result.badAttributes, 'INVALID PORT FILENAME')
  if (
    modes.includes(Mode.HEX) ||
    modes.includes(Mode.BCL) ||
    values.number('TRANSLATE') === Translate.FORCESOFT
  ) {
    throw new Refusal(Result.unsupportedMode, 'INVALID TRANSLATION')
  }
  if (fileType !== FileType.fixed && fileType !== FileType.external && !hidesSize)
    throw new Refusal(Result.openError, 'INVALID BLOCKSTRUCTURE FOR A PORT')
  if (values.text('APPLICATIONGROUP').startsWith('*') && !task.privileged)
    throw new Refusal(Result.applicationGroup, 'UNAUTHORIZED FOR APPLICATIONGROUP')
  if (subfile.yourHost !== '' && group !== '' && group !== HOST_GROUP)
    throw new Refusal(Result.hostNotInGroup, 'HOST NOT IN HOSTGROUP')
}

/** Matches or offers a subfile, and gives a Result. It does not wait. */
export function beginOpen(subfile: Subfile, option: OpenOption): number {
  const { file } = subfile.port
  try {
    if (!subfile.isClosed) throw new Refusal(Result.notClosed, 'FILE NOT CLOSED')
    subfile.error = SubfileError.NOERROR
    checkDescription(subfile)
    const host = subfile.yourHost
    const isReachable = [LOCAL_HOST, '', ...FOREIGN_HOSTS].includes(host)
    const isNowOrNever =
      option === 'AVAILABLE' || (option !== 'OFFER' && subfile.value('AVAILABLEONLY') === true)
    if (file.io.ports.match(subfile)) return Result.ok
    if (isNowOrNever) {
      throw isReachable
        ? new Refusal(Result.noFile, 'NO MATCHING PORT')
        : new Refusal(Result.unreachableHost, `HOST ${host} IS NOT REACHABLE`)
    }
    if (isReachable) file.io.ports.offer(subfile)
    else subfile.changeState(FileState.AWAITINGHOST)
    return Result.ok
  } catch (error) {
    const result = file.refuse(error, Result.openError)
    subfile.error = ERRORS_OF_RESULTS.get(result) ?? subfile.error
    return result
  }
}

export function isUnmatched({ state }: Subfile): boolean {
  return state === FileState.OFFERED || state === FileState.AWAITINGHOST
}

export async function awaitMatches(subfiles: Subfile[]): Promise<void> {
  for (const subfile of subfiles) {
    const { io, task, title } = subfile.port.file
    const text =
      subfile.state === FileState.AWAITINGHOST
        ? `NO HOST ${subfile.yourHost}`
        : `NO MATCHING PORT ${formatFileName(title)}`
    await askOperator(io, task, { text, check: () => (isUnmatched(subfile) ? undefined : true) })
  }
}

export function closeSubfile(subfile: Subfile): void {
  const { partner } = subfile
  subfile.port.file.io.ports.withdraw(subfile)
  subfile.partner = subfile.agreed = undefined
  subfile.queue.length = 0
  subfile.error = SubfileError.NOERROR
  subfile.changeState(FileState.CLOSED)
  if (!partner) return
  partner.partner = undefined
  partner.changeState(partner.census > 0 ? FileState.DEACTIVATIONPENDING : FileState.DEACTIVATED)
}
