import { UserError } from '#media/errors'
import { inRows } from '../../enscribe/listings'
import {
  fileName,
  parseDefaults,
  partsOf,
  type Defaults,
  type FileName,
} from '../../fileSystem/fileNames'
import { readVolume } from '../creationParameters'
import { isInFileSet, readFileSets } from '../fileSets'
import type { Scanner } from '../scanner'
import type { FupCommand, FupSession } from '../session'

export function readDefaults(scanner: Scanner): Defaults {
  if (scanner.atEnd) return scanner.defaults
  const text = scanner.nameText()
  const defaults = parseDefaults(text, scanner.defaults)
  if (!defaults) throw new UserError(`${text} is not a volume or subvolume`)
  return defaults
}

function namesOn(fup: FupSession, volume: string, subvolume?: string): FileName[] {
  return fup.discs.list(partsOf(fup.discName(fileName(volume))).volume, subvolume)
}

const files: FupCommand = {
  name: 'FILES',
  syntax: 'FILES [[$volume.]subvolume]',
  help: 'List the names of the files in a subvolume',
  origin: 'reconstructed',
  parse(scanner) {
    const { volume, subvolume } = readDefaults(scanner)
    return (fup) => {
      const names = namesOn(fup, volume, subvolume).map((name) => partsOf(name).file)
      return fup.print(`${volume}.${subvolume}`, ...inRows(names))
    }
  },
}

const subvolumes: FupCommand = {
  name: 'SUBVOLS',
  syntax: 'SUBVOLS [$volume]',
  help: 'List the subvolumes of a volume',
  origin: 'reconstructed',
  parse(scanner) {
    const volume = scanner.atEnd ? scanner.defaults.volume : readVolume(scanner)
    return (fup) => {
      const names = new Set(namesOn(fup, volume).map((name) => partsOf(name).subvolume))
      return fup.print(volume, ...inRows([...names]))
    }
  },
}

function listing(
  name: string,
  describe: 'describeOpens' | 'describeLocks',
  help: string,
): FupCommand {
  return {
    name,
    syntax: `${name} [fileset]`,
    help,
    origin: 'reconstructed',
    parse(scanner) {
      const sets = scanner.atEnd ? undefined : readFileSets(scanner)
      const wanted = (file: FileName): boolean =>
        sets?.some((set) => isInFileSet(file, set)) ?? true
      return async (fup) => {
        for (const line of fup.discs[describe](wanted)) await fup.print(line)
      }
    },
  }
}

export const listCommands = [
  files,
  listing('LISTLOCKS', 'describeLocks', 'List the locks that are held and waited for'),
  listing('LISTOPENS', 'describeOpens', 'List who has disc files open'),
  subvolumes,
]
