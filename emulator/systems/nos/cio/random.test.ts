import { describe, expect, it } from 'vitest'
import { counting, inJob, type TestJob } from '#tests/support/nos/fets'
import { UserError } from '#media/errors'
import { bits } from '../cpu/word'
import { FET } from '../files/fet'
import { TrackLimit } from '../files/pruStore'

const [READ, WRITE, WRITER, WRITEF, WRITECW] = [0o10, 0o14, 0o24, 0o34, 0o204]
const [READLS, REWRITE, REWRITER, RPHRLS, REWRITEF] = [0o210, 0o214, 0o224, 0o230, 0o234]
const [OPEN_NR, CLOSE_NR, CLOSE, OPEN] = [0o120, 0o130, 0o150, 0o160]
const IN_PLACE = 2 ** 29

/** Records at PRUs 1, 2-3 and 4. */
function sample(job: TestJob) {
  const local = job.file('F', [1n], counting(70, 100), [2n, 3n])
  return { local, fet: job.fet('F', { flags: ['random'] }) }
}

describe('random requests', () => {
  it('read from rr, and leave only the new position in FET+6', () =>
    inJob(async (job) => {
      const { fet } = sample(job)
      await fet.with({ 6: 3 + IN_PLACE }).cio(READ)
      expect([fet.take(), fet.word(6)]).toEqual([counting(6, 164), 4n << 30n])
      await fet.cio(READ)
      expect(fet.take()).toEqual([2n, 3n])
      expect(await fet.with({ 6: 5 }).cio(READ)).toBe('741031')
      await expect(fet.with({ 6: 6 }).cio(READ)).rejects.toThrow('RANDOM ADDRESS NOT ON FILE F')
    }))

  it('are sequential without r, which leaves FET+6 alone', () =>
    inJob(async (job) => {
      sample(job)
      const fet = job.fet('F').with({ 6: 4 })
      await fet.cio(READ)
      expect([fet.take(), fet.word(6)]).toEqual([[1n], 4n])
      await expect(job.fet('F', { length: 6, flags: ['random'] }).cio(READ)).rejects.toThrow(
        'FET TOO SHORT',
      )
    }))

  it('write at EOI when w is clear, and store the address where rr points', () =>
    inJob(async (job) => {
      const { fet } = sample(job)
      const slot = job.reserve(1)
      await fet.with({ 6: slot }).put([9n]).cio(WRITER)
      expect([job.memory.read(slot), job.layout('F')]).toEqual([5n, [1, 64, 6, 2, 1]])
      await expect(fet.with({ 6: 0o200000 }).cio(WRITER)).rejects.toThrow(
        'INDEX ADDRESS OUT OF RANGE FOR F',
      )
    }))

  it('rewrite in place, even over the next record, and keep the rest', () =>
    inJob(async (job) => {
      const { fet } = sample(job)
      await fet.with({ 6: 1 }).put(counting(65)).cio(REWRITER)
      expect(job.layout('F')).toEqual([64, 1, 6, 2])
      await fet.cio(REWRITEF)
      expect(job.layout('F')).toEqual([64, 1, -1, 2])
      await fet.put(counting(128)).cio(REWRITE)
      expect(job.layout('F')).toEqual([64, 1, -1, 64, 64])
    }))

  it.each([64, 5])('stay random to the end of a record that began with %i words', (first) =>
    inJob(async (job) => {
      const { fet } = sample(job)
      await fet
        .with({ 6: 2 + IN_PLACE })
        .put(counting(first))
        .cio(WRITE)
      await fet.put(counting(67 - first)).cio(WRITER)
      expect(job.layout('F')).toEqual([1, 64, 3, 2])
      await fet.with({ 6: IN_PLACE }).cio(WRITEF)
      expect(job.layout('F')).toEqual([1, 64, 3, -1])
    }),
  )

  it.each([
    ['W', [true, true, true]],
    ['M', [true, true, 'MODIFICATION OF']],
    ['A', [true, 'MODIFICATION OF', 'MODIFICATION OF']],
    ['U', ['EXTENSION OF', true, 'MODIFICATION OF']],
    ['RM', ['READ-ONLY', 'READ-ONLY', 'READ-ONLY']],
  ] as const)('mode %s decides on extending, rewriting and shortening', (mode, expected) =>
    inJob(async (job) => {
      const attempts = [
        [5, WRITER],
        [1, REWRITER],
        [1, WRITER],
      ]
      for (const [index, [address, code]] of attempts.entries()) {
        const { local, fet } = sample(job)
        local.mode = mode
        local.disk!.seek(address)
        const writing = fet.put([7n]).cio(code)
        const outcome = expected[index]
        if (outcome === true) await writing
        else await expect(writing).rejects.toThrow(outcome)
        expect(fet.buffer.count).toBe(outcome === true ? 0 : 1)
      }
    }),
  )

  it('update mode may not rewrite past EOI, or use WRITECW', () =>
    inJob(async (job) => {
      const { local, fet } = sample(job)
      local.mode = 'U'
      await expect(fet.with({ 6: 4 }).put([1n]).cio(REWRITEF)).rejects.toThrow(
        'INCORRECT EXTENSION OF F',
      )
      await expect(fet.cio(WRITECW)).rejects.toThrow('INCORRECT I/O REQUEST')
      expect(job.layout('F')).toEqual([1, 64, 6, 2])
    }))
})

