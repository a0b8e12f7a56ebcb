import { createHash } from 'node:crypto'
import { readdirSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { onHostPath } from '../../errors'
import { PRIVATE_PREFIX } from '../../pack/hostNames'
import { expandTabs, foldCase } from '../../text/cards'
import { withoutTrailingBlanks } from '../../text/fields'
import { isNamedAsText, spoiledTextError } from '../../text/spoiledText'
import { encodingOfFile, fileChunks, linesOfFile } from '../../text/textFile'
import type { HostTapeFile } from '../nativeFormat'
import { OVERWRITTEN_FOLDER } from './settle'

const LABEL_NAME_LENGTH = 17
const VSN_LENGTH = 6
/** All but the characters that ANSI allows in labels, and IBM's national ones. */
const NOT_FOR_LABELS = /[^A-Z0-9 !"%&'()*+,\-./:;<=>?_$#@]/gu
const HOST_CLUTTER = /^(?:\.DS_Store|Thumbs\.db|desktop\.ini)$/i

/** The names of a folder's tape files in order, and why any others are left out. */
export function listFolder(folder: string): { names: string[]; notes: string[] } {
  const entries = onHostPath(folder, () => readdirSync(folder, { withFileTypes: true }))
  const names: string[] = []
  const notes: string[] = []
  // As a file manager: 2 before 10. Made here, since making it would slow every start.
  const nameOrder = new Intl.Collator('en', { numeric: true })
  for (const entry of entries.sort((one, other) => nameOrder.compare(one.name, other.name))) {
    const { name } = entry
    const isOurs = name.startsWith(PRIVATE_PREFIX) || HOST_CLUTTER.test(name)
    if (isOurs || (entry.isDirectory() && name === OVERWRITTEN_FOLDER)) continue
    let reason: string | undefined
    if (entry.isSymbolicLink()) reason = 'it is a symbolic link'
    else if (entry.isDirectory()) reason = 'it is a folder'
    else if (!entry.isFile()) reason = 'it is a device or a pipe'
    else if (name.startsWith('.')) reason = 'it is hidden'
    else if (name.includes('\\')) reason = 'its name has a backslash'
    if (reason) notes.push(`${name} is not on the tape: ${reason}`)
    else names.push(name)
  }
  return { names, notes }
}

function plainName(hostName: string): string {
  return foldCase(hostName.replace(/^\d{3,}-(?=.)/, '').replace(/(?<=.)\.(?:txt|bin)$/i, ''))
}

function labelNameOf(hostName: string): string {
  return plainName(hostName).replace(NOT_FOR_LABELS, '-').slice(0, LABEL_NAME_LENGTH)
}

/** Says so if a label cannot hold a host file's name. */
export function noteOnName(hostName: string): string | undefined {
  const name = labelNameOf(hostName)
  if (name === plainName(hostName)) return undefined
  const rule = `a label holds ${LABEL_NAME_LENGTH} letters, digits and simple punctuation`
  return `${hostName} is named ${name} on the tape: ${rule}`
}

/** A serial for a tape that was given none, from its host name. */
export function vsnOfPath(path: string): string {
  const stem = basename(path).replace(/(?<=.)\.[^.]*$/, '')
  const letters = foldCase(stem).replace(/[^A-Z0-9]/g, '')
  return letters.slice(0, VSN_LENGTH) || 'TAPE'
}

export function hashOf(path: string): string {
  const hash = createHash('sha256')
  for (const chunk of fileChunks(path)) hash.update(chunk)
  return hash.digest('hex')
}

/** A file in pieces of the given lengths, until either runs out. The last may be short. */
export function* piecesOf(path: string, lengths: Iterable<number>): Generator<Uint8Array> {
  const chunks = fileChunks(path)
  let held: Buffer = Buffer.alloc(0)
  try {
    for (const length of lengths) {
      while (held.length < length) {
        const chunk = chunks.next()
        if (chunk.done) break
        held = Buffer.concat([held, chunk.value])
      }
      if (held.length === 0 && length > 0) return
      yield held.subarray(0, length)
      held = held.subarray(length)
    }
  } finally {
    chunks.return(undefined)
  }
}

function* forever(length: number): Generator<number> {
  for (;;) yield length
}

/** `asBytes` keeps a file from being read as text. */
export function hostTapeFile(
  path: string,
  { vsn, sequence, asBytes }: { vsn: string; sequence: number; asBytes?: boolean },
): HostTapeFile {
  const encoding = asBytes ? undefined : encodingOfFile(path)
  return {
    path,
    name: labelNameOf(basename(path)),
    vsn,
    sequence,
    modified: onHostPath(path, () => statSync(path)).mtime,
    isText: encoding !== undefined,
    *lines(): Iterable<string> {
      if (!encoding) throw new Error(`${path} is not text`)
      for (const line of linesOfFile(path, encoding))
        yield withoutTrailingBlanks(expandTabs(line.normalize()))
    },
    *bytes(size): Iterable<Uint8Array> {
      if (!encoding && !asBytes && isNamedAsText(path)) throw spoiledTextError(path)
      yield* piecesOf(path, forever(size))
    },
  }
}
