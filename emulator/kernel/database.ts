import sqlite3 from 'sqlite3'
import { errorCode, messageOf, UserError } from '#media/errors'

type Value = string | number | null

/** A ledger is read once and then added to, so a larger cache would only hold its history. */
const CACHE_KILOBYTES = 128

/** Another process has the file open. */
export class DatabaseInUse extends UserError {}

/**
 * An SQLite file that one process owns. The lock is the operating system's, so a kill frees it.
 * Statements run one at a time, in the order of the calls.
 */
export class Database {
  private queue: Promise<unknown> = Promise.resolve()

  private constructor(
    private readonly connection: sqlite3.Database,
    private readonly path: string,
  ) {}

  /**
   * `migrations[n]` takes the file from format version n to n+1; a new file is version 0. A
   * released migration is never edited.
   */
  static async open(
    path: string,
    migrations: readonly string[],
    lockWaitMilliseconds: number,
  ): Promise<Database> {
    const connection = await new Promise<sqlite3.Database>((resolve, reject) => {
      const opened: sqlite3.Database = new sqlite3.Database(path, (error) =>
        error ? reject(explain(path, error)) : resolve(opened),
      )
    })
    connection.configure('busyTimeout', lockWaitMilliseconds)
    const database = new Database(connection, path)
    try {
      await database.takeOwnership(migrations)
      return database
    } catch (error) {
      await database.close()
      throw error
    }
  }

  all(sql: string, ...values: Value[]): Promise<unknown[]> {
    return this.enqueue((done) => this.connection.all(sql, values, done))
  }

  async run(sql: string, ...values: Value[]): Promise<void> {
    await this.enqueue((done) => this.connection.run(sql, values, done))
  }

  /** Waits for every statement before it. */
  async close(): Promise<void> {
    await this.enqueue((done) => this.connection.close(done))
  }

  private async script(sql: string): Promise<void> {
    await this.enqueue((done) => this.connection.exec(sql, done))
  }

  private async takeOwnership(migrations: readonly string[]): Promise<void> {
    await this.script('PRAGMA locking_mode = EXCLUSIVE')
    const [{ user_version: version }] = (await this.all('PRAGMA user_version')) as [
      { user_version: number },
    ]
    if (version > migrations.length) {
      throw new UserError(
        `${this.path} has format version ${version}, from a newer release of Glasshouse; ` +
          `this one reads up to version ${migrations.length}`,
      )
    }
    await this.script(`
      PRAGMA cache_size = -${CACHE_KILOBYTES};
      PRAGMA synchronous = NORMAL;
      PRAGMA journal_mode = WAL;
      BEGIN EXCLUSIVE;
      ${migrations.slice(version).join(';\n')};
      ${version < migrations.length ? `PRAGMA user_version = ${migrations.length};` : ''}
      COMMIT`)
  }

  private enqueue(
    start: (done: (error: Error | null, rows?: unknown[]) => void) => void,
  ): Promise<unknown[]> {
    const result = this.queue.then(
      () =>
        new Promise<unknown[]>((resolve, reject) =>
          start((error, rows = []) => (error ? reject(explain(this.path, error)) : resolve(rows))),
        ),
    )
    this.queue = result.catch(() => {})
    return result
  }
}

function explain(path: string, error: Error): UserError {
  switch (errorCode(error)) {
    case 'SQLITE_BUSY':
      return new DatabaseInUse(`${path} is in use by another process`)
    case 'SQLITE_NOTADB':
    case 'SQLITE_CORRUPT':
      return new UserError(`${path} is damaged. Restore it from a backup, or move it away`)
    case 'SQLITE_FULL':
      return new UserError(`${path}: the disk is full`)
    default:
      return new UserError(`${path}: ${messageOf(error)}`)
  }
}
