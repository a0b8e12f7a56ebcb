import { hexWord, printable } from '../characters'
import type { Cpu } from '../cpu/cpu'
import { unsignedWord, WORD_BYTES } from '../cpu/storage'
import { FILE_NAME_LENGTH } from '../names'
import { StepError } from '../stepError'
import { DataError } from './dataError'
import { type FileDefinition, organisationOf, readDefinition, type Usage } from './fileDefinition'
import { Packet } from './packet'
import type { OpenFile, StepFiles } from './stepFiles'
import { pointAtNextRecord, type Request, transfer } from './transfers'

export const PACKET_REGISTER = 6
export const SAVE_AREA_REGISTER = 7

function usageOf(packet: Packet): Usage {
  if (packet.has('output')) return 'output'
  return packet.has('update') ? 'update' : 'input'
}

/** Serves a program's OPENL, CLOSEL, CLOVEL, GET, PUT and the rest, from the packet in R6. */
export class DataManagement {
  /** By the address of each one's Buffer Description Table. */
  private readonly byTable = new Map<number, OpenFile>()

  constructor(
    private readonly cpu: Cpu,
    private readonly files: StepFiles,
  ) {}

  /** Leaves the processor's counter at the address after the macro, or at an exit. */
  async serve(): Promise<void> {
    const { cpu } = this
    const { storage, registers } = cpu
    storage.setWord(unsignedWord(registers[SAVE_AREA_REGISTER]), cpu.counter)
    const packet = new Packet(storage, unsignedWord(registers[PACKET_REGISTER]))
    if (packet.address % WORD_BYTES !== 0) throw this.abort(new DataError('BAD PACKET'))
    const file = this.byTable.get(packet.table)
    const definition = file?.definition ?? readDefinition(storage, packet.table)
    try {
      if (!definition || !packet.isWellFormed) throw new DataError('BAD PACKET')
      packet.setErrorCode((await this.perform(packet, definition, file)) ?? 0)
    } catch (thrown) {
      const isWriting = packet.function !== 'GET' && (file?.usage ?? 'input') !== 'input'
      const error = DataError.from(thrown, isWriting)
      const exit = error.takesReturnAddress ? packet.returnAddress : undefined
      const address = exit ?? definition?.errorRoutine
      packet.setErrorCode(error.code)
      if (address === undefined) throw this.abort(error, definition)
      cpu.counter = address
    }
  }

  /** Returns a code that goes in the packet although the request returns normally. */
  private async perform(
    packet: Packet,
    definition: FileDefinition,
    file: OpenFile | undefined,
  ): Promise<number | void> {
    const name = packet.function
    if (name === 'OPENL') return this.open(packet, definition)
    if (!name || !file) throw new DataError('FILE NOT OPEN')
    const request = { cpu: this.cpu, packet, file }
    if (name === 'CLOVEL') return this.switchVolume(request)
    if (name !== 'CLOSEL') return transfer(name, request)
    this.byTable.delete(packet.table)
    await this.files.closeFile(file, { rewinds: packet.has('rewind'), locks: packet.has('lock') })
  }

  private async open(packet: Packet, definition: FileDefinition): Promise<void> {
    const { cpu } = this
    const { storage } = cpu
    const { table } = packet
    if (this.byTable.has(table)) throw new DataError('ALREADY OPEN')
    const label = packet.field('labelAddress')
    const file = await this.files.openFile({
      storage,
      definition,
      usage: usageOf(packet),
      rewinds: packet.has('rewind'),
      isNative: packet.has('nativeControl'),
      labelName:
        label === undefined
          ? undefined
          : printable(storage.read(label, FILE_NAME_LENGTH)).trimEnd(),
    })
    this.byTable.set(table, file)
    pointAtNextRecord({ cpu, file })
  }

  private async switchVolume(request: Request): Promise<number | void> {
    const { definition, method } = request.file
    if (organisationOf(definition) !== 'S') throw new DataError('MACRO NOT ALLOWED')
    if (!(await method.switchVolume?.())) return new DataError('END OF FILE').code
    pointAtNextRecord(request)
  }

  private abort(error: DataError, definition?: FileDefinition): StepError {
    const identifier = definition?.identifier ?? '?'
    const at = hexWord(this.cpu.instructionAddress)
    return new StepError(`${error.message} IDENT=${identifier} AT ${at}`, error.detail)
  }
}
