import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ExportRequest, ImportRequest, UserValues, ViewRequest } from '#protocol/catalog'
import { scratchFolder } from './scratch'
import type { TestSite } from './testSite'

const system = 'test'

/** The Files view's calls, for one pack of a test's machine. */
export function filesOn(site: TestSite, pack = site.machine.packs.mounted[0].name) {
  const folder = scratchFolder()
  let count = 0
  const newPath = () => join(folder, `host${++count}`)
  const at = (hostName: string) => ({ system, pack, hostName })
  return {
    at,
    async import(name: string, contents: string | Uint8Array, more: Partial<ImportRequest> = {}) {
      const path = newPath()
      writeFileSync(path, contents)
      const as = typeof contents === 'string' ? 'text' : 'bytes'
      return (await site.handlers.importFile({ system, pack, path, as, target: { name }, ...more }))
        .hostName
    },
    async export(hostName: string, as: ExportRequest['as'], more: Partial<ExportRequest> = {}) {
      const request = { ...at(hostName), as, path: newPath(), ...more }
      await site.handlers.exportFile(request)
      return readFileSync(request.path)
    },
    async view(hostName: string, more: Partial<ViewRequest> = {}) {
      return site.handlers.viewFile({ ...at(hostName), as: 'records', ...more })
    },
    async lines(hostName: string) {
      return (await this.view(hostName, { as: 'text' })).rows.map(([, line]) => line)
    },
    async hostNameOf(name: string) {
      const files = await site.handlers.listPack({ system, name: pack })
      return files.find((file) => file.name === name)!.hostName
    },
  }
}

export function usersOf(site: TestSite) {
  return {
    list: async () => (await site.handlers.listUsers({ system }))?.users,
    add: async (values: UserValues) => site.handlers.saveUser({ system, values, isNew: true }),
    change: async (values: UserValues) => site.handlers.saveUser({ system, values, isNew: false }),
    remove: async (name: string) => site.handlers.removeUser({ system, name }),
  }
}
