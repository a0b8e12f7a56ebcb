import { UserError } from '#media/errors'
import {
  fileName,
  parseFileName,
  partsOf,
  type FileName,
  type NameParts,
} from '../fileSystem/fileNames'
import type { Scanner } from './scanner'
import type { FupSession } from './session'

/** One file, or a pattern in which `*` is any characters and `?` any one. */
export type FileSet = { name: FileName } | { pattern: NameParts }

const WILD = /[*?]/
const PATTERN_PART = /^\$?[A-Z0-9*?]{1,8}$/

export function readFileSet(scanner: Scanner): FileSet {
  const text = scanner.nameText()
  const { defaults } = scanner
  const name = parseFileName(text, defaults)
  if (name !== undefined) return { name }
  const parts = text.split('.')
  const hasVolume = parts.length === 3 || (parts.length === 2 && text.startsWith('$'))
  if (!WILD.test(text) || parts.length > 3 || !parts.every((part) => PATTERN_PART.test(part))) {
    throw new UserError(`${text}: ERR 13 illegal filename specification`)
  }
  const volume = hasVolume ? parts[0] : defaults.volume
  const [file, subvolume = defaults.subvolume] = parts.slice(Number(hasVolume)).reverse()
  return { pattern: { volume, subvolume, file } }
}

/** One, or several in parentheses. */
export function readFileSets(scanner: Scanner): FileSet[] {
  return scanner.oneOrList(() => readFileSet(scanner))
}

/** Likewise, but if there is none, every file of the default subvolume. */
export function readOptionalFileSets(scanner: Scanner): FileSet[] {
  if (!scanner.atEnd && !scanner.at(',')) return readFileSets(scanner)
  return [{ pattern: { ...scanner.defaults, file: '*' } }]
}

function fits(text: string, pattern: string): boolean {
  const source = pattern.replace('$', '\\$').replaceAll('*', '.*').replaceAll('?', '.')
  return new RegExp(`^${source}$`).test(text)
}

export function isInFileSet(name: FileName, set: FileSet): boolean {
  if ('name' in set) return name === set.name
  const parts = partsOf(name)
  const fields = ['volume', 'subvolume', 'file'] as const
  return fields.every((field) => fits(parts[field], set.pattern[field]))
}

/** The files that a pattern matches. A plain name is given whether there is such a file or not. */
function filesOf(fup: FupSession, set: FileSet): FileName[] {
  if ('name' in set) return [fup.discName(set.name)]
  const { volume, subvolume } = set.pattern
  const volumes = WILD.test(volume)
    ? fup.discs.devices.map(({ name }) => name).filter((name) => fits(name, volume))
    : [partsOf(fup.discName(fileName(volume))).volume]
  return volumes
    .sort()
    .flatMap((each) => fup.discs.list(each, WILD.test(subvolume) ? undefined : subvolume))
    .filter((name) => isInFileSet(name, set))
}

/** Does something to each file, counting each failure against ALLOW. Returns how many succeeded. */
export async function forEachFile(
  fup: FupSession,
  sets: readonly FileSet[],
  work: (name: FileName) => Promise<void> | void,
): Promise<number> {
  let done = 0
  for (const set of sets) {
    for (const name of filesOf(fup, set)) {
      // A secondary partition may have gone with its primary.
      const isGone = 'pattern' in set && !fup.discs.find(name)
      if (!isGone && (await fup.attempt(() => work(name)))) done++
    }
  }
  return done
}

/** The new name for a file, where `*` in the target stands for that part of the old name. */
export function targetName(fup: FupSession, target: FileSet, source: FileName): FileName {
  if ('name' in target) return fup.discName(target.name)
  const old = partsOf(source)
  const part = (field: keyof NameParts): string =>
    /^\$?\*$/.test(target.pattern[field]) ? old[field] : target.pattern[field]
  return fup.discName(fileName(part('volume'), part('subvolume'), part('file')))
}
