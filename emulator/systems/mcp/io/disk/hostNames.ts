// How the paths in a pack's folder stand for file names: `pay/master.txt` is `*PAY/MASTER`, and
// `USERCODE/SMITH/PAY.dat` is `(SMITH)PAY`.
import { fromHostName, toHostName } from '#media/pack/hostNames'
import { foldCase } from '#media/text/cards'
import { hexadecimal } from '#media/text/fields'
import { type FileName, MAX_NODES, NODE_LENGTH, SYSTEM } from '../../titles'
import { FileKind } from '../attributes/fileKinds'

const USER_LIBRARIES = 'USERCODE'
/** Ends the name of a folder whose plain name a file without an extension has taken. */
export const FOLDER_SUFFIX = '.dir'
export const BINARY_EXTENSION = '.dat'
const TEXT_EXTENSION = '.txt'
const EXTENSION = /\.[^.]+$/

/** The last extension of each kind is the one that new files get. */
const KINDS_OF_EXTENSIONS: [string, number][] = [
  ['.alg', FileKind.ALGOLSYMBOL],
  ['.alg_m', FileKind.ALGOLSYMBOL],
  ['.wfl', FileKind.JOBSYMBOL],
  ['.job', FileKind.JOBSYMBOL],
  ['.wfl_m', FileKind.JOBSYMBOL],
  ['.seq_m', FileKind.SEQDATA],
]

export function extensionOf(hostName: string): string {
  return EXTENSION.exec(hostName.slice(hostName.lastIndexOf('/') + 1))?.[0].toLowerCase() ?? ''
}

export function fileKindOfHostName(hostName: string): number {
  return (
    KINDS_OF_EXTENSIONS.find(([extension]) => extension === extensionOf(hostName))?.[1] ??
    FileKind.DATA
  )
}

export function hasTextExtension(hostName: string): boolean {
  return extensionOf(hostName) === TEXT_EXTENSION || fileKindOfHostName(hostName) !== FileKind.DATA
}

export function textExtensionOf(fileKind: number): string {
  return KINDS_OF_EXTENSIONS.findLast(([, kind]) => kind === fileKind)?.[0] ?? TEXT_EXTENSION
}

/** The nodes of a name as the folders have them. */
export function pathOfName({ owner, nodes }: FileName): string[] {
  return owner === SYSTEM ? [...nodes] : [USER_LIBRARIES, owner, ...nodes]
}

/** A node as every host can store it, even one that does not tell upper case from lower. */
export function segmentOfNode(node: string): string {
  const escape = (character: string): string => `%${hexadecimal(character.charCodeAt(0), 2)}`
  return toHostName(node.replace(/[^A-Z0-9_#$@&+=-]/g, escape))
}

/** Undefined if the segment can stand for no node. */
export function nodeOfSegment(segment: string, isFolder: boolean): string | undefined {
  if (segment.startsWith('.')) return undefined
  const hasSuffix = !isFolder || extensionOf(segment) === FOLDER_SUFFIX
  const stem = fromHostName(hasSuffix ? segment.replace(EXTENSION, '') : segment)
  const node = foldCase(stem.normalize('NFC')).replace(/%([0-9A-F]{2})/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  )
  return /^[ !#-~\xa0-\xff]+$/.test(node) ? node.slice(0, NODE_LENGTH) : undefined
}

/** The name of a host file, or why it has none. */
export function nameOfHostFile(hostName: string): FileName | string {
  const segments = hostName.split('/')
  if (segments.some((segment) => segment.startsWith('.'))) return 'it is hidden'
  const nodes = segments.flatMap(
    (segment, index) => nodeOfSegment(segment, index < segments.length - 1) ?? [],
  )
  if (nodes.length < segments.length)
    return 'its name has a quotation mark, or a character that EBCDIC lacks'
  if (nodes[0] !== USER_LIBRARIES)
    return nodes.length > MAX_NODES
      ? `it is over ${MAX_NODES} folders deep`
      : { owner: SYSTEM, nodes }
  if (nodes.length < 3) return `${USER_LIBRARIES} holds only folders, one for each usercode`
  return { owner: nodes[1], nodes: nodes.slice(2) }
}