describe('reading by list', () => {
  it('READLS takes up inside a record after a full buffer', () =>
    inJob(async (job) => {
      sample(job)
      const list = job.reserve(4, [4n, 2n, 1n, 0n])
      const fet = job.fet('F', { bufferLength: 100 }).with({ 5: list })
      expect([await fet.cio(READLS), fet.get(FET.listAddress)]).toEqual(['211', list + 1])
      const first = fet.take()
      expect([await fet.cio(READLS), fet.word(5)]).toEqual(['740031', BigInt(list + 3)])
      expect([...first, ...fet.take()]).toEqual([2n, 3n, ...counting(70, 100), 1n])
    }))

  it('RPHRLS takes one PRU for each entry', () =>
    inJob(async (job) => {
      const { fet } = sample(job)
      expect(await fet.with({ 5: job.reserve(3, [3n, 2n, 0n]) }).cio(RPHRLS)).toBe('740031')
      expect(fet.take()).toEqual([...counting(6, 164), ...counting(64, 100)])
    }))

  it('refuses a list outside memory, and an entry outside the file', () =>
    inJob(async (job) => {
      const { fet } = sample(job)
      await expect(fet.with({ 5: 0o200000 }).cio(READLS)).rejects.toThrow(
        'LIST ADDRESS OUT OF RANGE',
      )
      await expect(fet.with({ 5: job.reserve(1, [9n]) }).cio(READLS)).rejects.toThrow(
        'RANDOM ADDRESS NOT',
      )
    }))
})

describe('OPEN and CLOSE', () => {
  const area = (address: number, length: number) => bits(35, 18).holding(length) | BigInt(address)

  it.each([
    [0o100, 2],
    [0o104, 2],
    [0o120, 2],
    [0o300, 2],
    [0o130, 2],
    [0o330, 2],
    [0o140, 1],
    [0o144, 1],
    [0o160, 1],
    [0o340, 1],
    [0o150, 1],
    [0o350, 1],
  ])('function %i leaves the file at PRU %i', (code, position) =>
    inJob(async (job) => {
      const { local, fet } = sample(job)
      local.disk!.seek(2)
      expect(await fet.put([1n]).cio(code)).toBe((code + 1).toString(8))
      expect([fet.get(FET.currentRandomIndex), fet.buffer.count]).toEqual([position, 0])
    }),
  )

  it('make a file, write its index only when EOI has moved, and load it again', () =>
    inJob(async (job) => {
      const index = job.reserve(4, [7n, 7n, 7n, 7n])
      const fet = job.fet('NEW', { flags: ['random'] }).with({ 7: area(index, 3) })
      await fet.cio(OPEN)
      expect([fet.get(FET.pruSize), fet.isSet(FET.random)]).toEqual([64, true])
      expect(job.words(index, 4)).toEqual([0n, 0n, 0n, 7n])
      await fet
        .with({ 6: index + 1 })
        .put([5n])
        .cio(WRITER)
      await fet.cio(CLOSE)
      await fet.cio(CLOSE)
      job.memory.write(index + 1, 9n)
      await fet.cio(OPEN_NR)
      expect(job.words(index, 3)).toEqual([0n, 1n, 0n])
      await fet.with({ 6: 1 }).put([6n, 6n]).cio(REWRITER)
      await fet.cio(CLOSE_NR)
      expect(job.layout('NEW')).toEqual([2, 3])
    }))

  it('clear r when the last record is empty', () =>
    inJob(async (job) => {
      job.file('F', [1n], 'EOF')
      const fet = job.fet('F', { flags: ['random'] }).with({ 7: area(job.reserve(3), 3) })
      await fet.cio(OPEN)
      expect(fet.isSet(FET.random)).toBe(false)
    }))

  it('give code 23 for an index that does not fit, and abort for an area outside memory', () =>
    inJob(async (job) => {
      const { fet } = sample(job)
      fet.with({ 7: area(job.reserve(1), 1) })
      await expect(fet.cio(OPEN)).rejects.toThrow('INDEX BUFFER TOO SMALL')
      fet.set(FET.errorProcessing, true)
      expect(await fet.cio(OPEN)).toBe('23161')
      await expect(fet.with({ 7: area(1, 5) }).cio(OPEN)).rejects.toThrow(
        'INDEX ADDRESS OUT OF RANGE',
      )
    }))
})

describe('failures of the disk', () => {
  it.each([
    [new TrackLimit(), '2025', 0o4007],
    [new UserError('scratch: the disk gave an input or output error'), '4025', 0o4003],
  ])('abort, or with ep give a code and a detail, and lose no data', (failure, status, detail) =>
    inJob(async (job) => {
      const { local, fet } = sample(job)
      local.disk!.store.write = () => {
        throw failure
      }
      await expect(fet.put([1n]).cio(WRITER)).rejects.toThrow(failure.message)
      fet.set(FET.errorProcessing, true)
      expect([await fet.cio(WRITER), fet.get(FET.detailCode), fet.buffer.count]).toEqual([
        status,
        detail,
        1,
      ])
    }),
  )
})
