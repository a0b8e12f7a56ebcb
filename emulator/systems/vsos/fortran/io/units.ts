import type { Json } from '#compiler/intermediate'
import type { ObjectModule } from '../../object/objectModule'
import type { FortranHost } from '../host'
import { ioError } from './errors'
import type { FileFacts, OpenRequest, RecordFile } from './recordFiles'
import type { Connection, SavedIo } from './state'
import { wait, type Steps } from './steps'

export const MAX_UNIT = 999
/** The units that `*` stands for. */
export const STANDARD_INPUT = -5
export const STANDARD_OUTPUT = -6
const OUTPUT = 'OUTPUT'
const FALLBACKS = new Map([
  [5, 'INPUT'],
  [6, OUTPUT],
])

function canonical(name: string): string {
  return name.replace(/^(?:TAPE|UNIT)0*(\d+)$/, 'TAPE$1')
}

/** Which file each unit is connected to, and the files that are open. */
export class Units {
  private readonly connections = new Map<number, Connection>()
  private readonly open = new Map<string, RecordFile>()
  /** Where files stood at a checkpoint, until they are opened again. */
  private positions = new Map<string, Json>()
  private readonly declared: Map<string, ObjectModule['files'][number]>
  private readonly reassigned: Map<string, string>
  private deletesScratch = true

  constructor(
    private readonly host: FortranHost,
    programFiles: ObjectModule['files'],
  ) {
    this.declared = new Map(programFiles.map((file) => [canonical(file.name), file]))
    const pairs = host.parameters.toUpperCase().matchAll(/([A-Z][A-Z0-9]*) *= *([A-Z][A-Z0-9]*)/g)
    this.reassigned = new Map([...pairs].map(([, from, to]) => [canonical(from), to]))
  }

  find(unit: number): Connection | undefined {
    return this.connections.get(unit)
  }

  holderOf(name: string): Connection | undefined {
    return [...this.connections.values()].find((one) => one.name === name && one.unit >= 0)
  }

  /** Whether the PROGRAM statement or the execute line connects it, or it is one of the usual two. */
  isPreconnected(unit: number): boolean {
    return (
      FALLBACKS.has(unit) || this.declared.has(`TAPE${unit}`) || this.reassigned.has(`TAPE${unit}`)
    )
  }

  /** The file that a unit is connected to unless an OPEN names another. */
  usualName(unit: number): string {
    if (unit < 0) return this.resolve(FALLBACKS.get(-unit) ?? OUTPUT)
    const name = `TAPE${unit}`
    if (this.declared.has(name) || this.reassigned.has(name)) return this.resolve(name)
    const existing = [name, `UNIT${unit}`].find((one) => this.host.files.inquire(one))
    return existing ?? this.resolve(FALLBACKS.get(unit) ?? name)
  }

  connect(unit: number, settings: Partial<Connection> = {}): Connection {
    const connection: Connection = {
      unit,
      name: settings.name ?? this.usualName(unit),
      isDirect: false,
      nextRecord: 1,
      blanksAreZeros: false,
      isScratch: false,
      outcome: 'done',
      bytesMoved: 0,
      nextBlock: 0,
      ...settings,
    }
    this.connections.set(unit, connection)
    return connection
  }

  /** A unit is connected by its first use. */
  connection(unit: number): Connection {
    return this.find(unit) ?? this.connect(unit)
  }

  /** For a library routine that names a file. It takes no unit that a program could use. */
  connectionTo(name: string): Connection {
    const known = [...this.connections.values()].find((one) => one.name === name)
    return (
      known ?? this.connect(Math.min(STANDARD_OUTPUT, ...this.connections.keys()) - 1, { name })
    )
  }

  facts(name: string): FileFacts | undefined {
    return this.open.get(name)?.facts ?? this.host.files.inquire(name)
  }

  *file(connection: Connection, recordType?: OpenRequest['recordType']): Steps<RecordFile> {
    const { name, isDirect, isFormatted = true, recordLength, unit } = connection
    const known = this.open.get(name)
    if (known) return known
    const request: OpenRequest = {
      name,
      recordType: recordType ?? (isDirect ? 'F' : isFormatted ? 'R' : 'W'),
      recordLength,
      isPrintFile: name === OUTPUT || unit === STANDARD_OUTPUT,
      position: this.positions.get(name),
    }
    const file = yield* wait(this.host.files.open(request))
    this.positions.delete(name)
    this.open.set(name, file)
    return file
  }

  *disconnect(connection: Connection, disposition: 'keep' | 'delete'): Steps {
    const { name, unit } = connection
    const isDeleted = disposition === 'delete' && this.facts(name)
    const file = isDeleted ? yield* this.file(connection) : this.open.get(name)
    this.connections.delete(unit)
    if (!isDeleted && [...this.connections.values()].some((other) => other.name === name)) return
    this.open.delete(name)
    this.positions.delete(name)
    if (file) yield* wait(file.close(disposition))
  }

  /** Closes every one, even if some fail; then throws the first failure. */
  *closeAll(): Steps {
    const failures: unknown[] = []
    for (const connection of [...this.connections.values()]) {
      try {
        yield* this.disconnect(
          connection,
          connection.isScratch && this.deletesScratch ? 'delete' : 'keep',
        )
      } catch (error) {
        failures.push(error)
      }
    }
    if (failures.length > 0) throw failures[0]
  }

  /** From now on scratch files outlast the task, since a restart will need them. */
  save(): Pick<SavedIo, 'connections' | 'positions'> {
    this.deletesScratch = false
    const positions = new Map(this.positions)
    for (const [name, file] of this.open) positions.set(name, file.position())
    positions.delete(OUTPUT)
    return { connections: [...this.connections.values()], positions: [...positions] }
  }

  restore({ connections, positions }: SavedIo): void {
    for (const connection of connections) this.connections.set(connection.unit, connection)
    this.positions = new Map(positions)
  }

  private resolve(name: string): string {
    const declared = this.declared.get(canonical(name))
    const alias = declared?.alias
    const reassigned =
      this.reassigned.get(canonical(name)) ?? (alias && this.reassigned.get(canonical(alias)))
    return reassigned ?? alias ?? declared?.name ?? name
  }
}

export function checkUnit(unit: number): number {
  if (unit >= 0 && unit <= MAX_UNIT) return unit
  throw ioError('bad unit', `UNIT ${unit} IS NOT FROM 0 TO ${MAX_UNIT}`)
}
