import { columns } from '../columns'
import { isSystemRoutine } from './systemRoutines'
import { addressText, asciiText } from '../memory/hexadecimal'
import { WORD_BYTES } from '../memory/taskMemory'
import type { Image } from '../object/image'
import { BLANK_COMMON, type ObjectModule } from '../object/objectModule'
import type { ControlleeFile } from './controlleeFile'
import { section, stampText, wordsIn } from './listing'
import { ModuleSet } from './moduleSet'
import { HEAD_FIELDS, type Head } from './virtualCode'

function commonName(name: string): string {
  return name === BLANK_COMMON ? '*' : `*${name}`
}

/** What LOAD left in registers #A, #B and #C. */
export function identityOf(head: Head): string {
  const { version, date, time } = HEAD_FIELDS
  const text = (field: number): string => asciiText(head.slice(field, WORD_BYTES)).trimEnd()
  return `VERSION ${text(version)}  LOADED ${text(date)} ${text(time)}`
}

function usersByName(
  image: Image,
  namesOf: (module: ObjectModule) => string[],
): Map<string, string> {
  const users = new Map<string, string>()
  for (const { module } of image.modules) {
    for (const name of namesOf(module)) users.set(name, `${users.get(name) ?? ''}${module.name} `)
  }
  return users
}

function crossReference(image: Image, set: ModuleSet): string[] {
  const callers = usersByName(image, (module) => set.referencesOf(module))
  const sharers = usersByName(image, ({ commons }) => commons.map(({ name }) => commonName(name)))
  const entries = new Set([...set.modules.flatMap((module) => module.entries), ...callers.keys()])
  const entryRows = [...entries]
    .sort()
    .map((name) => [name, set.definerOf(name)?.name, callers.get(name)])
  return [
    ...section(['CROSS REFERENCE']),
    ...section(columns(['COMMON BLOCK', 'REFERENCED BY'], [...sharers].sort())),
    ...section(columns(['ENTRY POINT', 'IN MODULE', 'REFERENCED BY'], entryRows)),
  ]
}

/** Addresses count bits, and lengths words. */
export function loadMap(name: string, file: ControlleeFile, listsReferences: boolean): string[] {
  const { image, sources, linking } = file
  const set = new ModuleSet(image.equates, () => {})
  for (const { module } of image.modules) set.add(module, '')
  const moduleRows = image.modules.map(({ module, codeAddress, dataAddress }, index) => [
    module.name,
    addressText(codeAddress),
    module.lines.length,
    addressText(dataAddress),
    wordsIn(module.dataBytes),
    sources[index],
    stampText(module.compiled),
    module.entries.join(' '),
  ])
  const commonRows = image.commons.map((common) => [
    commonName(common.name),
    addressText(common.address),
    wordsIn(common.bytes),
  ])
  const [systemSource, otherSource] =
    linking === 'dynamic' ? ['SHRLIB', 'DYNAMIC'] : ['SYSLIB', 'UNSATISFIED']
  const externalRows = set.undefinedNames.map((external) => [
    external,
    isSystemRoutine(external) ? systemSource : otherSource,
  ])
  const start = image.modules.find(({ module }) => module === set.definerOf(image.entry))
  const headings = ['MODULE', 'CODE', 'WORDS', 'DATA BASE', 'WORDS', 'FILE', 'CREATED', 'ENTRIES']
  return [
    `LOAD MAP OF ${name}  ${identityOf(file.head)}`,
    ...section(columns(headings, moduleRows)),
    ...section(columns(['COMMON BLOCK', 'ADDRESS', 'WORDS'], commonRows)),
    ...section(columns(['EXTERNAL', 'LINKED'], externalRows)),
    '',
    `TRANSFER ADDRESS       ${addressText(start?.codeAddress ?? 0)} (${image.entry})`,
    `DYNAMIC STACK ADDRESS  ${addressText(image.dynamicAddress)}`,
    ...(listsReferences ? crossReference(image, set) : []),
  ]
}
