import { existsSync, realpathSync } from 'node:fs'
import { sep } from 'node:path'
import { UserError } from '#media/errors'
import type { Handlers } from '#protocol/call'
import type { catalogCalls, FileAddress } from '#protocol/catalog'
import type { Machine } from '../machine'
import type { MountedPack } from '../packDrives'
import type { OperatingSystem } from '../system'
import { finishInSlices } from '../work'
import type { BlockStructure, Catalog, CatalogFile, UserRegistry } from './catalog'
import { exportFile } from './exportFile'
import { addRecords, importFile } from './importFile'
import { entryToRemove, entryToSave } from './users'
import { viewFile } from './viewFile'

function required<Value>(value: Value | undefined, refusal: string): Value {
  if (value === undefined) throw new UserError(refusal)
  return value
}

/** A machine's side of the calls about files and users. */
export function catalogHandlers(
  machine: Machine,
  system: OperatingSystem,
): Handlers<typeof catalogCalls> {
  const catalog = (): Catalog => required(system.catalog, 'This system keeps no files')
  const users = (): UserRegistry => required(catalog().users, 'This system has no users')
  const packNamed = (name: string): MountedPack =>
    required(machine.packs.find(name), `No pack ${name} is mounted`)
  const blocksOf = (file: CatalogFile): BlockStructure =>
    required(file.blocks, 'The file has no index')

  /** Changes whenever the host file does. */
  function stampOf({ pack, hostName }: FileAddress): string {
    const entry = packNamed(pack).pack.find(hostName)
    if (entry?.kind !== 'file') throw new UserError(`${pack} has no file ${hostName}`)
    return `${entry.bytes} ${entry.modified}`
  }

  async function withFile<Result>(
    address: FileAddress,
    use: (file: CatalogFile) => Result | Promise<Result>,
  ): Promise<Result> {
    stampOf(address)
    const file = catalog().open(packNamed(address.pack), address.hostName)
    try {
      return await use(file)
    } finally {
      file.close?.()
    }
  }

  /** Replacing a file on a pack would go round its locks, and leave its attributes wrong. */
  function checkIsOffPacks(path: string): void {
    const real = existsSync(path) ? realpathSync(path) : ''
    const holder = machine.packs.mounted.find(({ pack }) => real.startsWith(pack.path + sep))
    if (holder) throw new UserError(`${path} is a file on ${holder.name}, and cannot be replaced`)
  }

  async function enter(text: string): Promise<void> {
    const { lines = [] } = await system.enter(text)
    for (const line of lines) machine.console.write(line, 'reply')
  }

  return {
    describeCatalog: () => ({ naming: catalog().naming, hasActivity: 'activity' in catalog() }),

    describeFile: (address) =>
      withFile(address, (file) => ({
        code: file.code.name,
        keys: file.keys ?? [],
        hasBlocks: file.blocks !== undefined,
        takesRecords: file.add !== undefined,
        writer: file.writer,
      })),

    viewFile: (request) => withFile(request, (file) => finishInSlices(viewFile(file, request))),

    surveyLevels: (address) => withFile(address, (file) => finishInSlices(blocksOf(file).levels())),

    readFileBlock: (request) => withFile(request, (file) => blocksOf(file).read(request.place)),

    exportFile: (request) =>
      withFile(request, (file) => {
        checkIsOffPacks(request.path)
        const stamp = stampOf(request)
        const checkUnchanged = (): void => {
          if (stampOf(request) !== stamp)
            throw new UserError('The file changed meanwhile. Try again')
        }
        return finishInSlices(exportFile(file, request, checkUnchanged))
      }),

    async importFile(request) {
      const { target, pack } = request
      if ('name' in target) {
        const work = importFile(catalog(), packNamed(pack), target.name, request)
        return { hostName: await finishInSlices(work) }
      }
      await withFile({ ...request, ...target }, (file) => addRecords(file, request))
      return target
    },

    listActivity: () => required(catalog().activity?.(), 'This system lists no opens or locks'),

    listUsers() {
      const registry = catalog().users
      if (!registry) return null
      const fields = registry.fields.map(({ title, kind, rule }) => ({ title, kind, rule }))
      return { fields, users: registry.list() }
    },

    saveUser: ({ values, isNew }) => enter(entryToSave(users(), values, isNew)),

    removeUser: ({ name }) => enter(entryToRemove(users(), name)),
  }
}
