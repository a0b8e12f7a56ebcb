import type { MountedPack } from '#kernel/packDrives'
import { messageOf } from '#media/errors'
import { fromHostName, toHostName } from '#media/pack/hostNames'
import type { HostEntry, Pack } from '#media/pack/pack'
import { foldCase } from '#media/text/cards'
import { tabulate } from '#media/text/fields'
import type { PackFile } from '#protocol/units'
import { FILE_TYPE_NAMES } from '../controlLanguage/define'
import { ORGANISATION_NAMES } from '../dataManagement/fileDefinition'
import { FILE_NAME } from '../names'
import {
  type DiscAttributes,
  discAttributes,
  DROPPED_FILE,
  keywordsOf,
  SYSTEM_ID,
} from './attributes'
import { INDEX_SUFFIX } from './discFile'
import { labelOf, PACK_STATES } from './volumeLabel'

/** `parts.txt` is PARTS. */
function nameOf(hostName: string): string {
  return foldCase(fromHostName(hostName)).replace(/\.TXT$/, '')
}

/** The files by their names. Of two host files with one name, the exact spelling has it. */
function filesIn(entries: readonly HostEntry[]): Map<string, string> {
  const files = new Map<string, string>()
  for (const { hostName, kind } of entries) {
    const name = nameOf(hostName)
    if (kind !== 'file' || !FILE_NAME.pattern.test(name)) continue
    if (!files.has(name) || hostName === toHostName(name)) files.set(name, hostName)
  }
  return files
}

export function hostNameOn(pack: Pack, name: string): string | undefined {
  const exact = toHostName(name)
  const isThere = pack.find(exact)?.kind === 'file'
  // A host that ignores case finds `parts` as PARTS, which is not its name in the catalog.
  if (isThere && pack.attributes(exact, SYSTEM_ID, discAttributes)) return exact
  return filesIn(pack.list()).get(name)
}

export function attributesOn(pack: Pack, hostName: string): DiscAttributes {
  return pack.attributes(hostName, SYSTEM_ID, discAttributes) ?? DROPPED_FILE
}

function columnsOf(attributes: DiscAttributes): Record<string, string> {
  const { type, organisation, records, securityCode, isCataloged, volumes, format } = attributes
  const notes = {
    ...(format?.firstRecord ? { START: format.firstRecord } : {}),
    ...(securityCode ? { MSC: 'SET' } : {}),
    ...(isCataloged ? {} : { CATALOG: 'NO' }),
    ...(volumes ? { VOL: `(${volumes.join()})` } : {}),
    ...attributes.notes,
  }
  const asKeywords = (values: object): string =>
    Object.entries(values)
      .map(([keyword, value]) => `${keyword}=${value}`)
      .join(' ')
  return {
    Type: FILE_TYPE_NAMES[type],
    Organisation: ORGANISATION_NAMES[organisation],
    Allocation: `${records ?? ''}`,
    Format: format ? asKeywords(keywordsOf(format)) : '',
    Notes: asKeywords(notes),
  }
}

function describe(pack: Pack, entry: HostEntry, files: Map<string, string>): PackFile {
  const { hostName, bytes, modified, kind } = entry
  const unseen = (problem?: string): PackFile => {
    return { hostName, bytes, modified, name: null, problem, attributes: {} }
  }
  if (kind === 'folder') return unseen('it is a folder, and a pack has only one level')
  if (kind === 'unusable') return unseen(entry.problem)
  const isIndex = hostName.endsWith(INDEX_SUFFIX)
  const name = nameOf(isIndex ? hostName.slice(0, -INDEX_SUFFIX.length) : hostName)
  const holder = files.get(name)
  try {
    if (isIndex && holder && attributesOn(pack, holder).organisation === 'I') {
      return { hostName, bytes, modified, name: `${name}*`, attributes: { Type: 'INDEX' } }
    }
    if (isIndex || !holder) {
      return unseen(`a name is ${FILE_NAME.description}, with no extension but .txt`)
    }
    if (holder !== hostName) return unseen(`${holder} has the name ${name} already`)
    return { hostName, bytes, modified, name, attributes: columnsOf(attributesOn(pack, hostName)) }
  } catch (error) {
    return unseen(messageOf(error))
  }
}

export function listPack({ pack }: MountedPack): PackFile[] {
  const entries = pack.list()
  const files = filesIn(entries)
  return entries.map((entry) => describe(pack, entry, files))
}

/** A pack's label and catalog, as UTIL prints them and the console shows them. */
export function catalogLines(mounted: MountedPack): string[] {
  const { owner, deviceType, state } = labelOf(mounted)
  const files = listPack(mounted)
  const rows = files.flatMap(({ name, bytes, attributes }) =>
    name === null ? [] : [[name, `${bytes}`, ...Object.values(attributes)]],
  )
  const heading = ['FILE', 'BYTES', 'TYPE', 'ORGANIZATION', 'NUM', 'FORMAT', 'NOTES']
  return [
    `VOLUME ${mounted.name} ON ${mounted.unit}  OWNER ${owner || 'NONE'}  DEVICE ${deviceType}  ` +
      `STATE ${state} ${PACK_STATES[state]}`,
    ...(rows.length > 0 ? tabulate([heading, ...rows]) : ['NO FILES']),
    ...files.flatMap(({ hostName, problem }) =>
      problem ? `NOT USABLE: ${hostName}: ${problem}` : [],
    ),
  ]
}
