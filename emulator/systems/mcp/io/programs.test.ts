// The I/O subsystem under whole jobs, and under statements in any order.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CARDS, FileSite } from '#tests/support/mcp/fileSite'
import { mountTape, runAlgol, unattended } from '#tests/support/mcp/site'
import { toEbcdic } from '../characters'
import { fileAttributes } from './attributes/index'
import { DirectBuffer } from './direct/directBuffer'
import type { LogicalFile } from './logicalFile'
import { FileError } from './results'

test('PA keeps jobs to its units, and SB sends backup elsewhere', async () => {
  const site = await unattended()
  for (const serial of ['T1', 'T2', 'T3']) await mountTape(site, serial)
  expect(await site.enter('PA CR10 = LP9')).toContain('INVALID UNIT')
  for (const command of ['PA CR10 = LP5, MT 82, MT83', 'SB PACK = TAPE']) await site.enter(command)
  const { output } = await runAlgol(
    `BEGIN FILE P(KIND=PRINTER,PRINTDISPOSITION=DIRECT), B(KIND=PRINTER);
     OPEN(P); OPEN(B);
     WRITE(P,<2I3,X1,A6>,P.UNITNO,B.BACKUPKIND,B.SERIALNO) END.`,
    '',
    site,
  )
  // The compiler's listing has gone to the first of the two.
  expect(output).toContain('  5 45 T3')
})

test.each(['WRITE(P, 1, H)', 'READ(P, 1, POINTER(A, 4))', 'WRITE(P, 1, POINTER(A, 6))'])(
  '%s is a fault on a port',
  async (statement) => {
    const { summary } = await runAlgol(
      `BEGIN FILE P; ARRAY A[0:1]; HEX ARRAY H[0:11];\n${statement} END.`,
      'FILE P(KIND=PORT);',
    )
    expect(summary).toMatch(/A PORT TAKES NO HEX OR BCL[^]*F-DS/)
  },
)

test('a write that meets the end of the file reports no length', async () => {
  const { output } = await runAlgol(
    `BEGIN FILE F(KIND=DISK,AREAS=1,AREASIZE=1,FLEXIBLE=FALSE);
     FILE L(KIND=PRINTER); ARRAY A[0:29];
     THRU 2 DO WRITE(L,<H12>,REAL(WRITE(F,30,A))) END.`,
  )
  expect(output).toContain('0001E0000000\n000000000201')
})

type Statement = (file: LogicalFile) => unknown

const small = fc.integer({ min: -2, max: 40 })
const control = fc.record(
  {
    record: small,
    no: fc.boolean(),
    space: small,
    skip: small,
    line: small,
    subfile: fc.nat(2),
    station: fc.nat(2),
  },
  { requiredKeys: [] },
)
const serialOrNot = fc.oneof({ weight: 4, arbitrary: fc.constant({}) }, control)
const setting = fc.oneof(
  ...fileAttributes.entries
    .filter(
      ({ modify, type, name }) =>
        modify !== 'never' && type !== 'translatetable' && !['KIND', 'OPEN'].includes(name),
    )
    .map(({ name, type, mnemonics }) => {
      const text = fc.constantFrom('A', 'B/C', '', 'E', '+DC2')
      const value = mnemonics
        ? fc.constantFrom(...Object.values(mnemonics))
        : type === 'Boolean'
          ? fc.boolean()
          : ['pointer', 'string'].includes(type)
            ? text
            : fc.oneof(small, fc.nat(8))
      return fc.record({ name: fc.constant(name), value })
    }),
)
const area = () => toEbcdic('0012'.padEnd(400, 'DATA'))

function statement<Values extends unknown[]>(
  name: string,
  values: fc.Arbitrary<Values>,
  run: (file: LogicalFile, ...values: Values) => unknown,
) {
  return values.map((given): Statement =>
    Object.assign((file: LogicalFile) => run(file, ...given), {
      [fc.toStringMethod]: () => `${name}${fc.stringify(given)}`,
    }),
  )
}

