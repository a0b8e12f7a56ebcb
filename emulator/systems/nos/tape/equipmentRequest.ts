// `REQUEST lfn, type`: a job waits until the operator enters `ASSIGN,jsn,est.`
import { UserError } from '#media/errors'
import { unitNamed } from '../console/parameters'
import type { ControlPoint } from '../job/controlPoint'
import type { Site } from '../site/site'

/** A unit's name is its two-letter device type and then its EST ordinal. */
export function ordinalOf(unit: string): string {
  return unit.slice(2)
}

/** What stands before the ordinal in the entry that answers a job's request. */
export function assignPrefix({ jsn }: { jsn: string }): string {
  return `ASSIGN,${jsn},`
}

/** A reply is an EST ordinal, a reel's VSN, or the whole ASSIGN entry. */
export function unitOfReply(site: Site, reply: string): string {
  const name = reply
    .toUpperCase()
    .replace(/^ASSIGN,\w*,/, '')
    .replace(/\.$/, '')
  const isOrdinal = site.machine.units.some(
    (unit) => ordinalOf(unit.name) === name.padStart(3, '0'),
  )
  return (isOrdinal ? undefined : site.machine.tapes.find(name)?.name) ?? unitNamed(site, name)
}

/**
 * Asks the operator for a disk on which to put a file, and gives the unit's name. A tape is refused:
 * that takes LABEL. With no operator the file goes on the system's own disk.
 */
export function requestEquipment(
  controlPoint: ControlPoint,
  fileName: string,
  deviceType: string,
): Promise<string> {
  const { machine, site, job, jsn } = controlPoint
  const disks = (): string[] =>
    machine.units.filter((unit) => unit.kind === 'pack' && unit.pack).map((unit) => unit.name)
  const replyPrefix = assignPrefix(controlPoint)
  return machine.requests.ask(job, {
    text: `${jsn} REQUEST ${fileName}${deviceType ? `, ${deviceType}` : ''}.`,
    replyPrefix,
    choices: disks().map((unit) => ({
      label: `Assign ${unit}`,
      entry: `${replyPrefix}${ordinalOf(unit)}.`,
    })),
    reply(text) {
      const unit = unitOfReply(site, text)
      if (!disks().includes(unit)) throw new UserError(`${unit} IS NOT A MOUNTED DISK.`)
      if (site.unitsOff.has(unit)) throw new UserError(`${unit} IS OFF.`)
      return unit
    },
    unattended: () => disks()[0],
  })
}
