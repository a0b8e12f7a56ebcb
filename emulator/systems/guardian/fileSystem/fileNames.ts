import { withoutTrailingBlanks } from '#media/text/fields'

/**
 * A name in internal form: 24 characters, one for each byte of the 12 words. Its three blank-filled
 * fields are volume, subvolume and file, or a device or process and its qualifiers.
 */
export type FileName = string

export const FIELD_BYTES = 8
export const NAME_BYTES = 3 * FIELD_BYTES
export const LOCAL_SYSTEM = { name: '\\GLASS', number: 1 }
/** What any other system's name expands to. Using it gives error 18. */
const UNKNOWN_SYSTEM_NUMBER = 255

/** Where a partial name is looked for, such as `{ volume: '$DATA', subvolume: 'WORK' }`. */
export interface Defaults {
  volume: string
  subvolume: string
}

export interface NameParts extends Defaults {
  file: string
}

const IDENTIFIER = /^[A-Z][A-Z0-9]{0,7}$/
const VOLUME = /^\$[A-Z][A-Z0-9]{0,6}$/
const LOGICAL_DEVICE = /^\$\d{1,4}$/
const QUALIFIER = /^#[A-Z0-9]{1,7}$/
const TEMPORARY = /^#\d{1,7}$/
const SYSTEM = /^\\[A-Z][A-Z0-9]{0,6}$/
const DEFINE = /^=[A-Z_][A-Z0-9^_-]{0,22}$/
const NAME_TEXT = /^(?:=[A-Z0-9^_-]*|[\\$#A-Z0-9.]*)/i

export const isIdentifier = (text: string): boolean => IDENTIFIER.test(text)
export const isVolumeName = (text: string): boolean => VOLUME.test(text)
export const isDefineName = (name: FileName): boolean => name.startsWith('=')

export function fileName(volume: string, subvolume: string = '', file: string = ''): FileName {
  return [volume, subvolume, file].map((part) => part.padEnd(FIELD_BYTES)).join('')
}

export const RECEIVE = fileName('$RECEIVE')

export function partsOf(name: FileName): NameParts {
  const field = (index: number): string =>
    withoutTrailingBlanks(name.slice(index * FIELD_BYTES, (index + 1) * FIELD_BYTES))
  return { volume: field(0), subvolume: field(1), file: field(2) }
}

/** The same subvolume and file on another volume, as a partition is named. */
export function onVolume(name: FileName, volume: string): FileName {
  return volume.padEnd(FIELD_BYTES) + name.slice(FIELD_BYTES)
}

export function isPermanentName(name: FileName): boolean {
  const { volume, subvolume, file } = partsOf(name)
  return isVolumeName(volume) && isIdentifier(subvolume) && isIdentifier(file)
}

export function isTemporaryName(name: FileName): boolean {
  const { volume, subvolume, file } = partsOf(name)
  return isVolumeName(volume) && TEMPORARY.test(subvolume) && file === ''
}

/** Whether an external name could have expanded to this. A process ID could not. */
export function isWellFormed(name: FileName): boolean {
  return parseFileName(externalName(name), { volume: '', subvolume: '' }) === name
}

/** A program may spell a name in lower case. A process ID's bytes are not letters, and are kept. */
export function upshifted(name: FileName): FileName {
  const upper = name.replace(/[a-z]/g, (letter) => letter.toUpperCase())
  return upper !== name && isWellFormed(upper) ? upper : name
}

/** Takes the network form off a name on this system. Undefined for a name on any other. */
export function localName(name: FileName): FileName | undefined {
  if (!name.startsWith('\\')) return name
  if (name.charCodeAt(1) !== LOCAL_SYSTEM.number) return undefined
  return onVolume(name, `$${name.slice(2, FIELD_BYTES)}`)
}

function expandLocal(parts: string[], defaults: Defaults): FileName | undefined {
  const [first, second, third] = parts
  if (parts.length === 0 || parts.length > 3) return undefined
  if (!first.startsWith('$')) {
    if (parts.length === 1 && TEMPORARY.test(first)) return fileName(defaults.volume, first)
    if (parts.length === 3 || !parts.every(isIdentifier)) return undefined
    if (parts.length === 1) return fileName(defaults.volume, defaults.subvolume, first)
    return fileName(defaults.volume, first, second)
  }
  if (!isVolumeName(first) && !LOGICAL_DEVICE.test(first)) return undefined
  if (parts.length === 1) return fileName(first)
  if (parts.length === 3 && !isIdentifier(third)) return undefined
  if (QUALIFIER.test(second)) return fileName(first, second, third)
  if (!isIdentifier(second)) return undefined
  if (parts.length === 2) return fileName(first, defaults.subvolume, second)
  return fileName(first, second, third)
}

/** The internal form of a whole external name; undefined if it is illegal. */
export function parseFileName(text: string, defaults: Defaults): FileName | undefined {
  if (NAME_TEXT.exec(text)?.[0] !== text) return undefined
  const upper = text.toUpperCase()
  if (upper.startsWith('=')) return DEFINE.test(upper) ? upper.padEnd(NAME_BYTES) : undefined
  const parts = upper.split('.')
  if (!upper.startsWith('\\')) return expandLocal(parts, defaults)

  const [system, ...rest] = parts
  const name = SYSTEM.test(system) ? expandLocal(rest, defaults) : undefined
  if (name === undefined) return undefined
  const isLocal = system === LOCAL_SYSTEM.name
  const volume = partsOf(name).volume.slice(1)
  // The network form has room for only six characters of a volume's name.
  if (volume.length > FIELD_BYTES - 2) return isLocal ? name : undefined
  const number = isLocal ? LOCAL_SYSTEM.number : UNKNOWN_SYSTEM_NUMBER
  return onVolume(name, `\\${String.fromCharCode(number)}${volume}`)
}

/** Expands the name at the start of a text, which any character that no name has may end. */
export function expandFileName(
  text: string,
  defaults: Defaults,
): { name: FileName; length: number } | undefined {
  const external = NAME_TEXT.exec(text)?.[0] ?? ''
  const name = parseFileName(external, defaults)
  return name === undefined ? undefined : { name, length: external.length }
}

/** `[$volume][.][subvolume]`, as a VOLUME command takes it. */
export function parseDefaults(text: string, current: Defaults): Defaults | undefined {
  const parts = text.toUpperCase().split('.')
  if (parts[0] === LOCAL_SYSTEM.name || parts[0] === '') parts.shift()
  const volume = parts[0]?.startsWith('$') ? parts.shift() : current.volume
  const subvolume = parts.shift() || current.subvolume
  if (volume === undefined || parts.length > 0) return undefined
  return isVolumeName(volume) && isIdentifier(subvolume) ? { volume, subvolume } : undefined
}

export function externalName(name: FileName): string {
  if (isDefineName(name)) return name.trimEnd()
  if (name.startsWith('\\')) {
    const system = localName(name) === undefined ? '\\??' : LOCAL_SYSTEM.name
    return `${system}.${externalName(onVolume(name, `$${name.slice(2, FIELD_BYTES)}`))}`
  }
  const { volume, subvolume, file } = partsOf(name)
  return [volume, subvolume, file].filter((part) => part !== '').join('.')
}
