import { encodeFirstWord } from '../cpu/encoding'
import { Cpu } from '../cpu/cpu'
import { serviceRequest } from '../cpu/instructionSet'
import { alignToWord, LINKAGE_AREA } from '../cpu/storage'
import { SAVE_AREA_REGISTER } from '../dataManagement/dataManagement'
import { SERVICE } from '../macros/serviceRequests'
import { type Module, relocate } from '../modules/module'
import { StepError } from '../stepError'

const SAVE_AREA_BYTES = 22
const EXIT_ROUTINE = LINKAGE_AREA + SAVE_AREA_BYTES

export interface LoadedModule {
  module: Module
  origin: number
}

/** A zeroed partition with its system linkage area, and the load modules that are put in it. */
export class Loader {
  readonly cpu = new Cpu()
  readonly loaded: LoadedModule[] = []
  private top = 0

  constructor() {
    const { storage, registers } = this.cpu
    const halt = encodeFirstWord(serviceRequest, [{ number: SERVICE.halt, indirect: false }])
    storage.setWord(LINKAGE_AREA, EXIT_ROUTINE)
    storage.write(EXIT_ROUTINE, halt)
    registers[SAVE_AREA_REGISTER] = LINKAGE_AREA
  }

  /** Above those present. */
  load(module: Module): LoadedModule {
    const { top: origin } = this
    const text = module.text.slice()
    // Even an empty module takes a word, so that loading it again and again comes to an end.
    const top = alignToWord(origin + Math.max(1, text.length))
    if (top > LINKAGE_AREA) throw new StepError(`LD002 NO ROOM IN THE PARTITION FOR ${module.name}`)
    relocate(text, module.relocations, origin)
    this.cpu.storage.write(origin, text)
    this.top = top
    this.loaded.push({ module, origin })
    return { module, origin }
  }

  /** Which source card made the instruction or macro at an address. */
  sourceOf(address: number): string | undefined {
    const { module, origin = 0 } = this.loaded.findLast((each) => each.origin <= address) ?? {}
    const statement = module?.statements.findLast(({ offset }) => origin + offset === address)
    if (!statement) return undefined
    const { card, source, line } = statement
    return `AT CARD ${card} OF ${source}${line === undefined ? '' : ` (LINE ${line} OF THE DECK)`}`
  }
}
