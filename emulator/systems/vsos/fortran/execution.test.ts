import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { InvalidCode } from '#compiler/runtime'
import { cards, imageOf, load, MemoryFiles, runLines } from '#tests/support/vsos/fortran'
import { UnsatisfiedExternal } from '../object/errors'
import { HostFormats } from '../object/hostFormats'
import { bitAddressOf } from '../object/image'
import { savedExecution } from './execution'

describe('library routines', () => {
  test('see a count, lengths and true bits, and may wait and answer', async () => {
    const seen: unknown[] = []
    const { files } = await runLines(
      cards(`
        CHARACTER*3 C
        COMMON /B/ X, Y
        X = 0.5
        Y = 2.5
        PRINT *, ASK('KEY=', X, 7, 2HAB, C), C, Y
        END`),
      {
        library: {
          async ASK({ arguments: given, result, memory }) {
            await Promise.resolve()
            seen.push(
              given.map((one) => one.declaredLength),
              given[0].text(),
              given[3].text(8),
            )
            seen.push(given[1].real, memory.real(given[1].address + 8), given[2].integer)
            given[4].setText('OK')
            result.integer = 42
          },
        },
      },
    )
    expect(seen).toEqual([[4, 0, 0, 2, 3], 'KEY=', 'AB      ', 0.5, 2.5, 7])
    expect(files.lines('OUTPUT')).toEqual([' 42.0 OK  2.5'])
  })

  test('may call back a routine that they were passed', async () => {
    const image = imageOf(
      cards('EXTERNAL SHOW\nCALL LATER(SHOW)\nEND\nSUBROUTINE SHOW(N)\nPRINT *, N\nEND'),
    )
    const { execution, files } = load(image, {
      library: {
        LATER: (call): Promise<void> => execution.call(call.arguments[0].routine!, [48n]),
      },
    })
    await execution.run()
    expect(files.lines('OUTPUT')).toEqual([' 48'])
  })

  test('one that nothing defines is a fault only when it is called', async () => {
    await runLines(cards('IF (.FALSE.) CALL ABSENT\nEND'))
    await expect(runLines(cards('CALL ABSENT\nEND'))).rejects.toBeInstanceOf(UnsatisfiedExternal)
  })
})

test('only data whose bits nothing can see is kept as host numbers', () => {
  const image = imageOf(
    cards(`
      DIMENSION PLAIN(2), SEEN(2), TEXT(2), MIXED(2), COPY(2), SHOWN(2)
      COMMON /ONE/ ALIKE /TWO/ UNLIKE /THREE/ GIVEN, BESIDE
      READ *, PLAIN
      READ '(2A8)', TEXT
      PRINT '(1X,A,2F9.3)', 'VALUES', PLAIN
      PRINT '(2Z17)', SHOWN
      COPY(1) = TEXT(2)
      CALL OURS(PLAIN, SEEN, MIXED)
      CALL Q5ANY(GIVEN)
      END
      SUBROUTINE OURS(A, B, C)
      DIMENSION A(2), B(2), C(2)
      COMMON /ONE/ X /TWO/ I
      CALL Q5ANY(B)
      END`),
  )
  const formats = new HostFormats(image, true)
  const host = image.modules[0].module.variables.filter(({ storage }) => formats.isHost(0, storage))
  expect(host.map(({ name }) => name)).toEqual(['PLAIN', 'ALIKE'])
})

test('after a fault in a loop, a dump finds every variable up to date and in true bits', async () => {
  const image = imageOf(cards('S = 0\nDO 1 I = 1, 20\nS = S + 1.5\n1 K = 1/(I - 7)\nEND'))
  const { execution } = load(image)
  await expect(execution.run()).rejects.toThrow('DIVISION BY ZERO')
  execution.revealMemory()
  const [placed] = image.modules
  const { memory } = execution
  const values = placed.module.variables.map((one) => [
    one.name,
    memory.real(bitAddressOf(one, placed, image, memory) / 8),
  ])
  expect(Object.fromEntries(values)).toEqual({ S: 10.5, I: 7, K: -1 })
})

describe('a program that is saved and resumed', () => {
  class Stopped extends Error {}

  test.each(['files.f', 'formats.f', 'numerics.f', 'procedures.f'])(
    '%s goes on from any point',
    async (name) => {
      const source = readFileSync(
        new URL(`../../../../tests/product/fortran/${name}`, import.meta.url),
        'latin1',
      )
      const image = imageOf(source.split('\n'))
      let waits = 0
      /** Every read and write waits, as a terminal's does, and one of them is never answered. */
      function waitingFiles(stopAt: number) {
        const files = new MemoryFiles()
        const open = files.open.bind(files)
        const later = async <Result>(step: () => Result | Promise<Result>) =>
          ++waits === stopAt ? Promise.reject(new Stopped()) : step()
        files.open = (request) => {
          const file = open(request)
          return {
            ...file,
            read: () => later(file.read),
            write: (record) => later(() => file.write(record)),
          }
        }
        waits = 0
        return files
      }
      const whole = load(image, { files: waitingFiles(0) })
      await whole.execution.run()
      const property = fc.asyncProperty(fc.integer({ min: 1, max: waits }), async (stopAt) => {
        const { execution, files } = load(image, { files: waitingFiles(stopAt) })
        await expect(execution.run()).rejects.toBeInstanceOf(Stopped)
        const saved = savedExecution.parse(JSON.parse(JSON.stringify(execution.save())))
        await load(image, { files }).execution.resume(saved)
        expect(files.lines('OUTPUT')).toEqual(whole.files.lines('OUTPUT'))
      })
      await fc.assert(property, { numRuns: 6 })
    },
  )

  test('from the middle of a loop keeps its vectors and its random numbers', async () => {
    const image = imageOf(
      cards(`
        DESCRIPTOR D
        DOUBLE PRECISION T
        ASSIGN D, .DYN. 3
        D = 1.5
        DO 1 I = 1, 100000
        1 T = T + RANF()
        PRINT *, D, T
        END`),
    )
    const whole = load(image)
    await whole.execution.run()
    const timekeeper = { shouldYield: true, yield: () => Promise.reject(new Stopped()) }
    const first = load(image, { timekeeper })
    await expect(first.execution.run()).rejects.toBeInstanceOf(Stopped)
    const second = load(image)
    await second.execution.resume(first.execution.save())
    expect(second.files.lines('OUTPUT')).toEqual(whole.files.lines('OUTPUT'))
  })
})

test.each([
  ['code that is no module', { code: { routines: 5 } }],
  [
    'a symbol that the loader lacks',
    {
      code: {
        data: [],
        routines: [
          {
            name: 'MAIN',
            exported: true,
            parameters: 0,
            locals: [],
            scratch: [],
            body: [['evaluate', ['symbol', 'process']]],
          },
        ],
      },
    },
  ],
  ['a preset outside memory', { presets: [{ block: -1, offset: 2 ** 30, hex: 'ff', count: 1 }] }],
  ['an unknown common block', { relocations: [{ block: 3, offset: 0, target: 0 }] }],
])('an image with %s is refused', (_, damage) => {
  const image = imageOf(cards('X = 1\nEND'))
  Object.assign(image.modules[0].module, damage)
  expect(() => load(image)).toThrow(InvalidCode)
})
