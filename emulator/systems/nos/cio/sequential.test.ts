import { describe, expect, it } from 'vitest'
import { counting, inJob } from '#tests/support/nos/fets'
import { bits } from '../cpu/word'
import { FET } from '../files/fet'
import { flushFet } from './flush'
import { CIO } from './index'

const [RPHR, WPHR, READ, WRITE, READSKP, WRITER, WRITEF] = [0, 0o4, 0o10, 0o14, 0o20, 0o24, 0o34]
const [BKSP, BKSPRU, REWIND, UNLOAD, RETURN, EVICT] = [0o40, 0o44, 0o50, 0o60, 0o70, 0o114]
const [READCW, WRITECW, SKIPF, READNS, READEI, SKIPB] = [0o200, 0o204, 0o240, 0o250, 0o600, 0o640]
const FILES = { level: 0o17 }

describe('writing', () => {
  it('takes whole PRUs, and leaves the rest for the mark', () =>
    inJob(async (job) => {
      const fet = job.fet('F', { flags: ['binary'] }).put(counting(200))
      expect([await fet.cio(WPHR), fet.buffer.count]).toEqual(['7', 136])
      expect([await fet.cio(WRITE), fet.buffer.count]).toEqual(['17', 8])
      expect([await fet.cio(WPHR), fet.buffer.count]).toEqual(['7', 8])
      expect([await fet.cio(WRITER), fet.buffer.count]).toEqual(['27', 0])
      await fet.put(counting(64)).cio(WRITER)
      expect(job.layout('F')).toEqual([64, 64, 64, 8, 64, 0])
      expect(fet.get(FET.deviceType)).toBe(0o0421)
    }))

  it('ends an open record before an EOF, and only an open one', () =>
    inJob(async (job) => {
      const fet = job.fet('F')
      await fet.put(counting(3)).cio(WRITEF)
      await fet.cio(WRITEF)
      await fet.put(counting(64)).cio(WRITE)
      await fet.cio(WRITER, FILES)
      expect(job.layout('F')).toEqual([3, -1, -1, 64, 0, -1])
    }))

  it('cuts off all that followed, unless it writes nothing', () =>
    inJob(async (job) => {
      job.file('F', counting(1), counting(2), counting(3))
      const fet = job.fet('F')
      await fet.cio(SKIPF)
      await fet.put(counting(9)).cio(WRITE)
      expect(job.layout('F')).toEqual([1, 2, 3])
      await fet.cio(WRITER)
      expect(job.layout('F')).toEqual([1, 9])
    }))

  it('goes round the end of the buffer', () =>
    inJob(async (job) => {
      const fet = job.fet('F', { bufferLength: 0o101 })
      for (const first of [1, 101, 201]) await fet.put(counting(50, first)).cio(WRITER)
      await fet.cio(REWIND)
      for (const first of [1, 101, 201]) {
        await fet.cio(READ)
        expect(fet.take()).toEqual(counting(50, first))
      }
    }))

  it('overwrites a whole file, and can return it', () =>
    inJob(async (job) => {
      job.file('F', counting(70), 'EOF')
      const fet = job.fet('F')
      await fet.cio(0o244)
      await fet.cio(READEI)
      expect(fet.take()).toEqual(Array(192).fill(0n))
      await fet.cio(0o244, { count: 1 })
      await fet.cio(RPHR)
      expect(fet.take()).toEqual(Array(64).fill(0o52525252525252525252n))
      expect([await fet.cio(0o254), job.files.find('F')]).toEqual(['255', undefined])
    }))
})

