import type { FileAttributes } from '../../enscribe/label'
import type { SystemProcedure } from '../../procedures/procedure'
import { asFileError, Errors } from '../errors'
import { FIELD_BYTES, fileName, partsOf } from '../fileNames'
import { conclude, onDisc, onDiscName, refuseNamed, refuseOnFile, unsigned } from './calls'
import {
  ArrayReader,
  readAlternateKeyArray,
  readKeyArray,
  readPartitionArray,
  readTypeWord,
} from './parameterArrays'

const create: SystemProcedure = {
  name: 'CREATE',
  help: 'Make a disc file with its partitions, but not its key files; a volume alone makes a temporary one',
  origin: 'manual',
  formals: [
    'INT .fileName',
    '[INT primaryExtent]',
    '[INT fileCode]',
    '[INT secondaryExtent]',
    '[INT fileType]',
    '[INT recordLength]',
    '[INT blockLength]',
    '[INT .keyParameters]',
    '[INT .alternateKeyParameters]',
    '[INT .partitionParameters]',
  ],
  refuse: refuseNamed,
  run(caller, address: number, ...values: (number | undefined)[]) {
    const { memory, process } = caller
    const [primaryExtent, code, secondaryExtent, typeWord, recordLength, blockLength] = values.map(
      (value) => unsigned(value ?? 0),
    )
    const [keys, alternateKeys, partitions] = values.slice(6)
    return onDiscName(caller, memory.fileName(address), (name) => {
      const arrayAt = (start: number): ArrayReader => new ArrayReader(memory, start, name)
      const type = readTypeWord(typeWord ?? 0, name)
      const isKeyed = type.type === 'keySequenced'
      if (isKeyed && keys === undefined) return Errors.missingParameter
      const attributes: Partial<FileAttributes> = {
        primaryExtent,
        code,
        secondaryExtent,
        recordLength,
        blockLength,
        ...type,
        ...(keys !== undefined && readKeyArray(arrayAt(keys))),
        ...(alternateKeys !== undefined && readAlternateKeyArray(arrayAt(alternateKeys))),
        ...(partitions !== undefined && readPartitionArray(arrayAt(partitions), isKeyed)),
      }
      const created = process.files.system.discs.create(process, name, attributes)
      if (created !== name) memory.setText(address, created)
      return Errors.none
    })
  },
}

const purge: SystemProcedure = {
  name: 'PURGE',
  help: 'Delete a closed disc file with its partitions, but not its key files',
  origin: 'manual',
  formals: ['INT .fileName'],
  refuse: refuseNamed,
  run(caller, address: number) {
    const { memory, process } = caller
    const { discs } = process.files.system
    return onDiscName(caller, memory.fileName(address), (name) => discs.purge(process, name))
  },
}

const rename: SystemProcedure = {
  name: 'RENAME',
  help: 'Give an open disc file another name on its volume; a temporary file becomes permanent',
  origin: 'manual',
  formals: ['INT file', 'INT .newName'],
  refuse: refuseOnFile,
  run: (caller, file: number, address: number) =>
    onDisc(caller, file, (disc, open) => {
      const { memory, process } = caller
      const { system } = process.files
      system.discs.rename(process, disc.name, system.resolve(memory.fileName(address), process))
      open.name = disc.name
      return Errors.none
    }),
}

const refresh: SystemProcedure = {
  name: 'REFRESH',
  help: 'Make permanent all that has been written to the open files of a volume, or of all',
  origin: 'manual',
  formals: ['[INT .volumeName]'],
  run(caller, address?: number) {
    const { memory, process } = caller
    const { system } = process.files
    const name = fileName(address === undefined ? '' : memory.text(address, FIELD_BYTES))
    try {
      const volume =
        address === undefined ? undefined : partsOf(system.discName(name, process)).volume
      system.discs.refresh(volume)
      conclude(caller, Errors.none)
    } catch (thrown) {
      conclude(caller, asFileError(thrown, name).number)
    }
  },
}

const nextFileName: SystemProcedure = {
  name: 'NEXTFILENAME',
  help: 'Step to the next file on a volume in alphabetical order; 1 at the end',
  origin: 'manual',
  formals: ['INT .fileName'],
  result: 'INT',
  refuse: () => Errors.missingParameter,
  run({ memory, process }, address: number) {
    const { system } = process.files
    const given = memory.fileName(address)
    try {
      const name = system.discName(given, process)
      const next = system.discs.list(partsOf(name).volume).find((each) => each > name)
      if (next === undefined) return Errors.endOfFile
      memory.setText(address + FIELD_BYTES, next.slice(FIELD_BYTES))
      return Errors.none
    } catch (thrown) {
      return asFileError(thrown, given).number
    }
  },
}

export const directoryProcedures = [create, nextFileName, purge, refresh, rename]
