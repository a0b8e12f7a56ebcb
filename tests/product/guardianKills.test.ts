import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { eventually, folderWith, glasshouse } from '../support/builtProduct'
import { CLI } from '../support/served'

const KILLS = 5
const BATCH = 50

/**
 * Adds batches of records for ever, to partitions and a key file on three packs. After each REFRESH
 * it notes the count in a host text file. A key is a scrambled serial number, and then that number.
 */
const SETUP = `FUP
SET TYPE K, REC 60, KEYLEN 10, BLOCK 512, EXT 2000, PART (1, $VOL1, 2000, 2000, "3")
CREATE F, ALTKEY ("SN", KEYOFF 5, KEYLEN 5, UNIQUE), ALTFILE (0, $VOL2.A)
EXIT
EDIT SOURCE !
ADD
?NOLIST
INT f, log, n := 0, i, .rec[0:29] := 30 * [".."];
INT .name[0:11] := "$DATA   WORK    F       ", .logname[0:11] := "$HOST   WORK    LOG     ";
STRING .key := @rec '<<' 1;
?SOURCE $SYSTEM.SYSTEM.EXTDECS
PROC writer MAIN;
BEGIN
  INT status;
  CALL OPEN(name, f);
  CALL KEYPOSITION(f, key, "SN", 0, %60000);
  CALL READ(f, rec, 60);
  IF = THEN CALL NUMIN(key[5], n, 10, status);
  WHILE n < 32000 DO BEGIN
    FOR i := 1 TO ${BATCH} DO BEGIN
      n := n + 1;
      CALL NUMOUT(key, $INT(n '*' 25173), 10, 5);
      CALL NUMOUT(key[5], n, 10, 5);
      CALL WRITE(f, rec, 60);
      IF <> THEN CALL ABEND;
    END;
    CALL REFRESH;
    CALL OPEN(logname, log);
    CALL WRITE(log, rec, 10);
    CALL CLOSE(log);
  END;
  CALL DELAY(5000D);
END;
//
EXIT
TAL /IN SOURCE/ WRITER
FUP CREATE $HOST.LOG
`

test('after a kill, a file is sound, agrees with its keys, and holds all that was refreshed', async () => {
  const folder = folderWith({
    'setup.job': SETUP,
    'write.job': 'RUN WRITER\n',
    'check.job': 'FUP INFO (F, $VOL2.A), STAT; COPY F; COPY $VOL2.A\n',
  })
  const pack = folderWith({})
  const logPath = join(pack, 'WORK', 'LOG')
  const command = (deck: string) => [
    'run',
    join(folder, deck),
    '--system',
    'guardian',
    '--site',
    join(folder, 'site'),
    '--pack',
    `HOST=${pack}`,
  ]
  const refreshed = () => Number(readFileSync(logPath, 'latin1').slice(5))
  expect(glasshouse(command('setup.job')).status).toBe(0)

  for (const delay of fc.sample(fc.nat(60), KILLS)) {
    writeFileSync(logPath, '')
    const child = spawn(process.execPath, [CLI, ...command('write.job')], { stdio: 'ignore' })
    const exited = once(child, 'close')
    await eventually(() => refreshed() > 0)
    await setTimeout(delay)
    child.kill('SIGKILL')
    await exited
    const promised = refreshed()

    const { status, stdout } = glasshouse(command('check.job'))
    expect(status, stdout.slice(0, 2000)).toBe(0)
    const keys = [...stdout.matchAll(/^(\d{10})\.{50}$/gm)].map(([, key]) => key)
    const entries = [...stdout.matchAll(/^SN\d{5}(\d{10})$/gm)].map(([, key]) => key)
    expect(entries.toSorted()).toEqual(keys)
    expect(keys.length).toBeGreaterThanOrEqual(promised)
    expect([keys.length % BATCH, Number(entries.at(-1)!.slice(5))]).toEqual([0, keys.length])
  }
})
