import type { Define } from '../controlLanguage/define'
import { DataError } from '../dataManagement/dataError'
import type { DiscFile } from '../disc/discFile'
import { checkState } from '../disc/volumeLabel'
import { StepError } from '../stepError'
import type { RunningJob } from '../supervisor/runningJob'
import { membersOf, storeInLibrary, SYSTEM_LIBRARY, unpackMember } from './library'
import type { Module } from './module'

/** The modules that a job has made, and the way to those in libraries. */
export class JobModules {
  private readonly own = { object: new Map<string, Module>(), load: new Map<string, Module>() }

  constructor(private readonly job: RunningJob) {}

  /** Keeps a module until the job ends, and with `library` for good. */
  async keep(module: Module, library: Define | undefined): Promise<void> {
    const { job } = this
    this.own[module.kind].set(module.name, module)
    if (!library) return
    if (library.DEVICE !== 'DISC') throw new DataError('ILLEGAL FOR DEVICE', 'A LIBRARY IS ON DISC')
    if (library.STATUS?.isInputOnly) throw new DataError('USAGE NOT ALLOWED')
    const file = await job.discs.fileOf(library)
    file.checkSecurityCode(library.MSC)
    this.checkAccess(file, true)
    storeInLibrary(file, module)
    job.log(`${module.kind.toUpperCase()} MODULE ${module.name} STORED IN ${file.name}`)
  }

  ownModule(kind: Module['kind'], name: string): Module | undefined {
    return this.own[kind].get(name)
  }

  inLibrary(file: DiscFile | undefined, kind: Module['kind'], name: string): Module | undefined {
    if (!file) return undefined
    this.checkAccess(file, false)
    const member = membersOf(file).find((each) => each.kind === kind && each.name === name)
    return member && unpackMember(file.name, member)
  }

  /** In LIB, then among the job's own, then in the system library. */
  async find(kind: Module['kind'], name: string, library?: string): Promise<Module | undefined> {
    const { discs } = this.job
    const named = library === undefined ? undefined : await discs.findOnAnyPack(library)
    if (library !== undefined && !named) throw new StepError(`LB003 LIBRARY ${library} NOT FOUND`)
    return (
      this.inLibrary(named, kind, name) ??
      this.ownModule(kind, name) ??
      this.inLibrary(await discs.find(SYSTEM_LIBRARY), kind, name)
    )
  }

  checkAccess(file: DiscFile, isWriting: boolean): void {
    for (const { mounted } of file.labels) checkState(mounted, isWriting)
    this.job.site.sharing.check(file.identity, isWriting ? 'output' : 'input')
  }
}
