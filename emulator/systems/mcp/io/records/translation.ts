// Translation between a program's character set and the medium's.
import { type CharacterSet, translateTable } from '../../characters'
import type { DeviceClass } from '../attributes/attribute'
import { ExternalMode, Kind, Mode, mnemonicOf, Translate } from '../attributes/mnemonics'
import type { Device } from '../device'
import type { LogicalFile } from '../logicalFile'
import { Refusal, Result } from '../results'
import { bitsOfMode, FileType } from './layout'

/** The character at an index of a stream of 4-, 6- or 8-bit characters that starts on a byte. */
export function characterAt(bytes: Uint8Array, start: number, index: number, bits: number): number {
  if (bits === 8) return bytes[start + index]
  const at = start + ((index * bits) >> 3)
  const pair = (bytes[at] << 8) | bytes[at + 1]
  return (pair >> (16 - bits - ((index * bits) & 7))) & ((1 << bits) - 1)
}

export function setCharacterAt(bytes: Uint8Array, index: number, bits: number, code: number): void {
  const at = (index * bits) >> 3
  const shift = 16 - bits - ((index * bits) & 7)
  const mask = ((1 << bits) - 1) << shift
  const pair = (((bytes[at] << 8) | bytes[at + 1]) & ~mask) | ((code << shift) & mask)
  bytes[at] = pair >> 8
  bytes[at + 1] = pair
}

export function tableBetween(from: number, to: number): Uint8Array {
  const [source, target] = [from, to].map((mode) => mnemonicOf(Mode, mode) as CharacterSet)
  return translateTable(source, target)
}

/** HEX or BCL, with a byte for each character. */
export function unpackedToEbcdic(packed: Uint8Array, mode: number): Uint8Array {
  const [table, bits] = [tableBetween(mode, Mode.EBCDIC), bitsOfMode(mode)]
  return Uint8Array.from(
    { length: (packed.length * 8) / bits },
    (_, index) => table[characterAt(packed, 0, index, bits)],
  )
}

export class Translation {
  readonly internalBits: number
  readonly externalBits: number
  /** Missing under FORCESOFT when the two modes are the same. */
  private readonly standard: Partial<Record<'INPUTTABLE' | 'OUTPUTTABLE', Uint8Array>> = {}

  constructor(
    private readonly file: LogicalFile,
    internal: number,
    external: number,
    readonly isSoftware: boolean,
    /** Characters at the start of each record that are a binary size, and so stay as they are. */
    private readonly untouched: number,
  ) {
    this.internalBits = bitsOfMode(internal)
    this.externalBits = bitsOfMode(external)
    if (internal === external) return
    this.standard.INPUTTABLE = tableBetween(external, internal)
    this.standard.OUTPUTTABLE = tableBetween(internal, external)
  }

  /** Each gives the number of bytes that it made. */
  toInternal(source: Uint8Array, start: number, length: number, target: Uint8Array): number {
    const table = this.table('INPUTTABLE')
    return this.convert(source, start, length, this.externalBits, target, this.internalBits, table)
  }

  toExternal(source: Uint8Array, length: number, target: Uint8Array): number {
    const table = this.table('OUTPUTTABLE')
    return this.convert(source, 0, length, this.internalBits, target, this.externalBits, table)
  }

  private table(name: 'INPUTTABLE' | 'OUTPUTTABLE'): Uint8Array {
    const table =
      (this.isSoftware ? this.file.values.table(name) : undefined) ?? this.standard[name]
    if (!table) throw this.file.error('I/O', `TRANSLATE=FORCESOFT NEEDS AN ${name}`)
    return table
  }

  private convert(
    source: Uint8Array,
    start: number,
    length: number,
    fromBits: number,
    target: Uint8Array,
    toBits: number,
    table: Uint8Array,
  ): number {
    const count = Math.floor((length * 8) / fromBits)
    for (let index = 0; index < count; index++) {
      const code = characterAt(source, start, index, fromBits)
      const translated = index < this.untouched ? code : table[code]
      if (toBits === 8) target[index] = translated
      else setCharacterAt(target, index, toBits, translated)
    }
    return Math.ceil((count * toBits) / 8)
  }
}

const UNIT_RECORD: DeviceClass[] = ['printer', 'punch', 'reader']

function hardwareTranslates(
  { deviceClass, kind }: Device,
  internal: number,
  external: number,
): boolean {
  const hasTranslator =
    UNIT_RECORD.includes(deviceClass) || deviceClass === 'paper tape' || kind === Kind.TAPE7
  return hasTranslator && internal === Mode.EBCDIC && external === Mode.BCL
}

/** The cases that DEFAULTTRANS lets through untranslated, as the system did before it could help. */
export function defaultSkips({ deviceClass }: Device, internal: number, external: number): boolean {
  const modes = [internal, external]
  if (
    internal === external ||
    modes.some((mode) => mode === Mode.SINGLE || mode === ExternalMode.BINARY)
  )
    return false
  if (UNIT_RECORD.includes(deviceClass)) return internal === Mode.HEX
  if (modes.includes(Mode.ASCII)) return false
  return deviceClass === 'tape' || (deviceClass === 'disk' && modes.includes(Mode.HEX))
}

/** Undefined when records pass unchanged. */
export function chooseTranslation(
  device: Device,
  internal: number,
  external: number,
  fileType: number,
): Translation | undefined {
  const { file } = device
  const isBinary =
    internal === Mode.SINGLE || external === Mode.SINGLE || external === ExternalMode.BINARY
  const mixesModes = fileType === FileType.linked || fileType === FileType.sizeField
  if (isBinary || mixesModes || file.isDirect) return undefined

  const scope = file.values.number('TRANSLATE')
  const untouched = fileType === FileType.binarySize ? 2 : 0
  const by = (isSoftware: boolean): Translation =>
    new Translation(file, internal, external, isSoftware, untouched)
  if (scope === Translate.FORCESOFT) return by(true)
  if (internal === external) return undefined
  const inHardware = scope !== Translate.SOFTONLY && hardwareTranslates(device, internal, external)
  const isRefused =
    scope === Translate.NOTRANS ||
    scope === Translate.USERTRANS ||
    (scope === Translate.NOSOFT && !inHardware)
  if (isRefused) throw new Refusal(Result.noFile, 'INVALID TRANSLATION')
  const isSkipped =
    scope === Translate.DEFAULTTRANS && !file.isForeign && defaultSkips(device, internal, external)
  return isSkipped && !inHardware ? undefined : by(!inHardware)
}
