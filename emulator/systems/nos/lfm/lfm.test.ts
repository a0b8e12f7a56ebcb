import { describe, expect, it } from 'vitest'
import { counting, inJob, type TestJob } from '#tests/support/nos/fets'
import { runCode, show } from '#tests/support/nos/programs'
import { bits } from '../cpu/word'
import { FET } from '../files/fet'
import { readNamedRecords } from '../loader/namedRecords'
import { REQUEST } from '../requests/request'
import { linesToWords, textToWord, wordToName } from '../text'
import { LFM } from './index'

const [RENAME, SETFS, SETFAL, LOCK, UNLOCK, STATUS, STATUS_P] = [0, 3, 7, 0o10, 0o11, 0o12, 0o13]
const [REQUEST_OPERATOR, REQUEST_TYPE, ASSIGN, ENCSF, PSCSF] = [0o14, 0o15, 0o20, 0o22, 0o23]
const [GETFNT, PRIMARY, FILINFO] = [0o25, 0o31, 0o32]

function fetOf(job: TestJob, name: string, length = 16) {
  return job.fet(name, { length, bufferLength: 0o101, flags: ['errorProcessing'] })
}

function types(job: TestJob) {
  return job.files.all.map(({ name, type }) => `${name} ${type}`)
}

async function filinfo(job: TestJob, name: string, ...keys: bigint[]) {
  const length = 5 + keys.length
  const block = job.reserve(length, [
    textToWord(name) | bits(17, 12).holding(length),
    7n,
    7n,
    7n,
    7n,
    ...keys,
  ])
  await job.request(LFM, block, REQUEST.functionCode.holding(FILINFO))
  return job.words(block, length)
}

describe('errors', () => {
  it('come back in bits 17-10 with ep, and otherwise abort with the address', () =>
    inJob(async (job) => {
      const fet = fetOf(job, 'NONE')
      expect([await fet.lfm(LOCK), fet.isSet(FET.complete)]).toEqual([1, true])
      job.file('NONE')
      expect(await fet.lfm(LOCK)).toBe(0)
      expect(await fetOf(job, 'A+B').lfm(LOCK)).toBe(2)
      await expect(job.fet('GONE').lfm(UNLOCK)).rejects.toThrow(/^GONE NOT FOUND, AT \d+\.$/)
      await expect(fet.lfm(0o77)).rejects.toThrow('LFM INCORRECT REQUEST')
    }))
})

describe('attributes', () => {
  it('RENAME replaces a file, and takes over its place as primary', () =>
    inJob(async (job) => {
      job.file('OLD', [1n])
      await fetOf(job, 'MAIN').lfm(PRIMARY)
      expect(await fetOf(job, 'OLD', 6).lfm(RENAME)).toBe(0o23)
      expect(await fetOf(job, 'OLD').lfm(RENAME)).toBe(2)
      expect(await fetOf(job, 'OLD').with({ 6: 'MAIN' }).lfm(RENAME)).toBe(0)
      expect([types(job), job.layout('MAIN')]).toEqual([['MAIN primary'], [1]])
      await fetOf(job, 'NEXT').lfm(PRIMARY)
      expect(types(job)).toEqual(['MAIN local', 'NEXT primary'])
    }))

  it('LOCK, UNLOCK, PRIMARY and SETFAL refuse the wrong type or mode of file', () =>
    inJob(async (job) => {
      await job.run('DEFINE,D.')
      for (const code of [LOCK, UNLOCK, PRIMARY, SETFAL])
        expect(await fetOf(job, 'D').lfm(code)).toBe(3)
      job.file('CODE').mode = 'E'
      expect(await fetOf(job, 'CODE').lfm(UNLOCK)).toBe(0o22)
    }))

  it('SETFS takes AD and NAD', () =>
    inJob(async (job) => {
      const local = job.file('F')
      const fet = fetOf(job, 'F')
      expect([await fet.lfm(SETFS, 7), local.status]).toEqual([0, 'NAD'])
      expect([await fet.lfm(SETFS, 5), local.status]).toEqual([0o33, 'NAD'])
      expect([await fet.lfm(SETFS, 0), local.status]).toEqual([0, 'AD'])
    }))
})

describe('STATUS', () => {
  it('012 never fails, and gives zero for a missing file', () =>
    inJob(async (job) => {
      job.file('F')
      const [there, missing] = ['F', 'G'].map((name) => job.fet(name, { flags: ['binary'] }))
      for (const fet of [there, missing]) await fet.lfm(STATUS)
      expect([there.status, missing.status]).toEqual(['53', '1'])
    }))

  it('013 gives the FNT and FST words', () =>
    inJob(async (job) => {
      const fet = fetOf(job, 'F')
      expect([await fet.lfm(STATUS_P), await fetOf(job, 'F', 6).lfm(STATUS_P)]).toEqual([1, 0o23])
      const state = async () => (await fet.lfm(STATUS_P)) || bits(11, 0).of(fet.word(6))
      await fet.cio(0o160)
      await fet.put([1n]).cio(0o34)
      expect(await state()).toBe(0o707)
      expect([fet.word(5), bits(35, 12).of(fet.word(6))]).toEqual([textToWord('F') | 0o1500n, 3])
      await fet.cio(0o160)
      await fet.cio(0o20, { level: 0o17 })
      expect(await state()).toBe(0o511)
    }))
})

