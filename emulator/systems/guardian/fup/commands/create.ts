import {
  checkAttributes,
  entryKeyLengthOf,
  entryLengthOf,
  SPECIFIER_BYTES,
  withDefaults,
} from '../../enscribe/attributeRules'
import { attributesOf, type FileAttributes } from '../../enscribe/label'
import { Errors, FileError } from '../../fileSystem/errors'
import {
  externalName,
  isPermanentName,
  onVolume,
  partsOf,
  type FileName,
} from '../../fileSystem/fileNames'
import { ALTER_PARAMETERS, CREATION_PARAMETERS, readParameter } from '../creationParameters'
import { attributeLines } from '../describe'
import { findOption } from '../options'
import type { Scanner } from '../scanner'
import type { FupCommand, FupSession } from '../session'
import { attributesIn, initialSettings, type Change, type Settings } from '../settings'

/** A key file's blocks are its primary's, but never too short for the longest key record. */
const LEAST_KEY_FILE_BLOCK = 1024

export function changed(fup: FupSession, settings: Settings, changes: readonly Change[]): Settings {
  const lookUp = (name: FileName): FileAttributes =>
    attributesOf(fup.discs.get(fup.discName(name)).label)
  return changes.reduce((before, change) => ({ ...before, ...change(before, lookUp) }), settings)
}

function keyFileAttributes(primary: FileAttributes, number: number): FileAttributes {
  const keys = primary.alternateKeys.filter((key) => key.fileNumber === number)
  const longest = (lengthOf: typeof entryLengthOf): number =>
    Math.max(SPECIFIER_BYTES, ...keys.map((key) => lengthOf(key, primary)))
  const { primaryExtent, secondaryExtent, maxExtents, isAudited, isBuffered } = primary
  return withDefaults({
    primaryExtent,
    secondaryExtent,
    maxExtents,
    isAudited,
    isBuffered,
    type: 'keySequenced',
    recordLength: longest(entryLengthOf),
    keyLength: longest(entryKeyLengthOf),
    blockLength: Math.max(primary.blockLength, LEAST_KEY_FILE_BLOCK),
  })
}

/** With PARTONLY, a name on a secondary partition's volume makes that partition. */
function attributesFor(name: FileName, settings: Settings): FileAttributes {
  const file = withDefaults(attributesIn(settings))
  if (!settings.isPartOnly) return { ...file, partitionNumber: 0 }
  const index = file.partitions.findIndex(({ volume }) => volume === partsOf(name).volume)
  if (index < 0) return file
  const { primaryExtent, secondaryExtent } = file.partitions[index]
  const alone = { partitions: [], alternateKeys: [], alternateFiles: [] }
  return { ...file, ...alone, primaryExtent, secondaryExtent, partitionNumber: index + 1 }
}

async function createFiles(fup: FupSession, name: FileName, settings: Settings): Promise<void> {
  const { isPartOnly, createsKeyFiles } = settings
  if (!isPermanentName(name)) throw new FileError(Errors.illegalName, name)
  const primary = attributesFor(name, settings)
  checkAttributes(name, primary)
  const keyFiles = createsKeyFiles && !isPartOnly ? primary.alternateFiles : []
  const files = [
    { name, attributes: primary },
    ...keyFiles.map((each) => ({
      name: fup.discName(each.name),
      attributes: keyFileAttributes(primary, each.number),
    })),
  ]
  const taken = files.find((file) => fup.discs.find(file.name))
  if (taken) throw new FileError(Errors.alreadyExists, taken.name)
  for (const file of files) {
    fup.discs.create(fup.process, file.name, file.attributes, { isPartOnly })
    const others = isPartOnly
      ? []
      : file.attributes.partitions.map(({ volume }) => onVolume(file.name, volume))
    await fup.print(...[file.name, ...others].map((each) => `CREATED - ${externalName(each)}`))
  }
}

const create: FupCommand = {
  name: 'CREATE',
  syntax: 'CREATE file [, parameter]...',
  help: 'Make a file, its partitions and its key files, as SET and these parameters say',
  parameters: CREATION_PARAMETERS,
  origin: 'manual',
  parse(scanner) {
    const name = scanner.fileName()
    const changes = scanner.accept(',')
      ? scanner.list(() => readParameter(scanner, CREATION_PARAMETERS))
      : []
    return (fup) => createFiles(fup, fup.discName(name), changed(fup, fup.settings, changes))
  },
}

const set: FupCommand = {
  name: 'SET',
  syntax: 'SET parameter, ...',
  help: 'Set attributes for every later CREATE',
  parameters: CREATION_PARAMETERS,
  origin: 'manual',
  parse(scanner) {
    const changes = scanner.list(() => readParameter(scanner, CREATION_PARAMETERS))
    return (fup) => void (fup.settings = changed(fup, fup.settings, changes))
  },
}

function readReset(scanner: Scanner): Change {
  const parameter = findOption(CREATION_PARAMETERS, scanner.word('a parameter'))
  const namesOne = scanner.seesNumber() || scanner.at('"')
  if (namesOne && parameter.readDropped) return parameter.readDropped(scanner)
  return () =>
    Object.fromEntries(parameter.fields.map((field) => [field, initialSettings()[field]]))
}

const reset: FupCommand = {
  name: 'RESET',
  syntax: 'RESET [parameter | ALTKEY specifier | ALTFILE n | PART n, ...]',
  help: 'Put some or all of what SET has set back to the default',
  origin: 'reconstructed',
  parse(scanner) {
    if (scanner.atEnd) return (fup) => void (fup.settings = initialSettings())
    const changes = scanner.list(() => readReset(scanner))
    return (fup) => void (fup.settings = changed(fup, fup.settings, changes))
  },
}

const show: FupCommand = {
  name: 'SHOW',
  syntax: 'SHOW',
  help: 'List the attributes that CREATE would give',
  origin: 'reconstructed',
  parse: () => (fup) => {
    const { settings } = fup
    const lines = attributeLines(withDefaults(attributesIn(settings)))
    if (settings.isPartOnly) lines.push('PARTONLY')
    if (!settings.createsKeyFiles) lines.push('NO ALTCREATE')
    return fup.print(...lines.map((line) => `    ${line}`))
  },
}

const alter: FupCommand = {
  name: 'ALTER',
  syntax: 'ALTER file, parameter, ...',
  help: "Change a file's label; no key records are built",
  parameters: ALTER_PARAMETERS,
  origin: 'manual',
  parse(scanner) {
    const given = scanner.fileName()
    scanner.expect(',')
    const changes = scanner.list(() => readParameter(scanner, ALTER_PARAMETERS))
    return (fup) => {
      const name = fup.discName(given)
      const before = { ...initialSettings(), ...attributesOf(fup.discs.get(name).label) }
      fup.discs.alter(fup.process, name, withDefaults(attributesIn(changed(fup, before, changes))))
    }
  },
}

export const creationCommands = [alter, create, reset, set, show]
