import { UserError } from '#media/errors'
import { formatTitle, type Title, titleOf } from '../titles'
import { attributeNamed, getAttribute, setAttribute } from './attributes/access'
import type {
  AttributeSetting,
  AttributeValue,
  DeviceClass,
  Parameters,
} from './attributes/attribute'
import { faultOfValue } from './attributes/index'
import { deviceClassOf } from './attributes/kinds'
import { AttributeValues } from './attributes/values'
import type { Device } from './device'
import type { DisketteFile } from './devices/diskette'
import type { RemoteFile } from './devices/remoteFile'
import type { AssignedDiskFile } from './disk/assignedDiskFile'
import { LOCAL_HOST } from './equipment'
import type { IoTask } from './ioTask'
import type { LogicalFile } from './logicalFile'
import { type Eventually, FileError } from './results'
import type { IoSubsystem } from './subsystem'
import type { TapeFile } from './tape/tapeFile'

/** A loop that keeps making one mistake would otherwise fill the log with it. */
const MAX_LOGGED_ERRORS = 100

export interface Declaration {
  intname: string
  settings?: readonly AttributeSetting[]
  direct?: boolean
  /** What the volume label of a new tape is to say that it holds. */
  volumeType?: 'library' | 'backup'
}

/** The half of a logical file that is its attributes: their values, equations and errors. */
export abstract class DescribedFile {
  readonly values = new AttributeValues()
  /** ATTERR, ATTYPE and ATTVALUE. */
  readonly attributeError = { isFresh: false, attribute: 0, value: 0 }
  /** SERIALNO, by file section. */
  serials: (string | undefined)[] = []
  device: Device | undefined
  internalName: string
  abstract readonly isOpen: boolean
  private isTouched = false
  private loggedErrors = 0

  constructor(
    readonly io: IoSubsystem,
    /** The task that is using it. A job's global file is lent to one task after another. */
    public task: IoTask,
    readonly declaration: Declaration,
  ) {
    this.internalName = declaration.intname
  }

  get isDirect(): boolean {
    return this.declaration.direct === true
  }

  get deviceClassOfKind(): DeviceClass | undefined {
    return deviceClassOf(this.values.number('KIND'))
  }

  get deviceClass(): DeviceClass | undefined {
    return this.device?.deviceClass ?? this.deviceClassOfKind
  }

  get isPort(): boolean {
    return this.deviceClass === 'port'
  }

  get isAssigned(): boolean {
    return this.device !== undefined || (this.isPort && this.isOpen)
  }

  get isForeign(): boolean {
    const host = this.values.text('HOSTNAME')
    return host !== LOCAL_HOST && host !== '' && !this.isPort
  }

  get usesCatalog(): boolean {
    return this.values.has('USECATALOG')
      ? this.values.flag('USECATALOG')
      : this.io.options.USECATDEFAULT
  }

  get disk(): AssignedDiskFile | undefined {
    return this.deviceOf('disk')
  }

  get tape(): TapeFile | undefined {
    return this.deviceOf('tape') ?? this.deviceOf('paper tape')
  }

  get diskette(): DisketteFile | undefined {
    return this.deviceOf('diskette')
  }

  get remote(): RemoteFile | undefined {
    return this.deviceOf('remote')
  }

  /** The name that was asked for, whatever is assigned. */
  get title(): Title {
    const { values } = this
    const name = titleOf(values.has('FILENAME') ? values.text('FILENAME') : this.internalName)
    const family = values.has('FAMILYNAME')
      ? titleOf(values.text('FAMILYNAME'))?.nodes[0]
      : undefined
    return { ...(name ?? { nodes: [this.internalName] }), family }
  }

  get(this: LogicalFile, name: string, parameters: Parameters = []): Eventually<AttributeValue> {
    this.touch()
    return getAttribute(this, attributeNamed(name), parameters)
  }

  set(
    this: LogicalFile,
    name: string,
    value: AttributeValue,
    parameters: Parameters = [],
  ): Eventually<void> {
    this.touch()
    return setAttribute(this, attributeNamed(name), value, parameters)
  }

  /** These three are for attributes that cannot wait. */
  number(this: LogicalFile, name: string, ...parameters: number[]): number {
    return Number(this.get(name, parameters))
  }

  text(this: LogicalFile, name: string, ...parameters: number[]): string {
    return String(this.get(name, parameters))
  }

  flag(this: LogicalFile, name: string, ...parameters: number[]): boolean {
    return this.get(name, parameters) === true
  }

  /** Stores a value that has passed its checks. */
  keep(this: LogicalFile, name: string, value: AttributeValue, parameters: Parameters): void {
    if (parameters[0]) return this.port.subfile(parameters).specify(name, value)
    this.values.specify(name, value)
    if (this.isPort) this.port.specifyForAll(name)
  }

  takeInternalName(this: LogicalFile, name: string): void {
    this.internalName = name
    this.values.specify('INTNAME', name)
    // Before the first touch is over, this is part of the declaration, and the equations follow it.
    if (this.isTouched)
      this.equate(this.task.equationsFor(name).filter((setting) => setting.name !== 'INTNAME'))
  }

  /** An FA reply. It is refused whole if any value is wrong. */
  amendByOperator(this: LogicalFile, settings: readonly AttributeSetting[]): void {
    for (const { name, value } of settings) {
      const attribute = attributeNamed(name)
      const isFixed =
        attribute.modify === 'never' ||
        attribute.programOnly ||
        (name === 'NEWFILE' && this.isForeign)
      const fault = isFixed ? `${name} CANNOT BE CHANGED BY FA` : faultOfValue(attribute, value)
      if (fault) throw new UserError(fault)
    }
    this.equate(settings)
  }

  /** `value` is the word that ATTVALUE is to give. */
  reportAttributeError(name: string, value: number): void {
    Object.assign(this.attributeError, {
      isFresh: true,
      attribute: attributeNamed(name).number,
      value,
    })
    if (++this.loggedErrors <= MAX_LOGGED_ERRORS)
      this.task.log(`ATTRIBUTE ERROR: ${this.internalName}.${name}`)
  }

  error(action: 'OPEN' | 'CLOSE' | 'I/O', text: string): FileError {
    const title = this.disk?.title ?? this.title
    return new FileError(`FILE ${formatTitle(title)} ${action} ERROR: ${text}`)
  }

  /** The first use of the file applies its declaration, and then the equations of its name. */
  touch(this: LogicalFile): void {
    if (this.isTouched) return
    this.takeInternalName(this.internalName)
    this.equate(this.declaration.settings ?? [])
    this.isTouched = true
    this.takeInternalName(this.internalName)
  }

  private equate(this: LogicalFile, settings: readonly AttributeSetting[]): void {
    for (const { name, value, parameters = [] } of settings) {
      const attribute = attributeNamed(name)
      if (attribute.programOnly && this.isTouched) this.reportAttributeError(name, 0)
      else void setAttribute(this, attribute, value, parameters)
    }
  }

  private deviceOf<Kind extends Device>(deviceClass: DeviceClass): Kind | undefined {
    return this.device?.deviceClass === deviceClass ? (this.device as Kind) : undefined
  }
}
