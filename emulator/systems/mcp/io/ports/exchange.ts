// Matching the subfiles that are offered.
import { formatFileName } from '../../titles'
import { FileState, SecurityType, Translate } from '../attributes/mnemonics'
import { HOST_GROUP, LOCAL_HOST } from '../equipment'
import type { Subfile } from './subfile'

/** In rising order of how much translation each will do. */
const CAPABILITIES: number[] = [Translate.NOTRANS, Translate.USERTRANS, Translate.FULLTRANS]

function capabilityOf({ port }: Subfile): number {
  const { values } = port.file
  const scope = values.has('TRANSLATE') ? values.number('TRANSLATE') : Translate.NOTRANS
  if (scope === Translate.NOSOFT) return 0
  return CAPABILITIES.includes(scope) ? CAPABILITIES.indexOf(scope) : CAPABILITIES.length - 1
}

/** Whether `other` is what `one` asks for. */
function accepts(one: Subfile, other: Subfile): boolean {
  const [mine, theirs] = [one.port.file, other.port.file]
  const isNullOr = (name: string, value: string): boolean =>
    one.text(name) === '' || one.text(name) === value
  const isPublic = mine.values.number('SECURITYTYPE') === SecurityType.PUBLIC
  return (
    formatFileName(mine.title) === formatFileName(theirs.title) &&
    mine.values.text('APPLICATIONGROUP') === theirs.values.text('APPLICATIONGROUP') &&
    isNullOr('YOURNAME', theirs.values.text('MYNAME')) &&
    isNullOr('HOSTNAME', LOCAL_HOST) &&
    isNullOr('YOURHOSTGROUP', HOST_GROUP) &&
    (isPublic || one.yourUsercode === (theirs.task.usercode ?? ''))
  )
}

function complement(one: Subfile, other: Subfile): boolean {
  const canTalk = one.port.mode === other.port.mode || capabilityOf(one) + capabilityOf(other) > 0
  return one.port !== other.port && canTalk && accepts(one, other) && accepts(other, one)
}

function join(one: Subfile, other: Subfile): void {
  const bytes = Math.min(one.port.requestedBytes, other.port.requestedBytes)
  const translator = capabilityOf(one) >= capabilityOf(other) ? one : other
  for (const [end, partner] of [
    [one, other],
    [other, one],
  ]) {
    const adapts = end === translator && end.port.mode !== partner.port.mode
    const isTranslating = adapts && CAPABILITIES[capabilityOf(end)] === Translate.FULLTRANS
    const usercode = partner.port.file.task.usercode ?? ''
    end.agreed = {
      bytes,
      externalMode: (adapts ? partner : end).port.mode,
      isTranslating,
      usercode,
    }
    end.partner = partner
  }
  one.changeState(FileState.OPENED)
  other.changeState(FileState.OPENED)
}

/** The subfiles of this host that are offered, oldest first. */
export class PortExchange {
  private readonly offered = new Set<Subfile>()

  /** Opens the subfile if its complement is offered already. */
  match(subfile: Subfile): boolean {
    for (const other of this.offered) {
      if (!complement(subfile, other)) continue
      this.offered.delete(other)
      join(subfile, other)
      other.port.file.io.recheck()
      return true
    }
    return false
  }

  offer(subfile: Subfile): void {
    this.offered.add(subfile)
    subfile.changeState(FileState.OFFERED)
  }

  withdraw(subfile: Subfile): void {
    this.offered.delete(subfile)
  }
}