describe('REQUEST and ASSIGN', () => {
  function onDevice(job: TestJob, name: string, type: string | number) {
    const fet = fetOf(job, name)
    fet.set(FET.deviceType, typeof type === 'string' ? textToWord(type) >> 48n : type)
    return fet
  }

  it('015 gives the disk for every type of disk and every residence', () =>
    inJob(async (job) => {
      for (const [index, type] of ['DI', 'DW', 'MS', 'TP', 'TT', 0o4010].entries()) {
        const fet = onDevice(job, `F${index}`, type)
        expect([await fet.lfm(REQUEST_TYPE, index), fet.get(FET.deviceType)]).toEqual([0, 0o421])
      }
      expect(job.dayfile).toMatch(/^\S+ DQ010, ASSIGNED TO F0\.$/)
      expect(await onDevice(job, 'F0', 'MS').lfm(REQUEST_TYPE)).toBe(0o11)
      for (const type of ['NT', 0, 0o4050])
        expect(await onDevice(job, 'G', type).lfm(REQUEST_TYPE)).toBe(7)
      expect(await onDevice(job, 'G', 0o4011).lfm(REQUEST_TYPE)).toBe(0o10)
    }))

  it('null equipment discards what is written, and cannot be saved', () =>
    inJob(async (job) => {
      const fet = onDevice(job, 'SINK', 'NE')
      await fet.lfm(REQUEST_TYPE)
      await fet.put([1n]).cio(0o24)
      await fet.cio(0o50)
      expect([await fet.cio(0o10), await fet.pfm(1)]).toEqual(['741031', 4])
    }))

  it('014 asks the operator, unless the file is there; checkpoint files are recorded', () =>
    inJob(async (job) => {
      const request = (name: string, mode: number) =>
        fetOf(job, name)
          .with({ 7: bits(59, 54).holding(mode) })
          .lfm(REQUEST_OPERATOR)
      expect([
        await request('A', 0o75),
        await request('A', 0o76),
        await request('B', 0o76),
      ]).toEqual([0, 0, 0o33])
      expect([await request('B', 0o75), await request('C', 0o75)]).toEqual([0, 0o33])
      const asked = job.controlPoint.machine.console.history.filter(({ text }) =>
        /REQUEST A/.test(text),
      )
      expect([asked.length, job.files.all.map(({ checkpoint }) => checkpoint)]).toEqual([
        1,
        ['CB', 'CB'],
      ])
    }))

  it('020 finds a local library', () =>
    inJob(async (job) => {
      const fet = fetOf(job, 'LIB').with({ 6: 5, 7: 5 })
      expect(await fet.lfm(ASSIGN)).toBe(1)
      job.file('LIB', [1n])
      expect([await fet.lfm(ASSIGN), fet.word(6), fet.word(7)]).toEqual([0, 0n, 0n])
    }))

  it('020 attaches SYSLIB, read-only, when no local file has that name', () =>
    inJob(async (job) => {
      const fet = fetOf(job, 'SYSLIB').with({ 6: 5, 7: 5 })
      expect([await fet.lfm(ASSIGN), fet.word(6), fet.word(7)]).toEqual([0, 1n, 0n])
      const records = await readNamedRecords(job.controlPoint, 'SYSLIB')
      const listed = records.map(({ type, name }) => `${type}/${name}`)
      expect([listed[0], listed.at(-1)]).toEqual(['ULIB/SYSLIB', 'OPLD/SYSLIB'])
      expect(listed).toContain('REL/COMCCIO')
      await expect(job.run('WRITER,SYSLIB.')).rejects.toThrow('WRITE ON READ-ONLY FILE')
    }))
})

describe('the command file', () => {
  const LINES = ['FIRST.', 'THE SECOND ONE.', 'THIRD.']

  it('ENCSF replaces or clears it, and PSCSF moves in it', () =>
    inJob(async (job) => {
      const { commands } = job.controlPoint
      const fet = fetOf(job, 'NEXT')
      job.file('NEXT')
      expect(await fet.lfm(ENCSF)).toBe(4)
      job.file('NEXT', linesToWords(LINES).toArray())
      expect(await fet.with({ 6: 0o700 }).lfm(ENCSF)).toBe(0o31)
      expect([await fet.with({ 6: 0o101 }).lfm(ENCSF), commands.peek()?.text]).toEqual([
        0,
        LINES[1],
      ])
      for (const [word, line] of [
        [3, 2],
        [1, 1],
        [99, 0],
      ]) {
        await fet.with({ 6: word }).lfm(PSCSF)
        expect(commands.peek()?.text).toBe(LINES[line])
      }
      expect([await fet.lfm(ENCSF), commands.peek()]).toEqual([0, undefined])
    }))
})

