import { mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import envPaths from 'env-paths'
import type { z } from 'zod'
import { Database, DatabaseInUse } from '#kernel/database'
import { onHostPath, UserError } from '#media/errors'

const MIGRATIONS = ['CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL)']
/** Long enough for a workstation that was just told to quit to finish doing so. */
const LOCK_WAIT_MILLISECONDS = 1000

export function siteFolder(chosen: string | undefined): string {
  return resolve(chosen ?? join(envPaths('glasshouse', { suffix: '' }).data, 'site'))
}

/** The folder with all that a workstation keeps. Holding its settings open is what owns it. */
export class Site {
  private constructor(
    readonly folder: string,
    private readonly database: Database,
  ) {}

  static async open(folder: string): Promise<Site> {
    onHostPath(folder, () => mkdirSync(folder, { recursive: true }))
    try {
      const path = join(folder, 'site.db')
      return new Site(folder, await Database.open(path, MIGRATIONS, LOCK_WAIT_MILLISECONDS))
    } catch (error) {
      if (!(error instanceof DatabaseInUse)) throw error
      throw new UserError(
        `The site ${folder} is open in another Glasshouse. Close that one, or use --site to choose another folder`,
      )
    }
  }

  machineFolder(system: string): string {
    return join(this.folder, system)
  }

  async readSetting<Value>(key: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
    const rows = await this.database.all('SELECT value FROM settings WHERE key = ?', key)
    const row = (rows as { value: string }[]).at(0)
    try {
      return row && schema.parse(JSON.parse(row.value))
    } catch {
      throw new UserError(`${join(this.folder, 'site.db')}: the setting ${key} is damaged`)
    }
  }

  async settingsStarting(prefix: string): Promise<string[]> {
    const rows = await this.database.all('SELECT key FROM settings WHERE instr(key, ?) = 1', prefix)
    return (rows as { key: string }[]).map(({ key }) => key)
  }

  writeSetting(key: string, value: unknown): Promise<void> {
    const sql = 'INSERT OR REPLACE INTO settings VALUES (?, ?)'
    return this.database.run(sql, key, JSON.stringify(value))
  }

  close(): Promise<void> {
    return this.database.close()
  }
}
