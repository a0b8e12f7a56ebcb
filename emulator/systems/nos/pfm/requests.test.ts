import { describe, expect, it } from 'vitest'
import { counting, inJob, type TestJob } from '#tests/support/nos/fets'
import { bits } from '../cpu/word'
import { FET } from '../files/fet'
import { MODES } from '../files/modes'
import { textToWord, wordsToLine, wordToName } from '../text'
import { defaultAttributes } from './attributes'

const [SAVE, GET, PURGE, CATLIST, PERMIT, REPLACE, APPEND] = [1, 2, 3, 4, 5, 6, 7]
const [DEFINE, ATTACH, CHANGE, OLD, SETPFAC, SETPFAL] = [0o10, 0o11, 0o12, 0o21, 0o22, 0o23]
const [PFN, USER, PASSWORD, UCW, PACK, NFN, EXPIRY] = [0o10, 0o11, 0o12, 0o13, 0o14, 0o15, 0o16]
const DAY = 24 * 60 * 60 * 1000

function fetOf(job: TestJob, name: string, words = {}) {
  return job.fet(name, { bufferLength: 0o41, flags: ['errorProcessing'] }).with(words)
}

function pfm(job: TestJob, code: number, name: string, words = {}) {
  return fetOf(job, name, words).pfm(code)
}

async function catalogEntry(job: TestJob, name: string, words = {}) {
  const fet = fetOf(job, 'ANY', { [PFN]: name, ...words })
  await fet.pfm(CATLIST)
  return fet.take()
}

describe('indirect access', () => {
  it('saves the whole file wherever it stands, and gives back a copy', () =>
    inJob(async (job) => {
      const { disk } = job.file('F', counting(70), 'EOF', [])
      disk!.skipToEoi()
      expect([await pfm(job, SAVE, 'F', { [PFN]: 'KEPT' }), disk!.isAtBoi]).toEqual([0, true])
      await pfm(job, GET, 'KEPT')
      await job.fet('KEPT').cio(0o24)
      await pfm(job, OLD, 'KEPT')
      expect([job.layout('KEPT'), job.files.primary?.name]).toEqual([[64, 6, -1, 0], 'KEPT'])
      expect(job.files.primary?.disk?.read(2).words.toArray()).toEqual(counting(70))
    }))

  it('REPLACE makes a file or keeps its attributes, and APPEND adds at EOI', () =>
    inJob(async (job) => {
      job.file('F', [1n])
      expect(await pfm(job, APPEND, 'F')).toBe(2)
      expect(await pfm(job, REPLACE, 'F', { [PFN]: 0o201, [PASSWORD]: 'WORD' })).toBe(0)
      job.file('F', [1n, 2n], 'EOF')
      expect([await pfm(job, REPLACE, 'F'), await pfm(job, APPEND, 'F')]).toEqual([0, 0])
      await pfm(job, GET, 'F')
      expect(job.layout('F')).toEqual([2, -1, 2, -1])
      const entry = await catalogEntry(job, 'F')
      expect([bits(59, 48).of(entry[4]), wordToName(entry[7])]).toEqual([0o201, 'WORD'])
    }))

  it('works with a FET of five words', () =>
    inJob(async (job) => {
      job.file('F', [1n])
      const fet = job.fet('F', { length: 5 }).put(Array(20).fill(0o7777n))
      expect([await fet.pfm(SAVE), await fet.pfm(PURGE)]).toEqual([0, 0])
    }))
})

