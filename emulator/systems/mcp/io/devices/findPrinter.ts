// File assignment for printers and punches: a unit with the right forms, or a place for backup.
import type { Work } from '#kernel/work'
import { formatFileName } from '../../titles'
import { deviceClassOf } from '../attributes/kinds'
import { Kind } from '../attributes/mnemonics'
import { atOnce } from '../device'
import { ownersFor } from '../disk/directory'
import { requiresPack } from '../disk/findOnDisk'
import { owns, SecurityViolation } from '../disk/security'
import { PRINTERS, PUNCHES } from '../equipment'
import type { LogicalFile } from '../logicalFile'
import { Result } from '../results'
import { type Candidate, Obstacle, type Search, unmatchedSerial } from '../search'
import { isDirectlyPrinted, PrinterFile } from './printer'

const BACKUP_MEDIA = ['DISK', 'PACK', 'TAPE'] as const

/** Where the backup goes. DISK and PACK are one medium, on the family PACK, unless SB says DISK. */
function backupOf({ values, io }: LogicalFile): { kind: number; family: string } {
  const kind = values.number('BACKUPKIND') || Kind.PACK
  const asked = BACKUP_MEDIA.find((medium) => Kind[medium] === kind) ?? 'TAPE'
  const substitute = BACKUP_MEDIA.find((medium) => medium === io.backupSubstitutes.get(asked))
  return {
    kind: substitute ? Kind[substitute] : kind,
    family: substitute === 'DISK' ? 'DISK' : 'PACK',
  }
}

function search({ file, unit: named }: Search): Candidate | Obstacle {
  const { io, task, values, title } = file
  const name = formatFileName(title)
  const units = (file.deviceClass === 'punch' ? PUNCHES : PRINTERS).filter(
    (each) => !io.unready.has(each),
  )
  const form = values.text('FORMID')
  const needsUnit = named !== undefined || isDirectlyPrinted(file)
  const unit = units.find((each) =>
    named ? each === named : io.isAssociated(each) && (io.forms.get(each) ?? '') === form,
  )
  if (needsUnit && !unit) {
    const text = `${name} REQUIRES ${file.deviceClass === 'punch' ? 'CP' : 'LP'}${form && ` FORM: ${form}`}`
    return new Obstacle(Result.noFile, text, { replies: ['OK', 'FM', 'OU', 'FA'] })
  }
  const backup = backupOf(file)
  const usesOwnName = values.flag('USERBACKUPNAME')
  const [familyName] = usesOwnName
    ? io.disk.familyNames(title.family, task)
    : [title.family ?? backup.family]
  const family = io.disk.family(familyName)
  if (!family || family.readOnly) return requiresPack(name, familyName)
  const serial = deviceClassOf(backup.kind) === 'tape' ? undefined : file.serials[0]
  if (serial && serial !== family.label.serial) return unmatchedSerial(name, serial)
  if (usesOwnName && !owns(task, { owner: ownersFor(title, task)[0], nodes: title.nodes }))
    throw new SecurityViolation()
  return {
    take: () =>
      atOnce(new PrinterFile(file, needsUnit && unit ? unit : family.unit, family, backup.kind)),
  }
}

export function findPrinter(request: Search): Work<Candidate | Obstacle> {
  return atOnce(search(request))
}
