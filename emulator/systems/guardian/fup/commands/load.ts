import { UserError } from '#media/errors'
import { APPEND } from '../../enscribe/access'
import type { DiscOpen } from '../../enscribe/discOpen'
import { Key } from '../../enscribe/structures/key'
import { partialKeysOf, partitionFor } from '../../enscribe/structures/keySequenced'
import { Errors, FileError } from '../../fileSystem/errors'
import { externalName, onVolume, partsOf, type FileName } from '../../fileSystem/fileNames'
import type { OpenFile } from '../../fileSystem/openFile'
import { Request } from '../../fileSystem/request'
import { readVolume } from '../creationParameters'
import { keyText } from '../describe'
import { IN_OPTIONS, Input, type InOptions } from '../input'
import { flagOption, readOptions, type Option } from '../options'
import {
  KEY_SEQUENCED_OPTIONS,
  KeySequencedLoad,
  rebuild,
  type KeySequencedOptions,
} from '../rebuild'
import type { FupCommand, FupSession } from '../session'

interface LoadOptions extends InOptions, KeySequencedOptions {
  isSorted?: boolean
  mayBeEmpty?: boolean
  /** The volume of the primary partition. */
  partOf?: string
}

const LOAD_OPTIONS: readonly Option<LoadOptions>[] = [
  flagOption('SORTED', 'isSorted', 'The input is in order of key already'),
  flagOption('EMPTYOK', 'mayBeEmpty', 'An empty input is no error'),
  {
    name: 'PARTOF',
    help: 'Load only the named partition; this is the volume of the primary',
    apply: (options, scanner) => void (options.partOf = readVolume(scanner)),
  },
  ...KEY_SEQUENCED_OPTIONS,
  ...IN_OPTIONS,
]

/** A check that each record belongs in one partition of a file. */
function belongingTo(
  fup: FupSession,
  name: FileName,
  primaryVolume: string,
): (record: Uint8Array) => void {
  const { label } = fup.discs.get(fup.discName(onVolume(name, primaryVolume)))
  const volumes = [primaryVolume, ...label.partitions.map(({ volume }) => volume)]
  const number = volumes.indexOf(partsOf(name).volume)
  if (number < 0 || label.partitions.length === 0) {
    throw new UserError(`${externalName(name)} is not a partition of a file on ${primaryVolume}`)
  }
  const partialKeys = partialKeysOf(label)
  const key = new Key()
  return (record) => {
    key.set(record.subarray(label.keyOffset, label.keyOffset + label.keyLength))
    if (partitionFor(partialKeys, key) === number) return
    throw new FileError(
      Errors.invalidKey,
      name,
      `key ${keyText(key.text)} is outside this partition`,
    )
  }
}

/** An empty record leaves an empty slot in a relative file. */
async function loadInOrder(input: Input, disc: DiscOpen, file: OpenFile): Promise<number> {
  const isRelative = disc.label.type === 'relative'
  let count = 0
  for (let record; (record = await input.next()); count++) {
    if (isRelative && record.length === 0) continue
    disc.position(isRelative ? count : APPEND)
    const error = await file.performAndWait(Request.writing(record))
    if (error === Errors.illegalCount) {
      throw new FileError(error, file.name, `record ${count + 1} has ${record.length} bytes`)
    }
    if (error !== Errors.none) throw file.failure
  }
  return count
}

function loadFile(
  fup: FupSession,
  input: Input,
  name: FileName,
  options: LoadOptions,
): Promise<number> {
  const { partOf } = options
  const { type } = fup.discs.get(name).label
  if (type === 'unstructured' || (partOf !== undefined && type !== 'keySequenced')) {
    const cause = partOf
      ? 'PARTOF is for key-sequenced files'
      : 'LOAD is for structured files; use COPY'
    throw new FileError(Errors.wrongKindOfFile, name, cause)
  }
  return rebuild(fup, name, partOf ? 'onePartition' : 'withoutKeyFiles', async (disc, file) => {
    let count: number
    if (type === 'keySequenced') {
      const load = new KeySequencedLoad(fup, disc, options)
      if (partOf !== undefined) load.check = belongingTo(fup, name, partOf)
      count = await load.run(() => input.next())
    } else {
      count = await loadInOrder(input, disc, file)
    }
    if (count > 0 || options.mayBeEmpty) return count
    throw new UserError(`EMPTY SOURCE FILE ${externalName(input.file.name)}; EMPTYOK allows that`)
  })
}

export const load: FupCommand = {
  name: 'LOAD',
  syntax: 'LOAD in, file [, option]...',
  help: "Replace a structured file's records; its key files are left alone",
  parameters: LOAD_OPTIONS,
  origin: 'manual',
  parse(scanner) {
    const source = scanner.fileName()
    scanner.expect(',')
    const target = scanner.fileName()
    const options = readOptions(scanner, LOAD_OPTIONS, {})
    return async (fup) => {
      const name = fup.discName(target)
      const count = await Input.use(fup.process, source, options, (input) =>
        loadFile(fup, input, name, options),
      )
      await fup.print(`RECORDS LOADED: ${count}`)
    }
  },
}
