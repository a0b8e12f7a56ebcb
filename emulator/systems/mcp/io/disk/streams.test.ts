import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { algolJob, program, shown } from '#tests/support/mcp/algol'
import { run, unattended } from '#tests/support/mcp/site'
import { mountPack } from '#tests/support/packs'

const BYTES = 'FILESTRUCTURE=STREAM, MAXRECSIZE=1, FRAMESIZE=8, ANYSIZEIO'

test.each([
  ['bytes', 'in.bin', Buffer.from(Array.from({ length: 1001 }, (_, index) => index))],
  ['text', 'in.txt', Buffer.from('One\r\ntwo\tthree\n'.repeat(30))],
])('a host file of %s is copied exactly, in pieces of any size', async (_, name, contents) => {
  const site = await unattended()
  const pack = mountPack(site, 'HOST', { [name]: contents })
  const source = program(`FILE F(TITLE="IN ON HOST.", DEPENDENTINTMODE, ${BYTES}),
    G(TITLE="OUT ON HOST.", NEWFILE, AREALENGTH=180, ${BYTES});
    EBCDIC ARRAY A[0:399];
    WHILE NOT READ(F, 400, A) DO WRITE(G, F.CURRENTRECORD, A);
    LOCK(G)`)
  expect((await run(algolJob(source), site)).summary).not.toMatch(/-DS|SNTX/)
  expect(readFileSync(join(pack, 'OUT.dat'))).toEqual(contents)
  expect(readFileSync(join(pack, name))).toEqual(contents)
})

test('a stream is translated, keeps its structure, and is reached at any record', async () => {
  const lines = await shown(`EBCDIC ARRAY A[0:11];
    FILE F(KIND=DISK, NEWFILE, FILESTRUCTURE=STREAM, MAXRECSIZE=2, FRAMESIZE=8, ANYSIZEIO, EXTMODE=ASCII),
      G(KIND=DISK, LTITLE="F.", DEPENDENTSPECS, ANYSIZEIO);
    REPLACE A BY "ABCDEFG"; WRITE(F, 7, A); WRITE(F, 2, A); SHOW(F.NEXTRECORD); LOCK(F);
    READ(G[1], 12, A); WRITE(LINE, <I2, X1, A8>, G.CURRENTRECORD, A);
    SHOW(G.FILESTRUCTURE = STREAM); SHOW(READ(G, 12, A).[9:1])`)
  expect(lines).toEqual(['5', '8 CDEFG AB', 'TRUE', 'TRUE'])
})

test.each([
  ['ANYSIZEIO', 'ANYSIZEIO NEEDS FILESTRUCTURE = STREAM'],
  ['FILESTRUCTURE=STREAM, FILETYPE=3', 'A STREAM FILE NEEDS FIXED RECORDS'],
  ['FILESTRUCTURE=STREAM, FRAMESIZE=8, MAXRECSIZE=60001', 'MAXRECSIZE IS TOO LARGE'],
])('%s is refused', async (attributes, message) => {
  const source = program(`FILE F(KIND=DISK, NEWFILE, ${attributes}); OPEN(F)`)
  expect((await run(algolJob(source))).summary).toContain(`OPEN ERROR: ${message}`)
})
