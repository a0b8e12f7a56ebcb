import { BadBinary } from '../../binary/tables'
import type { ControlPoint } from '../../job/controlPoint'
import { StepAbort } from '../../job/stepAbort'
import { namedRecordsOf } from '../../loader/namedRecords'
import { systemText } from '../../texts/systemTexts'
import { decodeSystemText, type SystemText } from '../systemText'
import type { TextName } from './request'

async function findOnFile(
  controlPoint: ControlPoint,
  file: string,
  name?: string,
): Promise<SystemText | undefined> {
  if (!controlPoint.files.find(file)) return undefined
  for await (const record of namedRecordsOf(controlPoint, file)) {
    if (record.type !== 'OVL' || (name !== undefined && record.name !== name)) continue
    try {
      return decodeSystemText(record.words)
    } catch (error) {
      if (!(error instanceof BadBinary)) throw error
      throw new StepAbort(`BAD SYSTEM TEXT.\n${record.name} ON ${file} WAS NOT MADE BY STEXT.`)
    }
  }
  return undefined
}

/** A text that names no file is looked for in the job's libraries, and then among the system's. */
export async function loadText(
  controlPoint: ControlPoint,
  { file, name }: TextName,
): Promise<SystemText> {
  for (const candidate of file ? [file] : controlPoint.loader.libraries) {
    const text = await findOnFile(controlPoint, candidate, name)
    if (text) return text
  }
  const own =
    name && (!file || file === 'SYSLIB') ? await controlPoint.drive(systemText(name)) : undefined
  if (own) return own
  const where = file ? `ON FILE ${file}` : 'IN THE SYSTEM OR ITS LIBRARIES'
  throw new StepAbort(`SYSTEM TEXT NOT FOUND.\nTHERE IS NO ${name ?? 'TEXT'} ${where}.`)
}