describe('errors', () => {
  it.each([
    ['ATTACH of a busy file', ATTACH, 'OTHER', { [PFN]: 'DIR' }, 1],
    ['GET of no file', GET, 'FULL', { [PFN]: 'NONE' }, 2],
    ['GET from no user', GET, 'IND', { [USER]: 'NOBODY' }, 2],
    ['GET of a direct file', GET, 'DIR', {}, 2],
    ['ATTACH of an indirect file', ATTACH, 'IND', {}, 2],
    ['REPLACE of a direct file', REPLACE, 'FULL', { [PFN]: 'DIR' }, 2],
    ["REPLACE of no file of another user's", REPLACE, 'FULL', { [USER]: 'INSTALL' }, 2],
    ['SAVE of no local file', SAVE, 'NONE', {}, 2],
    ['SAVE of an empty file', SAVE, 'EMPTY', {}, 3],
    ['SAVE twice', SAVE, 'IND', {}, 5],
    ['DEFINE over an indirect file', DEFINE, 'IND', {}, 5],
    ['CHANGE to a name in use', CHANGE, 'IND', { [NFN]: 'DIR' }, 5],
    ['DEFINE of an attached file', DEFINE, 'DIR', { [PFN]: 'AGAIN' }, 6],
    ['a bad permanent name', SAVE, 'FULL', { [PFN]: '../X' }, 7],
    ['a bad local name', GET, 'A*', { [PFN]: 'IND' }, 7],
    ['a bad user name', GET, 'IND', { [USER]: '..' }, 7],
    ['an unknown function', 0o77, 'IND', {}, 0o13],
    ['an unknown mode', SAVE, 'FULL', { [PFN]: 0o12 }, 0o13],
    ['an unknown category', SAVE, 'FULL', { [PFN]: 0o300 }, 0o13],
    ['ATTACH in null mode', ATTACH, 'DIR', { [PFN]: 4 }, 0o13],
    ['PERMIT on a public file', PERMIT, 'IND', { [USER]: 'INSTALL' }, 0o13],
    ['PERMIT to nobody', PERMIT, 'DIR', {}, 0o13],
    ['permits of no file', CATLIST, 'ANY', { [PFN]: 1 }, 0o13],
    ['SAVE for another user', SAVE, 'FULL', { [USER]: 'INSTALL' }, 0o13],
    ['DEFINE for another user', DEFINE, 'NEW', { [USER]: 'INSTALL' }, 0o13],
    ['CHANGE for another user', CHANGE, 'IND', { [USER]: 'INSTALL' }, 0o13],
    ['a pack that is not mounted', GET, 'IND', { [PACK]: 'AWAY' }, 0o14],
    ['DEFINE with too much space', DEFINE, 'NEW', { [USER]: 0o77777777 }, 0o22],
    ['a message address out of range', GET, 'IND', { [PASSWORD]: 0o777777 }, 0o27],
  ])('%s changes nothing', (_, code, name, words, error) =>
    inJob(async (job) => {
      for (const each of ['FULL', 'IND']) job.file(each, [1n])
      job.file('EMPTY')
      await job.run('SAVE,IND/CT=PU.', 'DEFINE,DIR.')
      const state = () => [job.files.all, job.controlPoint.machine.packs.mounted[0].pack.walk(2)]
      const [files, hostFiles] = state()
      expect(await pfm(job, code, name, words)).toBe(error)
      expect(state()[0].every((local, index) => local === files[index])).toBe(true)
      expect([state()[0].length, state()[1]]).toEqual([files.length, hostFiles])
    }),
  )

  it('of the device type, and of the limits on local files and permits', () =>
    inJob(async (job) => {
      const fet = fetOf(job, 'F', { [PACK]: 'AWAY' })
      fet.set(FET.deviceType, 0o3232)
      expect(await fet.pfm(GET)).toBe(0o11)
      await job.run('DEFINE,F.')
      const { pack } = job.controlPoint.machine.packs.mounted[0]
      const permits = Array.from({ length: 256 }, (_, index) => ({ user: `U${index}`, mode: 'R' }))
      pack.setAttributes('GUEST/F', {
        system: 'nos',
        value: { ...defaultAttributes(), kind: 'direct', permits },
      })
      expect([
        await pfm(job, PERMIT, 'F', { [USER]: 'U5' }),
        await pfm(job, PERMIT, 'F', { [USER]: 'MORE' }),
      ]).toEqual([0, 0o26])
      for (let index = 1; index < 256; index++) job.file(`F${index}`)
      expect(await pfm(job, ATTACH, 'MORE', { [PFN]: 'F' })).toBe(0o24)
    }))

  it('go to erad or the dayfile with ep, and abort without it', () =>
    inJob(async (job) => {
      const address = job.reserve(4, [1n, 1n, 1n, 1n])
      await pfm(job, GET, 'NONE', { [PASSWORD]: address })
      expect([
        wordsToLine(job.memory.readWords(address, 3)),
        job.memory.read(address + 3),
        job.dayfile,
      ]).toEqual([expect.stringMatching(/^ NONE NOT FOUND, AT \d+\.$/), 1n, ''])
      await pfm(job, GET, 'NONE')
      expect(job.dayfile).toMatch(/ NONE NOT FOUND, AT \d+\.$/)
      await expect(job.fet('NONE', { flags: ['suppressAddress'] }).pfm(GET)).rejects.toThrow(
        /^NONE NOT FOUND\.$/,
      )
    }))
})