describe('reading', () => {
  it('starts a PRU only if a full one would fit, and adds to what is there', () =>
    inJob(async (job) => {
      job.file('F', counting(130), counting(2, 500), 'EOF')
      const fet = job.fet('F', { bufferLength: 192 })
      expect([await fet.cio(READ), fet.buffer.count]).toEqual(['11', 128])
      expect([await fet.cio(RPHR), fet.buffer.count]).toEqual(['1', 128])
      fet.buffer.discard(100)
      expect([await fet.cio(READ), await fet.cio(RPHR)]).toEqual(['21', '21'])
      expect(fet.take()).toEqual([...counting(30, 101), 500n, 501n])
      expect([await fet.cio(READ), await fet.cio(READ)]).toEqual(['740031', '741031'])
    }))

  it('meets EOI on an unknown name, which stays unknown', () =>
    inJob(async (job) => {
      const fet = job.fet('NONE', { flags: ['binary'] })
      expect([await fet.cio(READ), await fet.cio(REWIND)]).toEqual(['741033', '53'])
      expect(job.files.all).toEqual([])
    }))

  it('READNS passes records, and READEI files too', () =>
    inJob(async (job) => {
      job.file('F', counting(2), counting(3), 'EOF', counting(4), 'EOF', counting(600))
      const fet = job.fet('F')
      expect([await fet.cio(READNS), fet.take().length]).toEqual(['740031', 5])
      expect([await fet.cio(READEI), fet.take().length]).toEqual(['601', 4 + 7 * 64])
      expect([await fet.cio(READNS), fet.take().length]).toEqual(['741031', 152])
    }))

  it('READSKP fills the buffer to its last word, and skips the rest', () =>
    inJob(async (job) => {
      job.file('F', counting(300), counting(12, 400), counting(2, 500), counting(9), 'EOF', [7n])
      const fet = job.fet('F', { bufferLength: 11 })
      expect([await fet.cio(READSKP), fet.take()]).toEqual(['21', counting(10)])
      expect([await fet.cio(READSKP), fet.take()]).toEqual(['21', counting(10, 400)])
      expect([await fet.cio(READSKP, FILES), fet.take()]).toEqual(['740031', [500n, 501n]])
      expect([await fet.cio(READSKP, FILES), fet.take()]).toEqual(['741031', [7n]])
    }))
})

describe('control words', () => {
  const header = (words: number) => bits(53, 36).holding(64) | BigInt(5 * words)

  it('frame each PRU, and write the same file back', () =>
    inJob(async (job) => {
      job.file('F', counting(65), 'EOF', [])
      const fet = job.fet('F')
      expect(await fet.cio(READCW)).toBe('741031')
      const framed = fet.take()
      const eof = bits(59, 48).holding(0o17)
      expect(framed).toEqual([
        header(64),
        ...counting(64),
        0n,
        header(1),
        65n,
        0n,
        header(0),
        eof,
        header(0),
        0n,
      ])
      const copy = job.fet('G').put([...framed, header(3), 1n])
      expect([await copy.cio(WRITECW), copy.buffer.count]).toEqual(['205', 2])
      expect(job.layout('G')).toEqual(job.layout('F'))
    }))

  it('stop at an EOF with level 17B, and at a buffer with no room for a framed PRU', () =>
    inJob(async (job) => {
      job.file('F', [9n], 'EOF', [8n])
      const fet = job.fet('F')
      expect([await fet.cio(READCW, FILES), fet.take()]).toEqual(['740031', [header(1), 9n, 0n]])
      const small = job.fet('F', { bufferLength: 0o102 })
      expect([await small.cio(READCW), small.take()]).toEqual(['201', []])
    }))

  it('refuse a length that is too great, or not whole words', () =>
    inJob(async (job) => {
      await expect(
        job
          .fet('F')
          .put([header(65)])
          .cio(WRITECW),
      ).rejects.toThrow('BLOCK TOO LARGE ON F')
      await expect(job.fet('F').put([7n]).cio(WRITECW)).rejects.toThrow('CONTROL WORD ERROR ON F')
    }))
})

describe('positioning', () => {
  it.each([
    // PRUs: 1-2 a record, 3 a record, 4 EOF, 5 a record, 6 EOF, 7 a record, 8 EOI.
    ['SKIPF', 1, SKIPF, { count: 2 }, '261', 4],
    ['SKIPF onto an EOF', 1, SKIPF, { count: 3 }, '740271', 5],
    ['SKIPF with no count', 1, SKIPF, {}, '261', 3],
    ['SKIPF into EOI', 5, SKIPF, { count: 4 }, '741271', 8],
    ['SKIPFF', 2, SKIPF, { count: 2, ...FILES }, '740271', 7],
    ['SKIPEI', 1, SKIPF, { count: 0o777777 }, '741271', 8],
    ['BKSP onto BOI', 3, BKSP, {}, '41', 1],
    ['BKSP into BOI', 1, BKSP, {}, '51', 1],
    ['BKSP over an EOF', 5, BKSP, {}, '740041', 4],
    ['BKSPRU', 5, BKSPRU, { count: 3 }, '45', 2],
    ['BKSPRU into BOI', 3, BKSPRU, { count: 3 }, '51', 1],
    ['SKIPB', 8, SKIPB, { count: 3 }, '641', 5],
    ['SKIPB over an EOF', 8, SKIPB, { count: 2 }, '740641', 6],
    ['SKIPB all the way', 8, SKIPB, { count: 0o777777 }, '51', 1],
    ['SKIPFB', 8, SKIPB, { count: 2, ...FILES }, '740641', 5],
    ['SKIPFB into BOI', 6, SKIPB, { count: 3, ...FILES }, '740051', 1],
    ['REWIND 054', 6, 0o54, {}, '55', 1],
  ])('%s', (_, from, code, options, status, to) =>
    inJob(async (job) => {
      job.file('F', counting(70), [1n], 'EOF', [2n], 'EOF', [3n]).disk!.seek(from)
      const fet = job.fet('F', { flags: ['random'] }).put([1n])
      expect(await fet.cio(code, options)).toBe(status)
      expect([fet.get(FET.currentRandomIndex), fet.buffer.count]).toEqual([to, 0])
    }),
  )

  it.each([RETURN, UNLOAD, 0o170, 0o174, 0o370, 0o374])('function %i lets go of a file', (code) =>
    inJob(async (job) => {
      job.file('F', [1n])
      await job.fet('F').cio(code)
      expect(job.files.all).toEqual([])
    }),
  )

  it('a returned INPUT stays with the job as INPUT*', () =>
    inJob(async (job) => {
      job.file('INPUT', [1n]).type = 'input'
      await job.fet('INPUT').cio(RETURN)
      expect(job.files.all.map(({ name }) => name)).toEqual(['INPUT*'])
    }))

  it('EVICT empties a file and keeps it, but returns a locked one', () =>
    inJob(async (job) => {
      job.file('F', [1n])
      job.file('G', [1n]).isLocked = true
      for (const name of ['F', 'G']) await job.fet(name).cio(EVICT)
      expect([job.layout('F'), job.files.find('G')]).toEqual([[], undefined])
    }))
})

