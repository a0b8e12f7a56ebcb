// Enscribe from a TAL program, beside the same work on a WITHOUT ROWID table in the sqlite3 shell.
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { glasshouse, measure, type Benchmark, type Figure, type Measurement } from './benchmark'

const RECORDS = 1_000_000
const RECORD_BYTES = 100
const KEY_BYTES = 10
const CREATE = `FUP ALLOW 1 ERRORS; PURGE F
FUP CREATE F, TYPE K, REC ${RECORD_BYTES}, KEYLEN ${KEY_BYTES}, BLOCK 4096, EXT 65000
`

/** Both sides draw the same keys from two 16-bit generators, whose periods share almost nothing. */
const NEXT_KEY = `a := $INT(a '*' 25173) '+' 13849; b := (b '*' 17) '\\' %177761;
    CALL NUMOUT(key, a '+' b, 10, 5); CALL NUMOUT(key[5], b, 10, 5);`
const KEYS = `WITH RECURSIVE g(n, a, b) AS (SELECT 1, 13849, 17 UNION ALL
  SELECT n + 1, (a * 25173 + 13849) % 65536, b * 17 % 65521 FROM g WHERE n < ${RECORDS})`
const KEY = `printf('%05d%05d', (a + b) % 65536, b)`

const WORK = [
  {
    name: 'random inserts',
    tal: `${NEXT_KEY} CALL WRITE(f, rec, ${RECORD_BYTES});`,
    sql: `CREATE TABLE t (k TEXT PRIMARY KEY, v TEXT) WITHOUT ROWID; BEGIN;
      ${KEYS} INSERT INTO t SELECT ${KEY}, '${'.'.repeat(RECORD_BYTES - KEY_BYTES)}' FROM g; COMMIT;`,
  },
  {
    name: 'random keyed reads',
    tal: `${NEXT_KEY} CALL KEYPOSITION(f, key,,, 2); CALL READ(f, rec, ${RECORD_BYTES});`,
    sql: `${KEYS} SELECT count(max(v, '')) FROM g CROSS JOIN t ON k = ${KEY};`,
  },
  {
    name: 'full scan',
    tal: `CALL READ(f, rec, ${RECORD_BYTES});`,
    // As the TAL program is handed every record, so is the shell.
    sql: 'SELECT k, v FROM t;',
  },
]

/** Does the statements so many times, and abends at the first error. */
function source(name: string, statements: string, count: number) {
  return `EDIT ${name}S !
ADD
?NOLIST
INT f, a := 0, b := 1, .rec[0:49], .name[0:11] := "$DATA   WORK    F       ";
STRING .key := @rec '<<' 1;
INT(32) n := 0D;
?SOURCE $SYSTEM.SYSTEM.EXTDECS
PROC work MAIN;
BEGIN
  CALL OPEN(name, f);
  WHILE n < ${count}D DO BEGIN
    ${statements}
    IF <> THEN CALL ABEND;
    n := n + 1D;
  END;
END;
//
EXIT
TAL /IN ${name}S/ ${name}
`
}

function writeUnsortedText(path: string, lines: number) {
  for (let first = 0; first < lines; first += 100_000) {
    const keys = Array.from(
      { length: 100_000 },
      (_, index) => ((first + index) * 7_368_787) % lines,
    )
    appendFileSync(path, keys.map((key) => `${`${key}`.padEnd(RECORD_BYTES, '.')}\n`).join(''))
  }
}

const benchmark: Benchmark = (scratch) => {
  const [deck, database, pack] = ['bench.job', 'bench.db', 'pack'].map((name) =>
    join(scratch, name),
  )
  mkdirSync(pack)
  function run(text: string, runs = 1): Measurement {
    writeFileSync(deck, text)
    const options = [
      '--system',
      'guardian',
      '--site',
      join(scratch, 'site'),
      '--pack',
      `HOST=${pack}`,
    ]
    return measure(glasshouse('run', deck, ...options), { runs })
  }
  const programs = WORK.map(({ tal }, index) => source(`P${index}`, tal, RECORDS))
  run(CREATE + programs.join('') + source('IDLE', WORK[2].tal, 0))
  const startUp = run('RUN IDLE\n', 5).cpuSeconds

  const figures = WORK.map(({ name, sql }, index): Figure => {
    const [creates, runs] = index === 0 ? [true, 2] : [false, 3]
    const ours =
      run(`${creates ? CREATE : ''}RUN P${index} /LIMIT 3600/\n`, runs).cpuSeconds - startUp
    const before = () => creates && rmSync(database, { force: true })
    const theirs = measure(['sqlite3', database, '.output /dev/null', sql], { runs, before })
    return {
      name: `Enscribe against SQLite, ${name}`,
      value: ours / theirs.cpuSeconds,
      unit: 'times',
      detail: `${ours.toFixed(2)} CPU s after ${startUp.toFixed(2)} of start-up is taken off, against ${theirs.cpuSeconds.toFixed(2)}, for ${RECORDS} records`,
      atMost: 2,
    }
  })
  const rows = measure(['sqlite3', database, 'SELECT count(*) FROM t;'], { runs: 1 }).stdout
  if (Number(rows) !== RECORDS) throw new Error(`sqlite3 has ${rows} rows`)
  rmSync(database)

  const memory = (name: string, { peakMegabytes, cpuSeconds }: Measurement): Figure => ({
    name,
    value: peakMegabytes,
    unit: 'MB',
    detail: `${cpuSeconds.toFixed(0)} CPU s`,
    atMost: 300,
  })
  run(WORK.map(({ tal }, index) => source(`Q${index}`, tal, 10 * RECORDS)).join(''))
  const large = run(CREATE + WORK.map((_, index) => `RUN Q${index} /LIMIT 3600/\n`).join(''))
  writeUnsortedText(join(pack, 'raw.txt'), 4 * RECORDS)
  const load = run(`${CREATE}FUP /LIMIT 3600/ LOAD $HOST.RAW, F\n`)
  if (!load.stdout.includes(`LOADED: ${4 * RECORDS}`)) throw new Error(load.stdout)
  return [
    ...figures,
    memory('Enscribe memory, all three with ten million records', large),
    memory('FUP LOAD memory, sorting 400 MB', load),
  ]
}

export default benchmark