describe('other users', () => {
  const USABLE = ['W', 'M', 'A', 'U', 'RM', 'RU', 'RA', 'R', 'E']

  it.each([
    ['W', 'W M A U RM RU RA R E'],
    ['M', 'M A U RM RU RA R E'],
    ['U', 'U RM RU RA R E'],
    ['RM', 'RM RU RA R E'],
    ['RU', 'RU R E'],
    ['RA', 'RA R E'],
    ['R', 'R E'],
    ['A', 'A'],
    ['E', 'E'],
    ['N', ''],
  ])('permission %s allows: %s', (permission, expected) =>
    inJob(async (job) => {
      await job.run(`DEFINE,D/CT=S,M=${permission}.`)
      job.become('INSTALL')
      const allowed = []
      for (const mode of USABLE) {
        const words = { [USER]: 'GUEST', [PFN]: MODES.findIndex((each) => each === mode) }
        if ((await pfm(job, ATTACH, 'D', words)) === 0) allowed.push(mode)
      }
      expect(allowed.join(' ')).toBe(expected)
    }),
  )

  it('a permit overrides the mode, and permits and passwords lapse', () =>
    inJob(async (job) => {
      const { clock } = job.controlPoint.machine
      job.file('F', [1n])
      await job.run(
        'SAVE,F=OPEN/CT=S,M=W.',
        'PERMIT,OPEN,INSTALL=N,USERNAM=A.',
        'SAVE,F=LENT.',
        'SAVE,F=GUARDED/CT=PU,PW=KEY,XT=5.',
      )
      await pfm(job, PERMIT, 'LENT', { [USER]: 'INSTALL', [EXPIRY]: 2 })
      const get = (name: string, password = '') =>
        pfm(job, GET, name, { [USER]: 'GUEST', [PASSWORD]: password })
      job.become('USERNAM')
      const words = { [USER]: 'GUEST', [PFN]: 'OPEN' }
      expect([
        await pfm(job, APPEND, 'F', words),
        await pfm(job, REPLACE, 'F', words),
        await pfm(job, PURGE, 'F', words),
      ]).toEqual([0, 2, 2])
      expect([await get('OPEN'), await get('LENT')]).toEqual([2, 2])
      job.become('INSTALL')
      expect([
        await get('OPEN'),
        await get('LENT'),
        await get('GUARDED', 'KEG'),
        await get('GUARDED', 'KEY'),
      ]).toEqual([2, 0, 2, 0])
      clock.set(clock.now() + 3 * DAY)
      expect([await get('LENT'), await get('GUARDED', 'KEY')]).toEqual([2, 0])
      clock.set(clock.now() + 3 * DAY)
      expect(await get('GUARDED', 'KEY')).toBe(2)
      job.become('GUEST')
      expect(await get('GUARDED')).toBe(0)
    }))

  it('execute permission gives a copy that can be neither read nor saved', () =>
    inJob(async (job) => {
      job.file('F', [1n])
      await job.run('SAVE,F/CT=PU,M=E.')
      job.become('INSTALL')
      await job.run('GET,F/UN=GUEST.')
      await expect(job.fet('F').cio(0o10)).rejects.toThrow('EXECUTE-ONLY')
      expect([await pfm(job, SAVE, 'F'), await pfm(job, DEFINE, 'F')]).toEqual([6, 6])
    }))

  it('one writer shares a file only with the readers that allow it', () =>
    inJob(async (job) => {
      await job.run('DEFINE,D.', 'RETURN,D.')
      const attach = (name: string, mode: string) =>
        pfm(job, ATTACH, name, {
          [PFN]: textToWord('D') | BigInt(MODES.findIndex((each) => each === mode)),
        })
      const sharing: Record<string, string> = {}
      for (const first of USABLE) {
        await attach('ONE', first)
        const beside = []
        for (const second of USABLE) {
          if ((await attach('TWO', second)) === 0) beside.push(second)
          await job.run('RETURN,TWO.')
        }
        sharing[first] = beside.join(' ')
      }
      const READERS = 'RM RU RA R E'
      expect(sharing).toEqual({
        W: '',
        M: 'RM',
        A: 'RM RA',
        U: 'RM RU',
        RM: `M A U ${READERS}`,
        RU: `U ${READERS}`,
        RA: `A ${READERS}`,
        R: READERS,
        E: READERS,
      })
    }))
})

