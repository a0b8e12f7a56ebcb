import type { Machine } from '#kernel/machine'
import { Discs } from '../enscribe/discs'
import type { Device, DeviceCondition, DeviceDirectory, FileProcess } from './device'
import { Errors, FileError } from './errors'
import {
  fileName,
  isDefineName,
  isWellFormed,
  localName,
  onVolume,
  partsOf,
  upshifted,
  type FileName,
} from './fileNames'

/** What turns a name into a device: one for each machine. */
export class FileSystem {
  readonly discs: Discs
  private readonly conditions = new Map<string, DeviceCondition>()

  constructor(
    readonly machine: Machine,
    private readonly directory: DeviceDirectory,
  ) {
    this.discs = new Discs(machine)
  }

  /** Discs included, in order of logical device number. */
  get numberedDevices(): Device[] {
    const devices = [...this.directory.numbered, ...this.discs.devices]
    return devices.sort((one, other) => (one.logicalNumber ?? 0) - (other.logicalNumber ?? 0))
  }

  /** By a device's name, such as `$DATA`. The operator's commands change it. */
  conditionOf(deviceName: string): DeviceCondition {
    const condition = this.conditions.get(deviceName) ?? { isDown: false, injectedErrors: [] }
    this.conditions.set(deviceName, condition)
    return condition
  }

  /** Resolves lower case, a MAP DEFINE, the network form and a logical device number. */
  resolve(written: FileName, process: FileProcess): FileName {
    const given = upshifted(written)
    const mapped = isDefineName(given) ? this.directory.mappedName(given, process) : undefined
    const name = localName(mapped ?? given)
    if (name === undefined) throw new FileError(Errors.noSuchSystem, mapped ?? given)
    const digits = /^\$(\d+)$/.exec(partsOf(name).volume)?.[1]
    if (digits === undefined) return name
    const device = this.numberedDevices.find((each) => each.logicalNumber === Number(digits))
    return device ? onVolume(name, device.name) : name
  }

  /** The device of a resolved name. */
  deviceOf(name: FileName, process: FileProcess): Device {
    const { volume } = partsOf(name)
    const device =
      this.discs.devices.find((disc) => disc.name === volume) ?? this.directory.find(name, process)
    if (device) return device
    // A process ID starts with a process name, or with a time stamp that has its top bit set.
    const isProcessId = /^(?:\$[A-Z].{4}[^ -~]|[\x80-\xbf])/s.test(name)
    const isLegal = isProcessId || isWellFormed(isDefineName(name) ? name : fileName(volume))
    throw new FileError(isLegal ? Errors.noSuchDevice : Errors.illegalName, name)
  }

  /** Resolves a name that must be on a disc, for the calls of `discs`. */
  discName(given: FileName, process: FileProcess): FileName {
    const name = this.resolve(given, process)
    const device = this.deviceOf(name, process)
    if (this.conditionOf(device.name).isDown) throw new FileError(Errors.deviceDown, name)
    if (this.discs.devices.includes(device)) return name
    throw new FileError(Errors.illegalName, name, 'it is not on a disc')
  }
}
