import type { AttributeValues } from '../attributes/values'
import { classOfFileKind, FileKind } from '../attributes/fileKinds'
import type { LogicalFile } from '../logicalFile'
import type { RecordFormat } from '../records/format'
import { FileType } from '../records/layout'
import { AREA_RECORDS, DEFAULT_AREAS, type DiskHeader, newHeader } from './header'
import { asksForStream, STREAM_AREA_BYTES } from './streams'

/** Whether a program may give a file this FILEKIND. Only a compiler makes code, and only here. */
export function mayAssignKind({ task, isForeign }: LogicalFile, kind: number): boolean {
  const kindClass = classOfFileKind(kind)
  return kindClass === 'data' || (kindClass === 'code' && task.isCompiler === true && !isForeign)
}

/** The security attributes that the program has specified. */
export function specifiedSecurity(values: AttributeValues): Partial<DiskHeader> {
  return {
    ...(values.has('SECURITYTYPE') && { securityType: values.number('SECURITYTYPE') }),
    ...(values.has('SECURITYUSE') && { securityUse: values.number('SECURITYUSE') }),
    ...(values.has('SECURITYGUARD') && { guard: values.text('SECURITYGUARD') }),
  }
}

function areaBlocksOf(
  values: AttributeValues,
  { block, blockBytes, maxRecord, fileType }: RecordFormat,
): number {
  const records = values.has('AREALENGTH') ? 0 : values.number('AREASIZE')
  if (records && fileType !== FileType.fixed) return records
  if (asksForStream(values) && !records && !values.number('AREALENGTH'))
    return Math.ceil(STREAM_AREA_BYTES / blockBytes)
  return Math.ceil((values.number('AREALENGTH') || (records || AREA_RECORDS) * maxRecord) / block)
}

/** The header of the disk file that a logical file is about to make. */
export function headerOfNewFile(
  file: LogicalFile,
  format: RecordFormat,
  owner: string,
): DiskHeader {
  const { values } = file
  const isAllowed = mayAssignKind(file, values.number('FILEKIND'))
  if (!isAllowed) file.reportAttributeError('FILEKIND', values.number('FILEKIND'))
  return newHeader(file.io.machine.clock.now(), owner, {
    layout: format.layout,
    fileKind: isAllowed ? values.number('FILEKIND') : FileKind.DATA,
    organization: values.number('FILEORGANIZATION'),
    areas: values.number('AREAS') || DEFAULT_AREAS,
    areaBlocks: areaBlocksOf(values, format),
    familyIndex: values.number('FAMILYINDEX'),
    singleUnit: values.flag('SINGLEUNIT'),
    cylinderMode: values.flag('CYLINDERMODE'),
    interchange: values.flag('INTERCHANGE'),
    duplicated: values.flag('DUPLICATED'),
    cycle: values.number('CYCLE'),
    version: values.number('VERSION'),
    saveFactor: values.number('SAVEFACTOR'),
    protection: values.number('PROTECTION'),
    sensitive: values.flag('SENSITIVEDATA'),
    ...(asksForStream(values) && { isStream: true }),
    ...specifiedSecurity(values),
  })
}
