// OPEN and POSMF on a tape.
import { FILE_COLUMNS } from '#media/tape/labels'
import { type CioCall, type CioStatus, DONE } from '../../cio/cioFunction'
import { FET } from '../../files/fet'
import { ABNORMAL, AbnormalEnd, FileFault } from '../../files/fileFault'
import { type StatedHeader, withoutCentury } from '../fileHeader'
import {
  checkAccess,
  checkHeader,
  END_OF_SET,
  extendSet,
  fileNotFound,
  findFile,
  replaceHeader,
  requireHeader,
  sequenceOf,
} from '../labelling'
import type { TapeFile } from '../tapeFile'
import { type LabelArea, labelAreaOf } from './labelFields'

const OPEN_WRITE_CODES = [0o104, 0o144]
const OPEN_REWIND_CODES = [0o140, 0o144, 0o160, 0o340]

/** A creation date that the program stated was ignored, and would fail its next OPEN. */
function correctCreationDate(file: TapeFile, area: LabelArea, stated: StatedHeader): void {
  const created = requireHeader(file.transport).field(FILE_COLUMNS.created)
  if (stated.created !== undefined) area.update('created', Number(withoutCentury(created)))
}

export async function open(file: TapeFile, call: CioCall): Promise<CioStatus> {
  const { transport, options } = file
  const writes = OPEN_WRITE_CODES.includes(call.code)
  if (writes && options.labels === 'nonstandard') {
    throw new FileFault('NONSTANDARD LABELS CANNOT BE WRITTEN ON', call.local.name)
  }
  file.lastMark = undefined
  if (OPEN_REWIND_CODES.includes(call.code)) await transport.rewindSection()
  const isFirst = !file.hasBeenOpened
  const area = labelAreaOf(call, transport.code)
  if (options.labels === 'standard' && transport.isAtSectionStart && area.exists) {
    const stated = area.stated()
    if (!writes) {
      checkHeader(transport, stated)
      area.receiveHeader(transport.section.labels)
    } else if (isFirst) {
      call.local.beginWrite()
      await replaceHeader(transport, stated, { userLabels: area.userLabels() })
      correctCreationDate(file, area, stated)
    }
  }
  file.hasBeenOpened = true
  return DONE
}

/** With no sequence number and no name to look for, the file meant is the next. */
function memberMeant(file: TapeFile, stated: StatedHeader): StatedHeader {
  const isUntouched = !file.hasBeenOpened && file.isAtBoi
  const namesNone = stated.sequence === undefined && stated.name === undefined
  const meansNext = stated.sequence === 0 || (namesNone && !isUntouched)
  return meansNext ? { ...stated, sequence: sequenceOf(file.transport) + 1 } : stated
}

export async function positionMultifile(file: TapeFile, call: CioCall): Promise<CioStatus> {
  const { transport, options } = file
  const { name } = call.local
  if (options.labels !== 'standard') throw new FileFault('POSMF NEEDS STANDARD LABELS ON', name)
  const area = labelAreaOf(call, transport.code)
  if (!area.hasHeader) throw new FileFault('POSMF NEEDS AN HDR1 LABEL FOR', name)
  const stated = memberMeant(file, area.stated())
  call.fet.set(FET.pruSize, file.pruSize)
  file.lastMark = undefined
  file.hasBeenOpened = true
  if (stated.sequence === END_OF_SET) {
    call.local.beginWrite()
    await extendSet(transport, stated, area.userLabels())
    correctCreationDate(file, area, stated)
  } else if (await findFile(transport, stated)) {
    checkAccess(transport, stated.access ?? file.access)
    const { labels } = transport.section
    area.receiveHeader(labels.slice(labels.indexOf(requireHeader(transport))))
  } else {
    area.receiveEndOfSet(requireHeader(transport))
    throw new AbnormalEnd(fileNotFound(transport), ABNORMAL.endOfSet)
  }
  return DONE
}
