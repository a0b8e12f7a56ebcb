import { describe, expect, it, vi } from 'vitest'
import { UserError } from '#media/errors'
import { inJob } from '#tests/support/nos/fets'
import { MAX_FILE_PRUS } from '../files/pruStore'

const [SAVE, APPEND] = [1, 7]

describe('a request that cannot be finished', () => {
  it.each([
    ['EIO', 0o17, 'DATA TRANSFER ERROR'],
    ['ENOSPC', 0o31, 'TRACK LIMIT'],
    ['EDQUOT', 0o31, 'TRACK LIMIT'],
  ])('reports the host error %s, and saves nothing', (code, error, message) =>
    inJob(async (job) => {
      const { store } = job.file('F', [1n]).disk!
      const failing = vi.spyOn(store, 'read').mockImplementation(() => {
        throw new UserError('The host refused', { cause: Object.assign(new Error(), { code }) })
      })
      const fet = job.fet('F', { flags: ['errorProcessing'] })
      expect(await fet.pfm(SAVE)).toBe(error)
      expect(job.dayfile).toContain(message)
      failing.mockRestore()
      expect(await fet.pfm(SAVE)).toBe(0)
    }),
  )

  it('is error 12 if APPEND would make the file too long', () =>
    inJob(async (job) => {
      const disk = job.file('F', [1n]).disk!
      const fet = job.fet('F', { flags: ['errorProcessing'] })
      await fet.pfm(SAVE)
      vi.spyOn(disk, 'length', 'get').mockReturnValue(MAX_FILE_PRUS)
      expect(await fet.pfm(APPEND)).toBe(0o12)
      await job.run('GET,COPY=F.')
      expect(job.layout('COPY')).toEqual([1])
    }))
})