describe("a program's mistakes abort the step, whatever ep says", () => {
  it.each([
    ['IN at LIMIT', FET.in, 0o1221],
    ['OUT below FIRST', FET.out, 0o217],
    ['LIMIT past the field length', FET.limit, 0o100001],
  ])('%s', (_, field, value) =>
    inJob(async (job) => {
      const fet = job.fet('F', { flags: ['errorProcessing'] })
      fet.set(field, value)
      await expect(fet.cio(READ)).rejects.toThrow('BUFFER ARGUMENT ERROR ON F AT 200.')
      expect(fet.get(FET.abnormalCode)).toBe(0o22)
    }),
  )

  it.each([0o74, 0o110, 0o260, 0o264, 0o774])('function %i on a disk file', (code) =>
    inJob(async (job) => {
      await expect(job.fet('F').cio(code)).rejects.toThrow(
        'INCORRECT I/O REQUEST ON FILE F AT 200.',
      )
    }),
  )

  it('a bad name, a FET out of range, and files that forbid the request', () =>
    inJob(async (job) => {
      await expect(job.fet('A B').cio(READ)).rejects.toThrow('INCORRECT FILE NAME A B')
      for (const address of [0, 0o77776]) {
        await expect(job.request(CIO, address, 0n)).rejects.toThrow('FET ADDRESS OUT OF RANGE')
      }
      job.file('LOCKED').isLocked = true
      await expect(job.fet('LOCKED').cio(WRITE)).rejects.toThrow('WRITE ON READ-ONLY FILE LOCKED')
      job.file('CODE', [1n]).mode = 'E'
      for (const code of [READ, WRITER, SKIPF]) {
        await expect(job.fet('CODE').cio(code)).rejects.toThrow('I/O ON EXECUTE-ONLY FILE CODE')
      }
      expect(await job.fet('CODE').cio(REWIND)).toBe('51')
    }))

  it('too many local files', () =>
    inJob(async (job) => {
      for (let index = 0; index < 256; index++) job.file(`F${index}`)
      await expect(job.fet('MORE').cio(WRITER)).rejects.toThrow('LOCAL FILE LIMIT')
    }))
})

describe('flushing at the end of a step', () => {
  it('writes only a sound, outgoing buffer whose FET has the flush bit', () =>
    inJob(async (job) => {
      job.file('READING', [5n])
      const flags = ['flush' as const]
      const fets = [job.fet('WANTED', { flags }), job.fet('PLAIN'), job.fet('BROKEN', { flags })]
      for (const fet of fets) fet.put([1n, 2n])
      fets[2].set(FET.limit, 0)
      fets.push(job.fet('READING', { flags }), job.fet('EMPTY', { flags }))
      await fets[3].cio(READ)
      for (const address of [...fets.map((fet) => fet.address), 0o777777]) {
        await flushFet(job.controlPoint, job.memory, address)
      }
      expect(job.files.all.map(({ name }) => [name, job.layout(name)])).toEqual([
        ['READING', [1]],
        ['WANTED', [2]],
      ])
    }))
})
