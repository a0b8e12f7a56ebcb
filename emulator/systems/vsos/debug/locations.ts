// DEBUG's locations: [module=]location[/type][+offset[/type]]. All addresses here count bits.
import { BITS_PER_BYTE, BLOCK_BYTES, WORD_BYTES } from '../memory/taskMemory'
import { bitAddressOf, type PlacedModule } from '../object/image'
import { numberOf } from '../statements/parameters'
import type { Controllee } from '../tasks/controllee'

export const WORD_BITS = WORD_BYTES * BITS_PER_BYTE
export const REGISTERS = 256
const HALF_BITS = WORD_BITS / 2

const UNITS: Record<string, number> = {
  X: 1,
  H: HALF_BITS,
  W: WORD_BITS,
  P: BLOCK_BYTES * BITS_PER_BYTE,
}
const TERM = String.raw`\(+[0-9A-F]+\)+|[#\w$]+`
const LOCATION = new RegExp(
  String.raw`^(?:([\w$]+)=)?(${TERM})(?:/([SLXWPH]))?(?:([+-])(${TERM})(?:/([XWP]))?)?$`,
)

/** A directive that cannot be obeyed. DEBUG says so, and goes on to the next. */
export class DirectiveError extends Error {
  constructor(message: string = 'BAD COMMAND') {
    super(message)
  }
}

export function hexadecimalOf(text: string, limit: number = Infinity): number {
  const value = numberOf(text, true)
  if (value === undefined || value >= limit) throw new DirectiveError()
  return value
}

/** Reads locations. The module and the types that one names are the defaults of the next. */
export class Locator {
  /** Absent after `0=`, which makes locations absolute. */
  module: PlacedModule | undefined
  type = 'S'
  private offsetType = 'X'

  constructor(private readonly task: Controllee) {
    this.module = task.moduleNamed(task.program.image.entry)
  }

  locate(text: string): number {
    const [, name, term, type, sign, offset, offsetType] = LOCATION.exec(text) ?? []
    if (term === undefined) throw new DirectiveError()
    const module = name === undefined ? this.module : this.task.moduleNamed(name)
    if (!module && name !== undefined && name !== '0') throw new DirectiveError('NO SUCH MODULE')
    const start = this.startOf(module, term, type ?? this.usualType(module, term))
    const distance = offset === undefined ? 0 : this.distanceOf(offset, offsetType)
    const address = this.checked(sign === '-' ? start - distance : start + distance)
    this.module = module
    this.type = type ?? this.type
    this.offsetType = offsetType ?? this.offsetType
    return address
  }

  checked(address: number, bits: number = 1): number {
    if (address < REGISTERS * WORD_BITS) throw new DirectiveError('ADR IN REG FILE')
    if (address + bits > this.task.memory.size * BITS_PER_BYTE) {
      throw new DirectiveError('OUT OF BOUND MEMORY REFERENCE')
    }
    return address
  }

  /** The low 48 bits of the word that holds an address. */
  pointerAt(address: number): number {
    return this.task.memory.pointer(Math.floor(this.checked(address) / WORD_BITS) * WORD_BYTES)
  }

  register(number: number): number {
    return this.task.registers.readIntBE(number * WORD_BYTES + 2, 6)
  }

  private usualType(module: PlacedModule | undefined, term: string): string {
    const isSymbolic = this.type === 'S' || this.type === 'L'
    if (!module || term.startsWith('(')) return isSymbolic ? 'X' : this.type
    return numberOf(term, !isSymbolic) === undefined ? 'S' : this.type
  }

  /** Each pair of parentheses after the first is one more step through memory. */
  private valueOf(term: string): number {
    const [, opening = '', digits = term, closing = ''] = /^(\(+)(\w+)(\)+)$/.exec(term) ?? []
    if (opening.length !== closing.length) throw new DirectiveError()
    if (opening === '') return hexadecimalOf(term)
    let value = this.register(hexadecimalOf(digits, REGISTERS))
    for (let depth = 1; depth < opening.length; depth++) value = this.pointerAt(value)
    return value
  }

  /** The manual has an untyped offset count bits, but in its example words. Each is taken as it fits. */
  private distanceOf(term: string, type: string | undefined): number {
    const value = this.valueOf(term)
    const isWords = type === undefined && this.offsetType === 'X' && value % HALF_BITS !== 0
    return value * UNITS[isWords ? 'W' : (type ?? this.offsetType)]
  }

  private startOf(placed: PlacedModule | undefined, term: string, type: string): number {
    if (type === 'S' || type === 'L') {
      if (!placed) throw new DirectiveError()
      const address = placed.module.hasSymbols ? this.symbol(placed, term, type) : undefined
      if (address === undefined) throw new DirectiveError('NO SUCH SYMBOL')
      return address
    }
    const address = this.valueOf(term) * UNITS[type]
    if (!placed) return address
    const { codeAddress, dataAddress, module } = placed
    const length = (dataAddress + module.dataBytes - codeAddress) * BITS_PER_BYTE
    if (address >= length) throw new DirectiveError('ADR BEYOND MOD')
    return codeAddress * BITS_PER_BYTE + address
  }

  /** A descriptor stands for the vector that it describes. */
  private symbol(placed: PlacedModule, term: string, type: string): number | undefined {
    const { variables, labels, lines } = placed.module
    const variable = type === 'S' ? variables.find(({ name }) => name === term) : undefined
    if (variable) {
      const address = bitAddressOf(variable, placed, this.task.program.image, this.task.memory)
      return variable.isDescriptor ? this.pointerAt(address) : address
    }
    const number = numberOf(term)
    const line = type === 'L' ? number : labels.find(({ label }) => label === number)?.line
    const index = line === undefined ? -1 : lines.indexOf(line)
    return index < 0 ? undefined : placed.codeAddress * BITS_PER_BYTE + index * WORD_BITS
  }
}