const statements = fc.oneof(
  statement('set', fc.tuple(setting), (file, { name, value }) => file.set(name, value)),
  statement('getAll', fc.tuple(fc.array(small, { maxLength: 2 })), async (file, parameters) => {
    for (const { name, type } of fileAttributes.entries)
      if (type !== 'event') expect(await file.get(name, parameters), name).not.toBeNaN()
  }),
  {
    weight: 3,
    arbitrary: statement('write', fc.tuple(small, serialOrNot), (file, count, part) =>
      file.write(count, area(), part),
    ),
  },
  {
    weight: 2,
    arbitrary: statement('read', fc.tuple(small, serialOrNot), (file, count, part) =>
      file.read(count, area(), { ...part, dontWait: true }),
    ),
  },
  statement('space', fc.tuple(small, fc.boolean()), (file, count, seeks) =>
    seeks ? file.seek(count) : file.space(count),
  ),
  statement('open', fc.tuple(fc.constantFrom('AVAILABLE', 'ATEND', 'OFFER')), (file, option) =>
    file.open(option),
  ),
  statement(
    'close',
    fc.tuple(fc.constantFrom('RELEASE', 'REWIND', '*', '*', 'LOCK', 'CRUNCH', 'PURGE', 'REEL')),
    (file, option) => file.close(option),
  ),
  statement(
    'direct',
    fc.tuple(fc.constantFrom('read', 'write'), small, serialOrNot),
    (file, direction, length, part) =>
      file.isDirect
        ? file.startDirect({
            direction,
            length,
            control: part,
            area: area(),
            buffer: new DirectBuffer(),
          })
        : undefined,
  ),
)

test('no sequence of statements gives a JavaScript error, or leaves anything held', async () => {
  const files = await FileSite.boot([])
  for (const serial of ['T1', 'T2']) await files.mountTape(serial, { capacity: 900 })
  files.mountPack('FD1')
  files.io.options.BCL = true
  const kinds = fc.constantFrom(
    'DISK',
    'DISK',
    'DISK',
    'TAPE',
    'TAPE',
    'TAPE',
    'PRINTER',
    'PUNCH',
    'READER',
    'PORT',
    'REMOTE',
    'ODT',
    'DISKETTE',
    'PTP',
    'PTR',
  )
  const structures = fc.constantFrom(
    {},
    CARDS,
    { ...CARDS, BLOCKSIZE: 240 },
    { FILETYPE: 1, FRAMESIZE: 8, MAXRECSIZE: 20, BLOCKSIZE: 50 },
    { FILETYPE: 3, MAXRECSIZE: 9, BLOCKSIZE: 20 },
    { FILETYPE: 6 },
    { DEPENDENTSPECS: true },
  )
  await fc.assert(
    fc.asyncProperty(
      kinds,
      structures,
      fc.array(setting, { maxLength: 12 }),
      fc.nat(5),
      fc.array(statements, { maxLength: 25, size: 'max' }),
      async (KIND, structure, settings, luck, program) => {
        const serials = {
          DISKETTE: { SERIALNO: 'FD1' },
          TAPE: { SERIALNO: ['T1', 'T2'], SAVEFACTOR: 1 },
        }[KIND as string]
        await files.run(
          async ({ file, backups }) => {
            const subject = file(
              {
                KIND,
                ...serials,
                ...structure,
                ...Object.fromEntries(settings.map(({ name, value }) => [name, value])),
              } as never,
              { direct: luck === 0 },
            )
            try {
              for (const run of program) await run(subject)
            } catch (error) {
              if (!(error instanceof FileError) && (error as Error).name !== 'Interruption')
                throw error
            }
            subject.abandon()
            for (const backup of backups) backup.discard()
          },
          { usercode: 'SMITH', decks: { F: ['0012CARD'] } },
        )
        expect([
          files.io.openFiles.size,
          files.io.disk.families.flatMap((family) => [...family.inUse.keys()]),
        ]).toEqual([0, []])
        expect(
          files.site.machine.tapes.all.filter((drive) => files.io.tapes.describe(drive)?.inUse),
        ).toEqual([])
      },
    ),
    { numRuns: 100, endOnFailure: true },
  )
})
