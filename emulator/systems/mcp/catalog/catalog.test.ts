import { expect, test } from 'vitest'
import { EBCDIC_500 } from '#media/charsets/ebcdic'
import { filesOn, usersOf } from '#tests/support/catalog'
import { attended, runAlgol } from '#tests/support/mcp/site'

test.each([7, 401])(
  'a program reads imported records of %i bytes, and its own are shown',
  async (length) => {
    const site = await attended()
    const files = filesOn(site, 'DISK')
    const bytes = Buffer.concat(['ANN', 'BOB'].map((name) => EBCDIC_500.encode(name, length)))
    const file = await files.import('crew/list', bytes, { recordLength: length })
    expect(await files.export(file, 'bytes')).toEqual(bytes)
    const { status, log } = await runAlgol(
      `BEGIN
FILE F(KIND=DISK, TITLE="CREW/LIST.", DEPENDENTSPECS=TRUE);
FILE G(KIND=DISK, TITLE="KEPT.", NEWFILE=TRUE, FILETYPE=1,
  UNITS=CHARACTERS, MAXRECSIZE=20, BLOCKSIZE=60);
EBCDIC ARRAY A[0:500], B[0:19];
WHILE NOT READ(F, 3, A) DO
BEGIN REPLACE B BY "0007", A FOR 3; WRITE(G, 7, B) END;
LOCK(G)
END.`,
      '',
      site,
    )
    expect(status, log).toBe('completed')
    expect(await files.lines(await files.hostNameOf('*KEPT'))).toEqual(['0007ANN', '0007BOB'])
  },
)

test('packed HEX records are shown as their digits, and exported as their bytes', async () => {
  const site = await attended()
  const source = `BEGIN FILE F(KIND=DISK, NEWFILE, INTMODE=HEX, FRAMESIZE=4,
MAXRECSIZE=4); HEX ARRAY H[0:3];
REPLACE H BY 4"19AF"; WRITE(F, 4, H); LOCK(F) END.`
  await runAlgol(source, '', site)
  const files = filesOn(site, 'DISK')
  const name = await files.hostNameOf('*F')
  expect(await files.lines(name)).toEqual(['19AF'])
  expect(await files.export(name, 'bytes')).toEqual(Buffer.of(0x19, 0xaf))
})

test('packed BCL records are shown as their characters', async () => {
  const site = await attended()
  await site.enter('OP + BCL')
  const source = `BEGIN FILE F(KIND=DISK, NEWFILE, EXTMODE=BCL, INTMODE=EBCDIC,
FRAMESIZE=8, MAXRECSIZE=4); WRITE(F, <"A1 Z">); LOCK(F) END.`
  await runAlgol(source, '', site)
  const files = filesOn(site, 'DISK')
  expect(await files.lines(await files.hostNameOf('*F'))).toEqual(['A1 Z'])
})

test('usercodes are made, changed and removed', async () => {
  const users = usersOf(await attended())
  await users.add({ Usercode: 'kim', Password: 'owl' })
  await users.change({ Usercode: 'KIM', Privileged: 'Yes' })
  expect(await users.list()).toContainEqual({ Usercode: 'KIM', Privileged: 'Yes' })
  await expect(users.remove('KIM; DS')).rejects.toThrow('Usercode must be')
  await users.remove('KIM')
  expect(JSON.stringify(await users.list())).not.toContain('KIM')
})
