import type { Machine } from '#kernel/machine'
import { Operator } from '../console/operator'
import { DROPPED_FILE, SYSTEM_ID } from '../disc/attributes'
import { CentralCatalog } from '../disc/centralCatalog'
import { OpenExtents } from '../disc/openExtents'
import { Sharing } from '../disc/sharing'
import { SYSTEM_LIBRARY } from '../modules/library'
import { Hopper } from '../unitRecord/hopper'
import { Partitions } from './partitions'

/** All that the jobs of one MRX/OS machine share. */
export class Site {
  readonly operator: Operator
  readonly partitions: Partitions
  readonly catalog: CentralCatalog
  readonly sharing = new Sharing()
  readonly openExtents: OpenExtents
  readonly hopper: Hopper

  constructor(readonly machine: Machine) {
    this.operator = new Operator(machine)
    this.partitions = new Partitions(machine.jobs)
    this.catalog = new CentralCatalog(machine.packs)
    this.openExtents = new OpenExtents(machine.scratchFolder)
    this.hopper = new Hopper(machine)
    try {
      this.provideSystemLibrary()
    } catch (error) {
      // The machine is still of use for tapes and other packs.
      machine.alert(error)
    }
  }

  private provideSystemLibrary(): void {
    const { pack, name } = this.catalog.home
    if (pack.find(SYSTEM_LIBRARY)) return
    this.catalog.enter(SYSTEM_LIBRARY, name)
    pack.replace(SYSTEM_LIBRARY, '', { system: SYSTEM_ID, value: DROPPED_FILE })
  }
}