describe('GETFNT', () => {
  async function table(job: TestJob, address: number, most: number, flags: number[], size: number) {
    const word = flags.reduce(
      (all, bit) => all | (1n << BigInt(bit)),
      bits(59, 48).holding(most) | BigInt(address),
    )
    const fet = fetOf(job, 'ANY').with({ [0o10]: word })
    return (await fet.lfm(GETFNT)) || job.words(address, size)
  }

  async function threeFiles(job: TestJob) {
    job.file('ONE', counting(70)).disk!.read(2)
    job.file('TWO', [1n])
    await job.run(
      'DEFINE,TWO.',
      'ATTACH,TWO/M=RA.',
      'PRIMARY,THREE.',
      'SETFS,THREE/FS=NAD.',
      'SETFAL,THREE,AL=LVL5.',
    )
    return job.reserve(20)
  }

  it('format A gives modes, types, and positions or lengths', () =>
    inJob(async (job) => {
      const address = await threeFiles(job)
      const entry = (name: string, low: number, place: number) => [
        textToWord(name) | BigInt(low),
        (0o10n << 48n) | BigInt(place << 12),
      ]
      expect(await table(job, address, 0, [], 7)).toEqual([
        ...entry('ONE', 0o1500, 3),
        ...entry('TWO', 0o211200, 1),
        ...entry('THREE', 0o1107, 1),
        0n,
      ])
      expect(await table(job, address, 1, [37, 19], 3)).toEqual([...entry('ONE', 0o1500, 2), 0n])
      expect(await table(job, address, 2, [], 1)).toBe(0o24)
      expect(await table(job, 0o77776, 3, [], 1)).toBe(0o27)
      expect(await fetOf(job, 'ANY', 8).lfm(GETFNT)).toBe(0o23)
    }))

  it('format B goes on from where it stopped', () =>
    inJob(async (job) => {
      const address = await threeFiles(job)
      expect(await table(job, address, 2, [21], 6)).toEqual([
        2n,
        ...[textToWord('ONE') | 0o1500n, 0o00000002_00000003_0022n],
        ...[textToWord('TWO') | 0o11200n, 0o00000001_00000001_0150n],
        0n,
      ])
      expect(await table(job, address, 2, [21], 4)).toEqual([
        0n,
        textToWord('THREE') | 0o501107n,
        0o1_0030n,
        0n,
      ])
    }))

  it('puts checkpoint files in the FET, unless they are asked for in the table', () =>
    inJob(async (job) => {
      job.file('DUMPS').checkpoint = 'CK'
      const address = job.reserve(4)
      const fet = fetOf(job, 'ANY').with({ [0o10]: address, [0o13]: 5 })
      await fet.lfm(GETFNT)
      expect([wordToName(fet.word(0o11)), fet.word(0o13), job.memory.read(address)]).toEqual([
        'DUMPS',
        0n,
        0n,
      ])
      expect(await table(job, address, 1, [20], 1)).toEqual([textToWord('DUMPS') | 0o1504n])
    }))
})

describe('FILINFO', () => {
  it.each([
    ['R', [6, 12]],
    ['W', [6, 7, 8, 9, 12]],
    ['U', [6, 9, 12]],
    ['A', [6, 8, 12]],
    ['M', [6, 8, 9, 12]],
    ['RM', [6, 10, 11, 12]],
    ['RA', [6, 11, 12]],
    ['RU', [6, 10, 12]],
    ['E', [12]],
  ])('gives the permissions of mode %s', (mode, set) =>
    inJob(async (job) => {
      await job.run('DEFINE,D.', `ATTACH,D/M=${mode}.`)
      const [, status] = await filinfo(job, 'D')
      expect([6, 7, 8, 9, 10, 11, 12].filter((bit) => bits(bit).isSet(status))).toEqual(set)
      expect(bits(5, 0).of(status)).toBe(4)
    }),
  )

  it('gives position, length and keys, and clears the reply for a missing file', () =>
    inJob(async (job) => {
      job.file('F', counting(64), 'EOF').accessLevel = 3
      await job.fet('F').cio(0o250)
      const [header, status, , extent, ...rest] = await filinfo(job, 'F', 0o15n, 0o7701n, 0o700n)
      expect([bits(0).of(header), bits(59, 48).of(status), bits(23, 15).of(status)]).toEqual([
        1, 0o421, 0o601,
      ])
      expect([extent, ...rest]).toEqual([(3n << 36n) | (4n << 6n), 0n, 0o315n, 0o41n, 0o700n])
      expect((await filinfo(job, 'G', 0o15n)).slice(1)).toEqual([0n, 0n, 0n, 0n, 0o15n])
      job.file('EMPTY')
      expect(bits(59, 48).of((await filinfo(job, 'EMPTY'))[1])).toBe(0)
      const short = job.reserve(5, [textToWord('F')])
      await expect(job.request(LFM, short, REQUEST.functionCode.holding(FILINFO))).rejects.toThrow(
        'TOO SHORT',
      )
    }))
})

it('the ENCSF macro leaves the words behind a short FET alone', async () => {
  const data = ['NEXT: FILEC WORD,8', 'CON 5,6']
  const { shown, log } = await runCode(['ENCSF NEXT', show('NEXT+6')], { data })
  expect(shown, log).toEqual([6n])
})
