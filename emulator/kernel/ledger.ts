import { z } from 'zod'
import { UserError } from '#media/errors'
import type { ConsoleLine } from '#protocol/operator'
import { packMount, tapeMount } from '#protocol/units'
import { Database } from './database'
import type { JobRecord } from './job'
import { CONSOLE_HISTORY } from './operatorConsole'
import type { SpoolSizes } from './spool'

const MIGRATIONS = [
  `CREATE TABLE jobs (number INTEGER PRIMARY KEY AUTOINCREMENT, job TEXT NOT NULL);
   CREATE TABLE console (
     sequence INTEGER PRIMARY KEY, time INTEGER NOT NULL, kind TEXT NOT NULL, text TEXT NOT NULL);
   CREATE TABLE records (key TEXT PRIMARY KEY, value TEXT NOT NULL)`,
]

/** A machine whose workstation was killed needs a moment to notice, and let go of its ledger. */
const LOCK_WAIT_MILLISECONDS = 5000

const storedJob = z.object({
  record: z.object({
    number: z.number(),
    id: z.string(),
    name: z.string(),
    owner: z.string(),
    source: z.string(),
    stage: z.enum(['queued', 'held', 'executing', 'completed', 'aborted']),
    reason: z.string(),
    step: z.string(),
    priority: z.number(),
    submitted: z.number(),
    started: z.number().nullable(),
    ended: z.number().nullable(),
    cpuMilliseconds: z.number(),
    rerunnable: z.boolean(),
    restarts: z.number(),
  }),
  sizes: z.object({ deck: z.number(), output: z.number(), log: z.number(), punch: z.number() }),
})

export interface StoredJob {
  record: JobRecord
  sizes: SpoolSizes
}

const storedMounts = z.object({ tapes: z.array(tapeMount), packs: z.array(packMount) })
export type StoredMounts = z.infer<typeof storedMounts>
const MOUNTS_KEY = 'kernel.mounts'

/** What a machine remembers between runs: jobs, console history, mounts, and its system's records. */
export class Ledger {
  private constructor(
    private readonly database: Database,
    private readonly path: string,
  ) {}

  static async open(path: string): Promise<Ledger> {
    return new Ledger(await Database.open(path, MIGRATIONS, LOCK_WAIT_MILLISECONDS), path)
  }

  async readJobs(): Promise<StoredJob[]> {
    const rows = await this.database.all('SELECT number, job FROM jobs ORDER BY number')
    return (rows as { number: number; job: string }[]).map(({ number, job }) =>
      this.parse(`job ${number}`, job, storedJob),
    )
  }

  /** Purged jobs count, so that no number is used twice. */
  async readLastJobNumber(): Promise<number> {
    const rows = await this.database.all(`SELECT seq FROM sqlite_sequence WHERE name = 'jobs'`)
    return (rows as { seq: number }[]).at(0)?.seq ?? 0
  }

  writeJob(job: StoredJob): Promise<void> {
    const sql = 'INSERT OR REPLACE INTO jobs VALUES (?, ?)'
    return this.database.run(sql, job.record.number, JSON.stringify(job))
  }

  removeJob(number: number): Promise<void> {
    return this.database.run('DELETE FROM jobs WHERE number = ?', number)
  }

  async readConsole(): Promise<ConsoleLine[]> {
    return (await this.database.all('SELECT * FROM console ORDER BY sequence')) as ConsoleLine[]
  }

  async appendConsole(lines: readonly ConsoleLine[]): Promise<void> {
    const newest = lines.at(-1)?.sequence ?? 0
    await Promise.all([
      this.database.run(
        `INSERT INTO console
         SELECT value ->> 'sequence', value ->> 'time', value ->> 'kind', value ->> 'text'
         FROM json_each(?)`,
        JSON.stringify(lines),
      ),
      this.database.run('DELETE FROM console WHERE sequence <= ?', newest - CONSOLE_HISTORY),
    ])
  }

  async readMounts(): Promise<StoredMounts> {
    return (await this.readRecord(MOUNTS_KEY, storedMounts)) ?? { tapes: [], packs: [] }
  }

  writeMounts(mounts: StoredMounts): Promise<void> {
    return this.writeRecord(MOUNTS_KEY, mounts)
  }

  /** A JSON value of the system's own, such as its users. Its schema should carry a version. */
  async readRecord<Value>(key: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
    const rows = await this.database.all('SELECT value FROM records WHERE key = ?', key)
    const row = (rows as { value: string }[]).at(0)
    return row && this.parse(`the record ${key}`, row.value, schema)
  }

  writeRecord(key: string, value: unknown): Promise<void> {
    const sql = 'INSERT OR REPLACE INTO records VALUES (?, ?)'
    return this.database.run(sql, key, JSON.stringify(value))
  }

  close(): Promise<void> {
    return this.database.close()
  }

  private parse<Value>(what: string, json: string, schema: z.ZodType<Value>): Value {
    try {
      return schema.parse(JSON.parse(json))
    } catch {
      throw new UserError(`${this.path}: ${what} is damaged, or is from a newer release`)
    }
  }
}
