import { readFileSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FileLab, internal, Mode } from '#tests/support/guardian/fileLab'
import { fileProcedures } from '../fileSystem/procedures'
import { formalsOf } from '../procedures/procedure'

const FILES = ['K', 'R', 'E', 'U', 'RAW']
const CREATE = `SET BLOCK 512, REC 90, KEYLEN 30, EXT 4
  CREATE K, TYPE K, ALTKEY ("AK", KEYOFF 1, KEYLEN 2), ALTFILE (0, A); CREATE R, TYPE R; CREATE E, TYPE E; CREATE U
  COPY RAW, K; COPY RAW, R; COPY RAW, E; COPY RAW, U`

async function withEveryKind() {
  const lab = await FileLab.open()
  await lab.text(
    'RAW',
    Array.from({ length: 120 }, (_, index) => `${index * 37}`.padEnd(30 + (index % 60), '.')),
  )
  await lab.fup(CREATE)
  return lab
}

test('a damaged file gives error numbers, never a crash or a loop', async () => {
  const lab = await withEveryKind()
  const { pack } = lab.site.machine.packs.find('$DATA')!
  const originals = ['K', 'A', 'R', 'E']
    .map((name) => pack.locate(`WORK/${name}`))
    .map((path) => ({ path, bytes: readFileSync(path) }))
  // Headers and offsets, where damage matters most.
  const place = fc.oneof(fc.nat(24), fc.integer({ min: 490, max: 511 }), fc.nat(511))
  const fault = fc.tuple(fc.nat(), place, fc.constantFrom(0, 1, 2, 4, 0x7f, 0xff))
  const errors = new Set()
  await lab.program(async (program) => {
    for (const faults of fc.sample(fc.array(fault, { minLength: 4 }), 40)) {
      for (const { path, bytes } of originals) {
        const copy = Buffer.from(bytes)
        for (const [block, offset, value] of faults)
          copy[((block * 512) % copy.length) + offset] = value
        writeFileSync(path, copy)
      }
      for (const name of FILES.slice(0, 3)) {
        const file = await program.open(name)
        for (const mode of [0, Mode.reverse + Mode.last]) {
          await program.key(file, '', mode)
          for (let count = 0; typeof (await program.read(file)) === 'string'; count++) {
            expect(count).toBeLessThan(2000)
            if (count % 3 === 0) errors.add(await program.update(file, ''))
          }
          errors.add(await program.write(file, `${faults[0][0]}`.padEnd(90, '+')))
        }
        await program.call('CLOSE', file)
      }
    }
  })
  expect(errors).toContain(59)
})

test('any arguments to any procedure leave the files sound', async () => {
  const lab = await withEveryKind()
  const procedures = fileProcedures.filter(({ name }) => !/OPEN|CLOSE|LOCKFILE|RENAME/.test(name))
  const value = fc.oneof(
    fc.integer({ min: -2, max: 8 }),
    fc.nat(100),
    fc.constantFrom(-0x8000, 0x414b, 0x6000, 0x7fff),
  )
  const call = fc.tuple(
    fc.constantFrom(...procedures),
    fc.array(value, { minLength: 16, maxLength: 16 }),
  )
  await lab.program(async (program) => {
    for (const name of FILES) await program.open(name)
    for (const [procedure, values] of fc.sample(call, 4000)) {
      program.memory.setText(0, internal('K') + values.join('').repeat(9))
      const given = formalsOf(procedure).flatMap(
        ({ name, indirection, lengthName, isOptional }, index) => {
          const number = name === 'file' ? 1 + (Math.abs(values[0]) % FILES.length) : values[index]
          const first = indirection ? 2 * Math.abs(number % 100) : number
          if (lengthName) return [first, values[15]]
          return isOptional && values[index + 1] === 0 ? undefined : first
        },
      )
      await procedure.run(program, ...(given as never[]))
    }
  })
  await lab.fup('INFO (K, A, R, E), STAT')
})

test('any FUP command, however mangled, gets a message of its own', async () => {
  const lab = await withEveryKind()
  const commands = [
    'COPY',
    'LOAD',
    'DUP',
    'ALTER',
    'CREATE',
    'INFO',
    'BUILDKEYRECORDS',
    'LOADALTFILE',
    'RENAME',
  ]
  const name = fc.constantFrom(...FILES, 'A', 'N', '*', '$NULL', '$DATA', '0', '')
  const options = `VARIN|VAROUT|RECIN 1|RECIN 7|BLOCKIN 9|BLOCKOUT 3|RECOUT 2|FOLD|PAD 0|TRIM "."|FIRST KEY 5|FIRST "AK" ALTKEY ""|HEX|OLD|PURGE|PARTONLY|SORTED|SLACK 99|PARTOF $DATA|SKIPIN 1|STAT|"AK"|CODE 101|TYPE K|LIKE K|PART (1,$VOL1)|ALTFILE (0,E)`
  const line = fc.tuple(
    fc.constantFrom(...commands),
    name,
    name,
    fc.array(fc.constantFrom(...options.split('|')), { maxLength: 2 }),
  )
  const lines = fc
    .sample(line, 400)
    .map(
      ([command, first, second, rest]) =>
        `${command} ${[first, second, ...rest].filter(Boolean).join(', ')}`,
    )
  const output = await lab.complete(
    `FUP /OUT $NULL/\nALLOW ERRORS\n${lines.join('\n')}\nEXIT\nFUP LISTOPENS\n`,
  )
  expect(output).toBe('NO OPENS\n')
})