describe('the catalog', () => {
  it('CHANGE alters only what the FET gives', () =>
    inJob(async (job) => {
      job.file('F', [1n])
      await pfm(job, SAVE, 'F', { [PFN]: 0o201, [PASSWORD]: 'KEY', [UCW]: 5 })
      const fields = async (name: string) => {
        const entry = await catalogEntry(job, name)
        return [bits(59, 48).of(entry[4]), wordToName(entry[7]), entry[0o16]]
      }
      await pfm(job, CHANGE, 'F', { [NFN]: 'G', [UCW]: 6 })
      expect([await fields('G'), await pfm(job, GET, 'F')]).toEqual([[0o201, 'KEY', 5n], 2])
      await pfm(job, CHANGE, 'G', { [PFN]: 0o40, [PASSWORD]: '0', [UCW]: 1n << 59n })
      expect(await fields('G')).toEqual([0o200, '', 1n << 59n])
    }))

  it('CATLIST gives entries a bufferful at a time, and permits', () =>
    inJob(async (job) => {
      job.file('F', counting(70))
      await job.run('SAVE,F=C,F=A/CT=S,PW=KEY.', 'DEFINE,F=B.', 'PERMIT,B,INSTALL=RM.')
      const fet = fetOf(job, 'ANY')
      const next = async () => {
        await fet.pfm(CATLIST)
        const words = fet.take()
        return [fet.status, words.filter((_, index) => index % 16 < 2)]
      }
      const entry = (name: string, direct = 0n) => [textToWord(name) | 2n, (2n << 36n) | direct]
      expect(await next()).toEqual(['1', [...entry('A'), ...entry('B', 0o4000n)]])
      expect([await next(), fet.word(6)]).toEqual([['1031', entry('C')], 0n])
      expect(await catalogEntry(job, '', { [PFN]: textToWord('B') | 1n })).toEqual([
        textToWord('INSTALL'),
        6n << 36n,
      ])
      expect(await pfm(job, CATLIST, 'ANY', { [PFN]: 'NONE' })).toBe(2)
      job.become('INSTALL')
      const seen = await catalogEntry(job, 'A', { [USER]: 'GUEST' })
      expect([wordToName(seen[0]), seen[7]]).toEqual(['A', 0n])
    }))

  it('SETPFAL and SETPFAC are recorded, but not while the file is attached', () =>
    inJob(async (job) => {
      await job.run('DEFINE,D.')
      const fet = fetOf(job, 'D', { 6: 2 ** 31 + 2 })
      fet.set(FET.accessLevel, 5)
      expect(await fet.pfm(SETPFAL)).toBe(1)
      await job.run('RETURN,D.')
      expect([await fet.pfm(SETPFAL), await fet.pfm(SETPFAC)]).toEqual([0, 0])
      expect((await catalogEntry(job, 'D'))[0o10]).toBe((5n << 36n) | BigInt(2 ** 31 + 2))
    }))

  it('a purged file lives on for the job that has it attached, apart from any new one', () =>
    inJob(async (job) => {
      job.file('D', [1n])
      await job.run('DEFINE,D.', 'PURGE,D.', 'DEFINE,NEW=D.', 'SKIPEI,D.', 'WRITER,D,2.')
      expect(job.layout('D')).toEqual([1, 0, 0])
      await job.run('RETURN,NEW,D.', 'ATTACH,D.')
      expect(job.layout('D')).toEqual([])
    }))

  it('a file that is renamed while it is attached keeps its interlock and its writes', () =>
    inJob(async (job) => {
      await job.run('DEFINE,D.', 'CHANGE,E=D.', 'WRITEF,D.')
      expect(await pfm(job, ATTACH, 'E')).toBe(1)
      await job.run('RETURN,D.', 'ATTACH,E.')
      expect(job.layout('E')).toEqual([-1])
    }))

  it("LIBRARY's OPL is there for all to read, and for nobody to change", () =>
    inJob(async (job) => {
      await job.run('ATTACH,OPL/UN=LIBRARY.')
      expect(job.layout('OPL').length).toBeGreaterThan(20)
      expect(await pfm(job, ATTACH, 'OPL', { [USER]: 'LIBRARY' })).toBe(2)
      job.become('LIBRARY')
      expect([await pfm(job, ATTACH, 'OPL'), await pfm(job, PURGE, 'OPL')]).toEqual([0o10, 0o10])
    }))
})
