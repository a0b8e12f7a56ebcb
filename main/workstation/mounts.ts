import { existsSync, mkdirSync, realpathSync } from 'node:fs'
import { onHostPath, UserError } from '#media/errors'
import type { MountedReel, PackMount, TapeMount, UnitStatus } from '#protocol/units'
import { typedPath } from './hostFiles'
import type { Supervisor } from './supervisor'

/** A machine that dies as it is asked is asked again, since it will put its volumes back. */
async function unitsOf(machine: Supervisor): Promise<UnitStatus[]> {
  while (machine.status.state !== 'failed') {
    try {
      return await (await machine.ready()).listUnits({ system: machine.system.id })
    } catch (error) {
      if (machine.status.state === 'running') throw error
    }
  }
  return []
}

/** Mounts volumes so that each is on one drive at a time, across all the machines. */
export class Mounts {
  private queue: Promise<unknown> = Promise.resolve()

  constructor(private readonly machines: readonly Supervisor[]) {}

  tape(machine: Supervisor, mount: TapeMount): Promise<MountedReel> {
    return this.exclusively(mount.path, async (path) =>
      (await machine.ready()).mountTape({ system: machine.system.id, mount: { ...mount, path } }),
    )
  }

  pack(machine: Supervisor, { create, ...mount }: PackMount): Promise<{ unit: string }> {
    return this.exclusively(mount.path, async (path) => {
      if (create && !existsSync(path)) onHostPath(path, () => mkdirSync(path))
      const calls = await machine.ready()
      return calls.mountPack({ system: machine.system.id, mount: { ...mount, path } })
    })
  }

  /** One at a time, so that two mounts of one path cannot both find it free. */
  private exclusively<Result>(
    typed: string,
    mount: (path: string) => Promise<Result>,
  ): Promise<Result> {
    const path = typedPath(typed)
    const result = this.queue.then(async () => {
      await this.checkFree(path)
      return mount(path)
    })
    this.queue = result.catch(() => {})
    return result
  }

  /** Refuses a path that is on any drive. */
  async checkFree(named: string): Promise<void> {
    if (!existsSync(named)) return
    const path = realpathSync(named)
    for (const machine of this.machines) {
      const holder = (await unitsOf(machine)).find(
        (unit) => (unit.kind === 'tape' ? unit.reel : unit.pack)?.path === path,
      )
      if (holder) {
        throw new UserError(
          `${path} is already on ${holder.name} of ${machine.system.name}; unload it there first`,
        )
      }
    }
  }
}
