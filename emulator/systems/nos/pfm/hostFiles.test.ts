import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { counting, inJob, type TestJob } from '#tests/support/nos/fets'
import { scratchFolder } from '#tests/support/scratch'
import { Words } from '../cpu/words'
import { FileReader } from '../files/reader'
import { linesToWords, textToWord, type CodeSet } from '../text'
import { listPack } from './listPack'

/** Mounts a new host folder with these files in it as the job's default pack. */
function mount(job: TestJob, files: Record<string, string | Buffer> = {}, readOnly = false) {
  const path = scratchFolder()
  for (const [name, data] of Object.entries(files)) writeFileSync(join(path, name), data)
  const mounted = job.controlPoint.machine.packs.mount({ name: 'HOST', path, readOnly })
  job.controlPoint.packName = 'HOST'
  return {
    path,
    read: (name: string) => readFileSync(join(path, name), 'latin1'),
    names: () => readdirSync(path).filter((name) => name !== '.glasshouse-catalog.json'),
    list: () => listPack(job.controlPoint.site, mounted),
  }
}

/** Each record's lines, and EOFs. */
async function recordsOf(job: TestJob, name: string, codeSet?: CodeSet) {
  const reader = new FileReader(job.controlPoint, name)
  const records = []
  for (
    let next = await reader.readLines(codeSet);
    next.mark !== 'EOI';
    next = await reader.readLines(codeSet)
  ) {
    records.push(next.mark === 'EOF' ? 'EOF' : next.lines)
  }
  return records
}

function text(...lines: string[]) {
  return linesToWords(lines).toArray()
}

