import { z } from 'zod'
import { byName } from '#kernel/collections'
import { Signal } from '#kernel/signal'
import { UserError } from '#media/errors'
import { VOLUME, type Pack } from '#media/pack/pack'
import { status } from '../status'
import type { JobFiles } from './jobFiles'
import { isPoolName } from './names'

/** The pool list is kept in the catalog of the first pack, under this key. */
const CATALOG_KEY = 'vsos pools'
const MAX_POOLS = 256

const pool = z.object({
  name: z.string(),
  boss: z.string(),
  /** User numbers, or `*` for everyone. */
  members: z.union([z.literal('*'), z.array(z.string())]),
})
const poolList = z.object({ version: z.literal(1), pools: z.array(pool) })
export type Pool = z.infer<typeof pool>

export function admits({ boss, members }: Pool, user: string): boolean {
  return user === boss || members === '*' || members.includes(user)
}

/** The site's pools, and the jobs that have them attached. */
export class PoolList {
  /** The pool that every new job has attached, if the operator has named one. */
  systemPool: string | undefined
  readonly systemPoolDestroyed = new Signal()

  constructor(
    private readonly pack: Pack,
    private readonly jobs: ReadonlySet<JobFiles>,
  ) {}

  /** In order of name. */
  get all(): Pool[] {
    return this.onPack(() => this.pack.attributes(VOLUME, CATALOG_KEY, poolList)?.pools ?? [])
  }

  find(name: string): Pool | undefined {
    return this.all.find((each) => each.name === name)
  }

  require(name: string): Pool {
    if (!isPoolName(name)) throw status(1508, name)
    const found = this.find(name)
    if (!found) throw status(301, name)
    return found
  }

  /** The pool, which must be this user's. */
  ruledBy(user: string, name: string): Pool {
    const found = this.require(name)
    if (found.boss !== user) throw status(1547, name)
    return found
  }

  userCount(name: string): number {
    return [...this.jobs].filter((job) => job.pools.includes(name)).length
  }

  create(name: string, boss: string): void {
    if (!isPoolName(name)) throw status(1508, name)
    if (this.find(name)) throw status(1507, name)
    if (this.all.length >= MAX_POOLS) throw status(1511)
    this.replace(name, { name, boss, members: [] })
  }

  grant(boss: string, name: string, users: readonly string[] | '*'): void {
    const old = this.ruledBy(boss, name)
    const members =
      users === '*' || old.members === '*' ? '*' : [...new Set([...old.members, ...users])]
    this.replace(name, { ...old, members })
  }

  /** Access that was granted to everyone can be taken only from everyone. */
  revoke(boss: string, name: string, users: readonly string[] | '*'): void {
    const old = this.ruledBy(boss, name)
    if (users === '*') return this.replace(name, { ...old, members: [] })
    if (old.members === '*') throw status(308).because('ALL USERS HAVE ACCESS TO THE POOL')
    this.replace(name, { ...old, members: old.members.filter((user) => !users.includes(user)) })
  }

  remove(name: string): void {
    this.replace(name, undefined)
    if (name === this.systemPool) this.systemPoolDestroyed.raise()
  }

  private replace(name: string, entry: Pool | undefined): void {
    const pools = [...this.all.filter((each) => each.name !== name), ...(entry ? [entry] : [])]
    pools.sort(byName)
    const value = { version: 1, pools }
    this.onPack(() => this.pack.setAttributes(VOLUME, { system: CATALOG_KEY, value }))
  }

  private onPack<Result>(operation: () => Result): Result {
    try {
      return operation()
    } catch (error) {
      throw error instanceof UserError ? status(311, 'PACK01').because(error.message) : error
    }
  }
}