describe('a text file that is dropped in', () => {
  const TEXT = 'FIRST LINE\n\n  THIRD, 3.\n'

  it.each([
    ['data.txt', TEXT],
    ['Data', TEXT.replaceAll('\n', '\r\n')],
    ['DATA.CSV', TEXT.replaceAll('\n', '\r')],
    ['data.txt', `\ufeff${TEXT.trimEnd()}`],
    ['data.txt', `${TEXT}\x1a`],
    ['data.txt', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['data.txt', Buffer.from(TEXT, 'utf16le').swap16()],
  ])("as %s is any user's DATA (%#)", (name, data) =>
    inJob(async (job) => {
      const pack = mount(job, { [name]: data })
      job.become('INSTALL')
      await job.run('GET,DATA.', 'GET,OTHER=DATA/UN=GUEST.')
      expect(await recordsOf(job, 'DATA')).toEqual([['FIRST LINE', '', '  THIRD, 3.']])
      expect([job.dayfile, readdirSync(pack.path)]).toEqual(['', [name]])
    }),
  )

  it('has marks on lines of their own', () =>
    inJob(async (job) => {
      mount(job, { marks: 'A\n~EOR \n~\nB\n~eof\n~eof\n-EOR-\n~eoi\n\n', late: 'A\n~eoi\nB\n' })
      await job.run('GET,MARKS.')
      expect(await recordsOf(job, 'MARKS')).toEqual([['A'], [], ['B'], 'EOF', 'EOF', ['-EOR-']])
      await expect(job.run('GET,LATE.')).rejects.toThrow('late: line 3: there is text after ~eoi')
    }))

  it('says so when it is folded or loses its tabs', () =>
    inJob(async (job) => {
      mount(job, { note: 'Mixed\tcase:\n' })
      await job.run('GET,NOTE.')
      expect(await recordsOf(job, 'NOTE')).toEqual([['MIXED   CASE:']])
      expect(job.dayfile).toMatch(/NOTE FOLDED TO UPPER CASE[^]*NOTE HAD TABS/)
    }))

  it('goes both ways unchanged in 6/12 code', () =>
    inJob(async (job) => {
      const source = 'if (a::b) {\tmail@home ^ `x` | ~y }  \n12345678::\n'
      const pack = mount(job, { 'code.c': source })
      await job.run('GET,CODE/CS=ASCII.', 'SAVE,CODE=COPY.', 'APPEND,CODE,CODE.', 'GET,COPY.')
      expect([pack.read('COPY'), pack.read('code.c')]).toEqual([source, `${source}~eor\n${source}`])
      expect(await recordsOf(job, 'COPY', '6/12')).toEqual([source.split('\n').slice(0, 2)])
    }))

  it.each([
    ['A\nB {C}\n', 'line 2, column 3: display code has no character "{" (U+007B); CS=ASCII reads'],
    ['CAFÉ\n', 'line 1, column 4: display code has no character "É"'],
    [Buffer.from('CAFÉ\n', 'latin1'), 'line 1, column 4: display code has no character "É"'],
    [
      Buffer.from(`${'ABC\n'.repeat(20_000)}£\n`, 'latin1'),
      'line 20001, column 1: these bytes are not UTF-8',
    ],
    ['12345678::MORE\n', 'line 1, column 9: two colons there would end the line'],
    [Buffer.from([0x89, 0, 1, 2, 3]), 'line 1 has the control character 0'],
    [
      '\0GLASSHOUSE NOS FILE 2\n'.padEnd(512, '\0'),
      'it has format version 2, from a newer Glasshouse',
    ],
  ])('is refused with the place and the reason (%#)', (data, reason) =>
    inJob(async (job) => {
      const pack = mount(job, { 'bad.txt': data })
      await expect(job.run('GET,BAD.')).rejects.toThrow(
        `BAD ERROR IN FILE DATA.\nbad.txt: ${reason}`,
      )
      expect(await job.fet('BAD', { flags: ['errorProcessing'] }).pfm(2)).toBe(0o40)
      expect([job.files.all, pack.list()[0].problem]).toEqual([[], expect.stringContaining(reason)])
    }),
  )

  it('is reported when its name cannot be used', () =>
    inJob(async (job) => {
      const pack = mount(job, {
        'far_too_long.txt': 'A',
        'twin.txt': 'A',
        'TWIN.dat': 'B',
        'CON_.txt': 'C',
      })
      symlinkSync(join(pack.path, 'twin.txt'), join(pack.path, 'link'))
      mkdirSync(join(pack.path, 'photos'))
      expect(
        pack.list().map(({ hostName, name, problem }) => `${hostName}: ${name ?? problem}`),
      ).toEqual([
        'CON_.txt: CON',
        'TWIN.dat: twin.txt is also TWIN; rename one of them',
        'far_too_long.txt: its name is not 1 to 7 letters and digits',
        'link: it is a symbolic link, which jobs may not follow',
        "photos: only a user's own folder is looked into",
        'twin.txt: TWIN.dat is also TWIN; rename one of them',
      ])
      job.file('TWIN', [1n])
      for (const verb of ['GET', 'SAVE', 'REPLACE', 'PURGE']) {
        await expect(job.run(`${verb},TWIN.`)).rejects.toThrow('twin.txt is also TWIN')
      }
      await job.run('CATLIST.', 'REWIND,OUTPUT.')
      expect((await recordsOf(job, 'OUTPUT'))[0]).toContain(
        ' FAR_TOO_LONG.TXT - ITS NAME IS NOT 1 TO 7 LETTERS AND DIGITS',
      )
    }))

  it('keeps its host name through REPLACE, its extension through CHANGE, and outlasts PURGALL', () =>
    inJob(async (job) => {
      const pack = mount(job, { 'data.txt': 'OLD\n' })
      job.file('F', text('NEW'))
      await job.run('REPLACE,F=DATA.', 'SAVE,F=MINE,F=AUX.')
      expect([pack.names(), pack.read('data.txt')]).toEqual([['AUX_', 'MINE', 'data.txt'], 'NEW\n'])
      await job.run('CHANGE,FACTS=DATA.', 'PURGALL.')
      expect(pack.names()).toEqual(['FACTS.txt'])
    }))
})

describe('a saved file', () => {
  it('is plain text with its marks, and its trailing blanks', () =>
    inJob(async (job) => {
      const pack = mount(job)
      job.file('F', text('ONE', 'NINE CHRS', 'TWO  '), [], text('A:B'), 'EOF', text('LAST'))
      await job.run('SAVE,F.')
      expect(pack.read('F')).toBe('ONE\nNINE CHRS\nTWO  \n~eor\n~eor\nA:B\n~eof\nLAST\n')
    }))

  it('is native when text would lose something, and is refused once it is damaged', () =>
    inJob(async (job) => {
      const pack = mount(job)
      job.file('F', counting(3))
      await job.run('SAVE,F.')
      expect(pack.read('F')).toMatch(/^\0GLASSHOUSE NOS FILE 1\n[^]{1001}$/)
      truncateSync(join(pack.path, 'F'), 700)
      await expect(job.run('GET,F.')).rejects.toThrow('F: it is damaged')
      writeFileSync(join(pack.path, 'F'), pack.read('F').padEnd(1024, '\xff'), 'latin1')
      await expect(job.run('GET,F.')).rejects.toThrow('F: it is damaged at or after PRU 1')
    }))

  it.each(['DIS', 'ASCII'])('always comes back word for word with CS=%s', (codeSet) =>
    inJob(async (job) => {
      mount(job)
      const word = fc.constantFrom(
        0n,
        1n,
        ...[
          'A',
          'ABCDEFGH',
          'ABCDEFGHI',
          'ABCDEFGHIJ',
          'A: ',
          ':::::::::A',
          '^A@B',
          '^3^E^O^R',
          '^%',
          '^',
        ].map(textToWord),
      )
      const line = fc
        .constantFrom('', 'TEXT', 'X'.repeat(318), 'Y'.repeat(638))
        .map((each) => text(each))
      const words = fc
        .array(
          fc.oneof(
            line,
            line,
            word.map((each) => [each]),
          ),
          { maxLength: 3 },
        )
        .map((parts) => parts.flat())
      const piece = fc.record({
        words,
        mark: fc.constantFrom('EOR' as const, 'EOR' as const, 'EOF' as const, undefined),
      })
      const contents = (name: string) =>
        [...job.files.find(name)!.disk!.store.sectors()]
          .map((bytes) => bytes.toString('hex'))
          .join('')
      await fc.assert(
        fc.asyncProperty(fc.array(piece, { maxLength: 4 }), async (pieces) => {
          const disk = job.file('F', text('START')).disk!
          disk.skipToEoi()
          for (const { words, mark } of pieces) {
            const length =
              mark === 'EOR' ? words.length : mark ? 0 : words.length - (words.length % 64)
            disk.write(Words.of(words.slice(0, length)), mark)
          }
          await job.run(`REPLACE,F/CS=${codeSet}.`, 'GET,G=F.')
          expect(contents('G')).toBe(contents('F'))
        }),
        { numRuns: 80 },
      )
    }),
  )

  it('of many batches goes both ways', () =>
    inJob(async (job) => {
      const source = Array.from(
        { length: 30_000 },
        (_, index) => `LINE ${index}${'.'.repeat(index % 40)}\n`,
      ).join('')
      const pack = mount(job, { big: source })
      await job.run('GET,BIG.', 'SAVE,BIG=COPY.')
      expect(pack.read('COPY') === source).toBe(true)
      expect(pack.list().map(({ attributes }) => attributes.PRUs)).toEqual(
        Array(2).fill(`${job.layout('BIG').length}`),
      )
    }))

  it("stays its owner's, and a second user's file of that name goes in a folder", () =>
    inJob(async (job) => {
      const pack = mount(job)
      job.file('F', text('GUEST'))
      await job.run('SAVE,F.')
      job.become('INSTALL')
      await expect(job.run('GET,F.')).rejects.toThrow(/^F NOT FOUND\.$/)
      job.file('F', text('INSTALL'))
      await job.run('SAVE,F.', 'SAVE,F/PN=0.')
      expect(
        pack.list().map(({ hostName, name, attributes }) => [hostName, name, attributes.Owner]),
      ).toEqual([
        ['F', 'F', 'GUEST'],
        ['INSTALL/F', 'F', 'INSTALL'],
      ])
      expect(job.controlPoint.machine.packs.mounted[0].pack.walk(2)).toMatchObject([
        { hostName: 'INSTALL/F' },
      ])
    }))

  it('cannot go in a catalog that is full', () =>
    inJob(async (job) => {
      const folder = join(mount(job).path, 'guest')
      mkdirSync(folder)
      for (let index = 0; index < 4096; index++) writeFileSync(join(folder, `F${index}`), '')
      job.file('MORE', [1n])
      expect(await job.fet('MORE', { flags: ['errorProcessing'] }).pfm(1)).toBe(0o20)
    }))

  // Windows would really set the space aside.
  it.skipIf(process.platform === 'win32')('is held to the limits on size', () =>
    inJob(async (job) => {
      const folder = join(mount(job).path, 'GUEST')
      mkdirSync(folder)
      writeFileSync(join(folder, 'HUGE'), '\0GLASSHOUSE NOS FILE 1\n')
      truncateSync(join(folder, 'HUGE'), 2 ** 36)
      job.file('MORE', [1n])
      const [more, huge] = ['MORE', 'HUGE'].map((name) =>
        job.fet(name, { flags: ['errorProcessing'] }),
      )
      expect([await more.pfm(1), await huge.pfm(2)]).toEqual([0o21, 0o25])
    }),
  )

  it('cannot go on a read-only pack, or on one whose catalog is damaged', () =>
    inJob(async (job) => {
      const pack = mount(job, { data: 'A\n' }, true)
      const fet = job.fet('DATA', { flags: ['errorProcessing'] })
      expect([await fet.pfm(2), await fet.pfm(6), await fet.pfm(3), await fet.pfm(0o10)]).toEqual([
        0, 0o10, 0o10, 0o15,
      ])
      writeFileSync(join(pack.path, '.glasshouse-catalog.json'), '{')
      expect(await fet.pfm(2)).toBe(0o37)
      expect(() => pack.list()).toThrow('is damaged')
    }))
})

describe('a direct access file', () => {
  it('is on the host after every write, and is text again once it is returned', () =>
    inJob(async (job) => {
      const pack = mount(job)
      const { packs } = job.controlPoint.machine
      await job.run('DEFINE,LOG.')
      const fet = job.fet('LOG')
      for (const [index, line] of ['ONE', 'TWO'].entries()) {
        await fet.put(text(line)).cio(0o24)
        // A copy of the folder as it stands is what a kill would leave.
        const path = scratchFolder()
        cpSync(pack.path, path, { recursive: true })
        packs.mount({ name: `KILL${index}`, path })
        await job.run(`ATTACH,SEEN=LOG/PN=KILL${index}.`)
        expect(await recordsOf(job, 'SEEN')).toEqual([['ONE'], ['TWO']].slice(0, index + 1))
      }
      expect(() => packs.unload('DQ011')).toThrow('in use')
      await job.run('RETURN,LOG.')
      expect(pack.read('LOG')).toBe('ONE\n~eor\nTWO\n')
      await job.run('ATTACH,LOG/M=A.', 'SKIPEI,LOG.', 'WRITEF,LOG.', 'RETURN,LOG.')
      expect([pack.read('LOG'), pack.names()]).toEqual(['ONE\n~eor\nTWO\n~eof\n', ['LOG']])
      packs.unload('DQ011')
    }))

  it('becomes text in the code set of what was copied into it', () =>
    inJob(async (job) => {
      const pack = mount(job, { note: 'Lower case\n' })
      await job.run('GET,NOTE/CS=ASCII.', 'DEFINE,D.', 'COPYEI,NOTE,D.', 'RETURN,D.', 'ATTACH,D.')
      expect([pack.read('D'), await recordsOf(job, 'D', '6/12')]).toEqual([
        'Lower case\n',
        [['Lower case']],
      ])
    }))

  it('shows a reader what the writer beside it adds', () =>
    inJob(async (job) => {
      job.file('D', text('OLD'))
      await job.run('DEFINE,D.', 'RETURN,D.', 'ATTACH,READER=D/M=RA.', 'ATTACH,D/M=A.', 'SKIPEI,D.')
      await job.fet('D').put(text('NEW')).cio(0o24)
      await job.run('RETURN,D.')
      expect(await recordsOf(job, 'READER')).toEqual([['OLD'], ['NEW']])
    }))
})
